#include <stdlib.h>
#include <string.h>

#include "capture/files/sequence.h"
#include "fixture.h"

static void engines_words_give_the_role(void **state) {
    (void)state;
    static const char *const names[][12] = {
        [ROLE_DEPTH] = {"depth", "SceneDepth", "ZBUFFER", "frame_0001_z", "z-buffer", "LinearZ",
                        "depth_normalized", "_CameraDepthTexture", "scenedepth0"},
        [ROLE_NORMAL] = {"normals", "WorldNormal", "gbuf_N", "NRM.0001", "normal_z", "GBufferA"},
        [ROLE_AO] = {"AO", "SSAO", "occlusion", "SceneAO", "AmbientOcclusion", "hbao+", "AOMask"},
        [ROLE_COUNT] = {"albedo", "chaos", "zebra", "nanite", "aov", "DepthOfField", "BentNormal"},
    };
    for (int role = 0; role < COUNT_OF(names); role++)
        for (int i = 0; names[role][i]; i++) {
            Mentions mentions = mentions_in(names[role][i]);
            if ((int)mentions_role(&mentions, NULL) != role)
                fail_msg("'%s' was misread", names[role][i]);
        }
}

static void no_result_is_taken_for_a_dump(void **state) {
    (void)state;
    static const char *const endings[] = {"x2.exr", "x4_error.png", "x8_dt0.01_reshade.exr"};
    for (const Strategy *down = down_strategies; down->name; down++)
        for (const Strategy *up = up_strategies; up->name; up++)
            for (int i = 0; i < COUNT_OF(endings); i++) {
                char name[NAME_SIZE];
                text_format(name, sizeof name, "%s_%s_%s", down->name, up->name, endings[i]);
                assert_false(name_is_capture_input(name));
            }
    assert_true(name_is_capture_input("scene_depth_x2.exr"));
}

static void sequences_expand(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"a/d_####.exr", "a/d_0012.exr"},
                                           {"%03d/d.%d.exr", "012/d.12.exr"},
                                           {"take#2/d_##.exr", "take#2/d_12.exr"},
                                           {"100%s/%n_#", "100%s/%n_12"}};
    char path[PATH_SIZE];
    Error error;
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_true(sequence_expand(path, cases[i][0], 12, &error));
        assert_string_equal(path, cases[i][1]);
    }
    FrameNumbers frames = {0};
    assert_true(sequence_parse("7,1-2,10-30x10", &frames, &error));
    assert_int_equal(frames.count, 6);
    assert_memory_equal(frames.numbers, ((int[]){7, 1, 2, 10, 20, 30}), 6 * sizeof(int));
    static const char *const bad[] = {"", "5-1", "1-", "1,,2", "1-9x0", "1-999999999", "one"};
    for (int i = 0; i < COUNT_OF(bad); i++)
        assert_false(sequence_parse(bad[i], &frames, &error));
    free(frames.numbers);
}

static void frames_get_safe_and_unique_names(void **state) {
    (void)state;
    char *captures[] = {"a/shot/",  "b/shot",      "c/SHOT.exr", "shot-2",
                        "x/...exr", "report.json", "b\xff\n"};
    static const char *const names[] = {"shot",  "shot-2",        "SHOT-3", "shot-2-2",
                                        "frame", "report.json-2", "b__"};
    Sources sources;
    Error error;
    assert_true(sources_collect(&(SourceParams){.captures = {captures, COUNT_OF(captures)}},
                                &sources, &error));
    for (int i = 0; i < COUNT_OF(names); i++)
        assert_string_equal(sources.items[i].name, names[i]);
    sources_free(&sources);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(engines_words_give_the_role),
        cmocka_unit_test(no_result_is_taken_for_a_dump),
        cmocka_unit_test(sequences_expand),
        cmocka_unit_test(frames_get_safe_and_unique_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
