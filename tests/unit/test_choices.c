// Walks the option table, so that a new option is tested by being there.
#include <string.h>

#include "fixture.h"
#include "judge/baseline.h"
#include "option_values.h"
#include "recording.h"

static Arguments arguments;
static Error error;

static void start(void) {
    static char *captures[] = {"capture"};
    arguments = (Arguments){.command = COMMAND_RUN, .operands = {captures, 1}};
    assert_true(option_set_defaults(&arguments, &error));
}

// Two values that the option takes, of which the first is not its default.
static void make_up_values(const Option *option, char values[2][NAME_SIZE]) {
    static const char *const by_kind[][2] = {[VALUE_FLAG] = {"", ""},
                                             [VALUE_PATH] = {"a/x", "b/x"},
                                             [VALUE_PATHS] = {"a/x", "b/x"},
                                             [VALUE_TEXT] = {"R", "B"},
                                             [VALUE_ASSIGNMENT] = {"a=1", "a=2"},
                                             [VALUE_FINISHED] = {"a=x", "b=x"},
                                             [VALUE_SHARD] = {"0/2", "1/2"},
                                             [VALUE_ALLOWANCE] = {"1", "1%"},
                                             [VALUE_RANGE] = {"0,0.9", "0,0.8"},
                                             [VALUE_CROP] = {"9x9", "9x9+1+0"}};
    for (int i = 0, word = 0; i < 2; i++) {
        double step = option->kind == VALUE_INTEGER ? 3 : fmin(option->most - option->least, 1) / 8;
        if (option->fallback && option_word(option, word) &&
            strcmp(option_word(option, word), option->fallback) == 0)
            word++;
        if (option_word(option, 0))
            text_format(values[i], NAME_SIZE, "%s",
                        option_word(option, word) ? option_word(option, word++) : option->fallback);
        else if (by_kind[option->kind][0])
            text_format(values[i], NAME_SIZE, "%s", by_kind[option->kind][i]);
        else
            text_format(values[i], NAME_SIZE, "%.9g", fmax(option->least, 0) + (i + 1) * step);
    }
}

// With null for the defaults.
static Choices choices_with(const Option *option, const char *value) {
    start();
    if (value && !option_parse(option, value, false, &arguments, &error))
        fail_msg("%s", error.message);
    ChoiceSource source = recording_of(&arguments);
    return source.list(source.command_line, &arguments.settings);
}

static bool serves_as_baseline(const Json *settings, const Choices *choices) {
    static Warnings warnings;
    Frame frame = {.result_count = 1};
    Report baseline = {
        .settings = (Json *)settings, .frames = &frame, .frame_count = 1, .complete = true};
    return baseline_check(&baseline, "baseline", choices, &warnings, &error);
}

static void check_change(const Option *option, const char *from, const char *to) {
    Choices before = choices_with(option, from), after = choices_with(option, to);
    Json *old = choices_to_settings(&before), *new = choices_to_settings(&after);
    char key[NAME_SIZE] = "";
    // A file is known by its contents, which tests/cli/options.bats changes.
    bool reruns = option->decides <= DECIDES_RESULTS && option->kind != VALUE_PATH &&
                  option->kind != VALUE_PATHS;
    if (json_find_difference(old, new, key, sizeof key) != (option->decides != DECIDES_NOTHING) ||
        (choices_checksum(&before) != choices_checksum(&after) &&
         option->kind != VALUE_ALLOWANCE) != reruns ||
        serves_as_baseline(old, &after) != (option->decides != DECIDES_MEASURE))
        fail_msg("%s from %s to %s does not act as its row says", option->name,
                 from ? from : "its default", to);
    json_free(&old);
    json_free(&new);
    choices_free(&before);
    choices_free(&after);
}

static void a_change_acts_as_the_options_row_says(void **state) {
    (void)state;
    int walked = 0;
    for (const Option *option = options; option->name; option++) {
        char values[2][NAME_SIZE];
        // An export is recorded once its folder is loaded, which tests/cli/options.bats tries.
        if (!option_applies(option, COMMAND_RUN) || strcmp(option->name, "--export") == 0)
            continue;
        make_up_values(option, values);
        check_change(option, NULL, values[0]);
        if (option->kind != VALUE_FLAG)
            check_change(option, values[0], values[1]);
        walked++;
    }
    assert_true(walked > 60);
}

static bool lies_in(const Option *option, size_t offset, size_t size) {
    return option->offset >= offset && option->offset < offset + size;
}

// What the pipeline and the readers are given must be on record.
static void no_setting_is_said_to_decide_nothing(void **state) {
    (void)state;
    for (const Option *option = options; option->name; option++) {
        bool acts =
            lies_in(option, offsetof(Arguments, settings.plan), sizeof(Plan)) ||
            lies_in(option, offsetof(Arguments, settings.read), sizeof(ReadParams)) ||
            lies_in(option, offsetof(Arguments, low), sizeof(LowParams)) ||
            lies_in(option, offsetof(Arguments, sources.files), sizeof arguments.sources.files);
        bool judges = lies_in(option, offsetof(Arguments, settings), sizeof(Settings));
        if (option->decides > (acts ? DECIDES_RESULTS : judges ? DECIDES_VERDICT : DECIDES_NOTHING))
            fail_msg("%s decides more than its row says", option->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_acts_as_the_options_row_says),
        cmocka_unit_test(no_setting_is_said_to_decide_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
