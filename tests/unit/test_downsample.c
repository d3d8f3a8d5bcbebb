#include <string.h>

#include "pipeline/downsample.h"
#include "reference.h"

static Point device_pick(Fixture *fixture, int x, int y) {
    int scale = fixture->scene->scale;
    return (Point){x * scale + (int)AT(&fixture->planes[0], x, y),
                   y * scale + (int)AT(&fixture->planes[1], x, y)};
}

static void run(Fixture *fixture, const char *name, int scale) {
    Variant variant = variant_of(name, "nearest", scale);
    downsample(fixture->scene, &variant, NULL);
    if (!downsample_read_picks(fixture->scene, fixture->planes, &fixture->error))
        fail_msg("%s", fixture->error.message);
}

// Returns how many picks differ from the reference's.
static int check_frame(Fixture *fixture, const char *name, int scale, int *texels) {
    static Picks expected;
    const Capture *frame = &fixture->capture;
    const Level *low = &fixture->scene->low;
    reference_downsample(frame, name, scale, &expected);
    run(fixture, name, scale);
    assert_int_equal(low->width, expected.width);
    assert_int_equal(low->height, expected.height);
    int differing = 0;
    FOR_PIXELS(low, x, y) {
        Point pick = device_pick(fixture, x, y), wanted = picked(&expected, x, y);
        assert_in_range(pick.x, x * scale, min_int((x + 1) * scale, frame->width) - 1);
        assert_in_range(pick.y, y * scale, min_int((y + 1) * scale, frame->height) - 1);
        differing += pick.x != wanted.x || pick.y != wanted.y;
        ++*texels;
    }
    GpuBuffer *gathered[] = {low->keys, low->signal[0], low->normals[0], low->normals[1],
                             low->normals[2]};
    const Plane *sources[] = {&frame->keys, frame->signal, frame->normals, frame->normals + 1,
                              frame->normals + 2};
    for (int i = 0; i < COUNT_OF(gathered); i++) {
        const Plane *plane = read_back(fixture, gathered[i], 2);
        FOR_PIXELS(low, x, y) {
            Point pick = device_pick(fixture, x, y);
            assert_near(AT(plane, x, y), AT(sources[i], pick.x, pick.y), 0);
        }
    }
    return differing;
}

static void picks_lie_in_their_blocks_and_equal_the_reference(void **state) {
    for (const Strategy *down = down_strategies; down->name; down++) {
        int differing = 0, texels = 0;
        for (int i = 0; i < 2 * SIZE_COUNT; i++) {
            frame_random(*state, sizes[i / 2], (uint32_t)i);
            frame_upload(*state);
            for (int scale = 2; scale <= 8; scale *= 2)
                differing += check_frame(*state, down->name, scale, &texels);
        }
        // Ours divide, so rounding may settle a near tie either way.
        assert_in_range(differing, 0,
                        strategy_declares(down, 2)->repick_rounds ||
                                strcmp(down->name, "spread") == 0
                            ? texels / 200
                            : 0);
    }
}

// On lavapipe the core strategies have another kernel, which would leave a GPU's untested.
static void the_plain_form_picks_alike(void **state) {
    Fixture *fixture = *state;
    DeviceInfo *device = (DeviceInfo *)gpu_device(fixture->scene->gpu);
    bool preferred = device->prefers_tiles;
    device->prefers_tiles = false;
    picks_lie_in_their_blocks_and_equal_the_reference(state);
    device->prefers_tiles = preferred;
}

static void most_representative_takes_the_hand_worked_key_in_every_order(void **state) {
    static const float cases[][5] = {
        {1, 1, 1, 1, 1}, {1, 1, 5, 5, 1}, {0, 1, 2, 3, 1}, {1, 6, 7, 8, 7}, {1, 2, 3, 9, 2}};
    Fixture *fixture = *state;
    Plane *keys = &fixture->capture.keys;
    for (int c = 0; c < COUNT_OF(cases); c++) {
        frame_blank(fixture, (Size){48, 2});
        int block = 0;
        for (int code = 0; code < 256; code++) {
            int used = 0;
            for (int i = 0; i < 4; i++)
                used |= 1 << (code >> 2 * i & 3);
            for (int i = 0; used == 15 && i < 4; i++)
                AT(keys, 2 * block + i % 2, i / 2) = cases[c][code >> 2 * i & 3];
            block += used == 15;
        }
        assert_int_equal(block, 24);
        frame_upload(fixture);
        run(fixture, "most-representative", 2);
        for (block = 0; block < 24; block++) {
            int first = 0;
            while (AT(keys, 2 * block + first % 2, first / 2) != cases[c][4])
                first++;
            Point pick = device_pick(fixture, block, 0);
            assert_int_equal(pick.x - 2 * block + 2 * pick.y, first);
        }
    }
}

static void hand_worked_blocks(void **state) {
    static const float keys[2][4] = {{3, 2, 7, 7}, {2, 9, 4, 4}};
    static const struct {
        const char *name;
        Point first, second;
    } cases[] = {{"min", {1, 0}, {2, 1}},
                 {"max", {1, 1}, {2, 0}},
                 {"checkerboard", {1, 1}, {2, 1}},
                 {"point", {0, 0}, {2, 0}}};
    Fixture *fixture = *state;
    frame_blank(fixture, (Size){4, 2});
    memcpy(fixture->capture.keys.pixels, keys, sizeof keys);
    frame_upload(fixture);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        run(fixture, cases[i].name, 2);
        Point picks[] = {device_pick(fixture, 0, 0), device_pick(fixture, 1, 0)};
        assert_memory_equal(&picks[0], &cases[i].first, sizeof(Point));
        assert_memory_equal(&picks[1], &cases[i].second, sizeof(Point));
    }
}

static void cover_keeps_a_sample_of_a_thin_bar_between_two_depths(void **state) {
    Fixture *fixture = *state;
    frame_blank(fixture, (Size){12, 24});
    FOR_PIXELS(&fixture->capture.keys, x, y) {
        AT(&fixture->capture.keys, x, y) = x < 6 ? 1.0F : x == 6 ? 2.0F : 4.0F;
    }
    frame_upload(fixture);
    for (int covers = 0; covers < 2; covers++) {
        run(fixture, covers ? "cover" : "checkerboard", 4);
        int on_bar = 0;
        for (int y = 0; y < 6; y++)
            on_bar += device_pick(fixture, 1, y).x == 6;
        assert_in_range(on_bar, covers ? 3 : 0, covers ? 6 : 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(picks_lie_in_their_blocks_and_equal_the_reference),
        cmocka_unit_test(the_plain_form_picks_alike),
        cmocka_unit_test(most_representative_takes_the_hand_worked_key_in_every_order),
        cmocka_unit_test(hand_worked_blocks),
        cmocka_unit_test(cover_keeps_a_sample_of_a_thin_bar_between_two_depths),
    };
    return RUN_ON_DEVICE(tests);
}
