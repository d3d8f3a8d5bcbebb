#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "gpu/internal.h"

static Gpu *open_device(Transfer transfer) {
    Error error;
    GpuParams params = {.device = getenv("HALFRES_DEVICE"), .transfer = transfer, .validate = true};
    Gpu *gpu = gpu_create(&params, &error);
    assert_non_null(gpu);
    return gpu;
}

// The plane is larger than the staging buffer, and the cost splits the dispatch into bands.
static void every_transfer_carries_a_large_plane_through_a_kernel(void **state) {
    (void)state;
    Error error;
    Plane in = {0}, zeros = {0}, out = {0};
    assert_true(plane_resize(&in, 4100, 4100, &error));
    assert_true(plane_resize(&zeros, in.width, in.height, &error));
    plane_fill(&zeros, 0);
    for (size_t i = 0; i < plane_length(&in); i++)
        in.pixels[i] = (float)(i % 9999991);
    plane_pad(&in);
    for (int way = 0; way < 4; way++) {
        Transfer transfer = (Transfer)min_int(way, TRANSFER_STAGING);
        Gpu *gpu = open_device(transfer);
        if (way == 3) { // as on a device with short texel buffers
            vkDestroyDescriptorPool(gpu->device, gpu->descriptor_pool, NULL);
            gpu->form = FORM_FOLDED_IMAGES;
            assert_true(pipelines_create_pool(gpu));
        }
        GpuBuffer *from = NULL, *picks = NULL, *to = NULL;
        gpu_upload(gpu, &from, &in);
        gpu_upload(gpu, &picks, &zeros);
        gpu_reserve(gpu, &to, in.width, in.height);
        assert_true(transfer != TRANSFER_STAGING || !(from->memory.mapped || to->memory.mapped));
        assert_true(transfer == TRANSFER_AUTO || !from->borrowed);
        Grid grid = {
            .width = in.width, .height = in.height, .lowWidth = in.width, .lowHeight = in.height};
        gpu_dispatch(gpu,
                     &(Dispatch){.kernel = kernel_named("gather"), // a copy, at scale 1
                                 .constants = {[CONSTANT_SCALE] = 1, [CONSTANT_PLANES] = 1},
                                 .inputs = {[IN_SOURCES] = from, [IN_PICKS] = picks},
                                 .outputs = {to},
                                 .params = &grid,
                                 .params_size = sizeof grid,
                                 .columns = divide_up(in.width, 4),
                                 .rows = in.height,
                                 .fetches = 100});
        assert_true(gpu_download(gpu, to, &out, &error));
        assert_true(
            memcmp((void *)in.pixels, (void *)out.pixels, plane_length(&in) * sizeof(float)) == 0);
        plane_fill(&out, 0);
        assert_true(gpu_destroy(&gpu, &error));
    }
    plane_free(&in);
    plane_free(&zeros);
    plane_free(&out);
}

static void a_frame_past_the_limits_fails_alone(void **state) {
    (void)state;
    Error error;
    GpuBuffer *buffer = NULL;
    Gpu *gpu = open_device(TRANSFER_AUTO);
    gpu->info.plane_pixels = 65536;
    gpu_reserve(gpu, &buffer, 640, 480);
    assert_false(gpu_finish(gpu, &error));
    assert_int_equal(error.status, STATUS_FILE);
    assert_non_null(strstr(error.message, "640x480"));
    assert_true(gpu_recover(gpu));
    gpu_reserve(gpu, &buffer, 256, 256);
    assert_true(gpu_finish(gpu, &error));
    assert_true(gpu_destroy(&gpu, &error));
}

static void the_default_device_is_the_best_that_holds_the_frame(void **state) {
    (void)state;
    const uint64_t gib = 1 << 30;
    const DeviceInfo infos[] = {{.unusable = "it has no memory", .plane_pixels = gib},
                                {.memory_bytes = 2 * gib, .plane_pixels = gib, .folds = true},
                                {.memory_bytes = 2 * gib, .plane_pixels = gib},
                                {.memory_bytes = gib / 4, .plane_pixels = gib},
                                {.memory_bytes = 8 * gib, .plane_pixels = 1 << 24}};
    const int preferences[] = {5, 2, 2, 5, 4};
    assert_int_equal(device_best(infos, preferences, 5, 1920 * 1080UL), 3);
    assert_int_equal(device_best(infos, preferences, 5, 3840 * 2160UL), 4);
    assert_int_equal(device_best(infos, preferences, 5, 7680 * 4320UL), 2);
    assert_int_equal(device_best(infos, preferences, 1, 0), -1);
}

static void the_host_reads_only_cached_memory_where_there_is_any(void **state) {
    (void)state;
    static Gpu gpu = {.unified = true,
                      .memory = {.memoryTypeCount = 3,
                                 .memoryTypes = {{DEVICE_LOCAL, 0},
                                                 {DEVICE_LOCAL | VISIBLE | COHERENT, 0},
                                                 {VISIBLE | CACHED, 0}}}};
    assert_int_equal(memory_type_for(&gpu, 7, MEMORY_STAGING), 2);
    assert_int_equal(memory_type_for(&gpu, 3, MEMORY_STAGING), 1);
    assert_int_equal(memory_type_for(&gpu, 7, MEMORY_PLANE), 0);
}

static void poison_fills_new_and_reused_planes(void **state) {
    (void)state;
    Error error;
    Plane plane = {0};
    GpuBuffer *buffer = NULL;
    Gpu *gpu = open_device(TRANSFER_AUTO);
    setenv("HALFRES_POISON", "127", 1);
    for (int side = 8; side > 0; side -= 4) {
        gpu_reserve(gpu, &buffer, side, side);
        assert_true(gpu_download(gpu, buffer, &plane, &error));
        assert_true(AT(&plane, 3, 3) > 1e38F);
        gpu_fill(gpu, buffer, 0);
        plane_fill(&plane, 0);
        assert_true(plane_resize(&plane, side, side, &error) && AT(&plane, 3, 3) > 1e38F);
    }
    plane_free(&plane);
    assert_true(gpu_destroy(&gpu, &error));
}

// Proves that the other tests' silence means something.
static void a_missing_barrier_is_caught_by_synchronisation_validation(void **state) {
    (void)state;
    Error error;
    GpuBuffer *buffer = NULL;
    Gpu *gpu = open_device(TRANSFER_AUTO);
    gpu_reserve(gpu, &buffer, 16, 16);
    assert_true(commands_next(gpu));
    vkCmdFillBuffer(gpu->commands, buffer->handle, 0, 64, 1);
    vkCmdFillBuffer(gpu->commands, buffer->handle, 0, 64, 2);
    assert_false(gpu_finish(gpu, &error));
    assert_non_null(strstr(error.message, "HAZARD"));
    assert_false(gpu_recover(gpu));
    assert_false(gpu_destroy(&gpu, &error));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_transfer_carries_a_large_plane_through_a_kernel),
        cmocka_unit_test(a_frame_past_the_limits_fails_alone),
        cmocka_unit_test(the_default_device_is_the_best_that_holds_the_frame),
        cmocka_unit_test(the_host_reads_only_cached_memory_where_there_is_any),
        cmocka_unit_test(poison_fills_new_and_reused_planes),
        cmocka_unit_test(a_missing_barrier_is_caught_by_synchronisation_validation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
