#include <string.h>

#include "arguments.h"
#include "fixture.h"

static Arguments arguments;
static Error error;

// `line` is split at spaces.
static bool parse(const char *line) {
    static char copy[MESSAGE_SIZE];
    char *words[32], *rest = NULL;
    int count = 0;
    text_format(copy, sizeof copy, "%s", line);
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        words[count++] = word;
    arguments_free(&arguments);
    return arguments_parse(count, words, &arguments, &error);
}

static void the_defaults_are_the_promised_ones(void **state) {
    (void)state;
    const Settings *settings = &arguments.settings;
    assert_true(parse("run capture -o out"));
    assert_int_equal(settings->plan.downs.count * settings->plan.ups.count, 16);
    assert_int_equal(settings->plan.scales.count, 1);
    assert_near(settings->plan.scales.values[0], 2, 0);
    assert_near(settings->plan.normal_thresholds.values[0], 0.997, 0);
    assert_near(settings->plan.depth_thresholds.values[0], 0.03, 0);
    assert_near(settings->read.peak, 1, 0);
    assert_int_equal(settings->images, IMAGES_EXR);
    assert_true(isnan(settings->rules.limits[SCORE_PSNR]) && isnan(settings->read.sky_depth));
    assert_null(plan_needs_normals(&settings->plan));
}

static void values_come_in_every_usual_form(void **state) {
    (void)state;
    const Arguments *request = &arguments;
    assert_true(parse("run --up=surface,core --up hybrid -oout --sky-depth -5 --shard 1/3 -- -x"));
    assert_int_equal(request->settings.plan.ups.count, 5);
    assert_string_equal(request->settings.plan.ups.items[0]->name, "surface");
    assert_string_equal(plan_needs_normals(&request->settings.plan), "hybrid");
    assert_string_equal(request->outputs.output, "out");
    assert_near(request->settings.read.sky_depth, -5, 0);
    assert_int_equal(request->shard.index * 10 + request->shard.count, 13);
    assert_string_equal(request->operands.items[0], "-x");
    assert_true(parse("run a --depth-threshold 0,0.5,1,0.50 --scale 8,2,8"));
    assert_int_equal(request->settings.plan.depth_thresholds.count, 3);
    assert_int_equal(request->settings.plan.scales.count, 2);
}

static void mistakes_are_named_with_their_remedy(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"rnu a", "did you mean 'run'"},
        {"run a --dwon min", "did you mean --down"},
        {"run a --down checkerbord", "did you mean 'checkerboard'"},
        {"run a --up Hybrid", "did you mean 'hybrid'"},
        {"run a --down most", "did you mean 'most-representative'"},
        {"run a --format jsn", "did you mean 'json'"},
        {"run a --scale 3", "2, 4, 8"},
        {"run a --normal-threshold 0,99", "with a point"},
        {"run a --depth-threshold 0,1", "with a point"},
        {"run a --min-ssim 0,99", "with a point"},
        {"run a --min-psnr nan", "not a number"},
        {"run a --min-psnr 30dB", "not a number"},
        {"run a --peak 0", "out of range"},
        {"run a --peak inf", "out of range"},
        {"run a --up linear,", "stray comma"},
        {"run a --shard 2/2", "from 0 to N-1"},
        {"run a --scale", "needs a value"},
        {"run a -o --resume", "needs a value"},
        {"run a --resume", "add -o"},
        {"run a --images png", "add -o"},
        {"run a -o out --images png,none", "stands alone"},
        {"run a --blur edge-radius", "--ao-source ssao"},
        {"run a --ao x --signal y", "do not go together"},
        {"compare a", "too few"},
        {"compare a b --up linear", "does not take --up"},
        {"downsample a -o d", "--down is missing"},
        {"downsample a -o d --down min,max", "one value"},
        {"upsample a --up linear --low-ao x -o y.exr", "need --down"},
        {"ssao a -o x.jpg", "only .exr and .png"},
        {"ssao a -o x.exr --samples 1.5", "whole number"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_false(parse(cases[i][0]));
        assert_int_equal(error.status, STATUS_USAGE);
        if (!strstr(error.message, cases[i][1]))
            fail_msg("'%s' gave: %s", cases[i][0], error.message);
    }
}

static void a_far_word_gets_no_suggestion(void **state) {
    (void)state;
    static const char *const cases[] = {"upsample a --up all", "run a --zebra", "walk a",
                                        "run a --format xml"};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_false(parse(cases[i]));
        assert_null(strstr(error.message, "did you mean"));
    }
}

static void an_option_with_no_effect_gets_a_warning(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"run a --fov 50", "--fov"},
        {"run a --camera c.json", "--camera"},
        {"run a --up linear --normal-threshold 0.5", "--normal-threshold"},
        {"run a --depth-threshold 0.1,0.2", "--depth-threshold"},
        {"run a --id id.exr", "--id"},
        {"run a --ppd 30", "--ppd"},
        {"run a --compression none", "--compression"},
        {"run a -o o --up linear --images mask", "--images mask"},
        {"run a --ao-source ssao --edge-threshold 1", "--edge-threshold"},
        {"upsample a --up linear --low l -o o.exr --depth-threshold 0.1", "--depth-threshold"},
        {"upsample a --up linear --low l -o o.exr --ao ao.exr", "--ao"},
        {"ssao a -o o.exr --blur-radius 3", "--blur-radius"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_true(parse(cases[i][0]));
        assert_int_equal(arguments.option_warnings.count, 1);
        assert_ptr_equal(strstr(arguments.option_warnings.messages[0], cases[i][1]),
                         arguments.option_warnings.messages[0]);
    }
    assert_true(
        parse("run a --ao-source ssao --fov 50 --depth-threshold 0.1 --max-flip 1 --ppd 30"));
    assert_int_equal(arguments.option_warnings.count, 0);
}

static void every_example_parses(void **state) {
    (void)state;
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        assert_non_null(commands[id].examples[0]);
        for (int i = 0; i < MAX_EXAMPLES && commands[id].examples[i]; i++)
            assert_true(parse(commands[id].examples[i] + strlen("halfres ")) &&
                        !arguments.option_warnings.count);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_defaults_are_the_promised_ones),
        cmocka_unit_test(values_come_in_every_usual_form),
        cmocka_unit_test(mistakes_are_named_with_their_remedy),
        cmocka_unit_test(a_far_word_gets_no_suggestion),
        cmocka_unit_test(an_option_with_no_effect_gets_a_warning),
        cmocka_unit_test(every_example_parses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
