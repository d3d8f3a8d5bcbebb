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
    Plane in = {0}, out = {0};
    assert_true(plane_resize(&in, 2052, 2100, &error));
    for (size_t i = 0; i < plane_length(&in); i++)
        in.pixels[i] = (float)i;
    for (Transfer transfer = TRANSFER_AUTO; transfer <= TRANSFER_STAGING; transfer++) {
        Gpu *gpu = open_device(transfer);
        GpuBuffer *from = NULL, *to = NULL;
        gpu_upload(gpu, &from, &in);
        gpu_reserve(gpu, &to, in.width, in.height);
        assert_true(transfer != TRANSFER_STAGING || !(from->mapped || to->mapped));
        assert_true(transfer == TRANSFER_AUTO || !from->borrowed);
        Grid grid = {.low_width = in.width, .low_height = in.height};
        gpu_dispatch(gpu, &(Dispatch){.kernel = "blur_edge_radius", // a copy, at radius 0
                                      .inputs = {[4] = {from, VIEW_FLOAT}, {from, VIEW_FLOAT}},
                                      .outputs = {to},
                                      .params = &grid,
                                      .params_size = sizeof grid,
                                      .columns = in.width,
                                      .rows = in.height,
                                      .cost = 100});
        assert_true(gpu_download(gpu, to, &out, &error));
        assert_memory_equal(in.pixels, out.pixels, plane_length(&in) * sizeof(float));
        plane_fill(&out, 0);
        assert_true(gpu_destroy(&gpu, &error));
    }
    plane_free(&in);
    plane_free(&out);
}

static void a_frame_past_the_limits_fails_alone(void **state) {
    (void)state;
    Error error;
    GpuBuffer *buffer = NULL;
    Gpu *gpu = open_device(TRANSFER_AUTO);
    gpu->limits.maxTexelBufferElements = 65536; // the least that Vulkan allows
    gpu_reserve(gpu, &buffer, 640, 480);
    assert_false(gpu_finish(gpu, &error));
    assert_int_equal(error.status, STATUS_FILE);
    assert_non_null(strstr(error.message, "640x480"));
    assert_true(gpu_recover(gpu));
    gpu_reserve(gpu, &buffer, 256, 256);
    assert_true(gpu_finish(gpu, &error));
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
        cmocka_unit_test(a_missing_barrier_is_caught_by_synchronisation_validation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
