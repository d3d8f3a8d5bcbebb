#include "recording.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "option_values.h"

static Json *numbers_value(const Numbers *numbers) {
    Json *list = cJSON_CreateArray();
    for (int i = 0; i < numbers->count; i++)
        json_add_number(list, NULL, numbers->values[i]);
    return list;
}

static Json *bits_value(int bits, const char *const *names) {
    Json *list = cJSON_CreateArray();
    for (int i = 0; names[i]; i++)
        if (bits >> i & 1)
            json_add_text(list, NULL, names[i]);
    return list;
}

static Json *strategies_value(const Selection *selection) {
    Json *list = cJSON_CreateArray();
    for (int i = 0; i < selection->count; i++)
        json_add_text(list, NULL, selection->items[i]->name);
    return list;
}

static Json *assignments_value(const Assignments *assignments) {
    Json *all = cJSON_CreateObject();
    for (int i = 0; i < assignments->count; i++)
        json_add(all, assignments->items[i].name, numbers_value(&assignments->items[i].values));
    return all;
}

static Json *finished_value(const FinishedImages *images) {
    Json *list = cJSON_CreateArray();
    for (int i = 0; i < images->count; i++)
        json_add_text(list, NULL, images->names[i]);
    return list;
}

static Json *exports_value(const Exports *exports) {
    Json *list = cJSON_CreateArray();
    for (int i = 0; i < exports->count; i++) {
        char digits[9];
        Json *item = json_add_object(list, NULL);
        text_format(digits, sizeof digits, "%08x", exports->items[i].checksum);
        json_add_text(item, "name", exports->items[i].name);
        json_add_text(item, "checksum", digits);
    }
    return list;
}

static Json *allowance_value(const Allowance *allowed) {
    char text[NAME_SIZE];
    text_format(text, sizeof text, "%.12g%s", allowed->amount, allowed->percent ? "%" : "");
    return allowed->given ? json_create_text(text) : NULL;
}

static Json *crop_value(const Window *crop) {
    char text[NAME_SIZE];
    text_format(text, sizeof text, "%dx%d+%d+%d", crop->width, crop->height, crop->x, crop->y);
    return crop->width ? json_create_text(text) : NULL;
}

static Json *range_value(const DepthRange *range) {
    return range->from != range->to ? numbers_value(&(Numbers){2, {range->from, range->to}}) : NULL;
}

static void make_absolute(const char *path, char absolute[PATH_SIZE]) {
    char here[PATH_SIZE];
    while (strncmp(path, "./", 2) == 0)
        path += 2;
    if (path[0] == '/' || !getcwd(here, sizeof here))
        text_format(absolute, PATH_SIZE, "%s", path);
    else
        text_format(absolute, PATH_SIZE, "%s/%s", here, path);
}

// The first capture or dump that the command names, other than `path`; or else that itself.
static const char *other_input(const Arguments *arguments, const char *path) {
    const char *other = arguments->operands.count ? arguments->operands.items[0] : NULL;
    for (Role role = 0; !other && role < ROLE_COUNT; role++)
        other = arguments->sources.files[role] != path ? arguments->sources.files[role] : NULL;
    return other ? other : path;
}

// The path from the last folder that it shares with the command's other inputs, so that shards
// agree wherever their machines mount the files. With `in_captures` a relative path is looked for
// in each capture's folder, and so is kept as it is.
static Json *path_value(const Arguments *arguments, const char *path, bool in_captures) {
    char own[PATH_SIZE], other[PATH_SIZE];
    size_t shared = 0;
    if (in_captures && path[0] != '/')
        return json_create_text(path);
    make_absolute(path, own);
    make_absolute(other_input(arguments, path), other);
    for (size_t i = 0; own[i] && own[i] == other[i] && other[i + strspn(other + i, "/")]; i++)
        shared = own[i] == '/' ? i + 1 : shared;
    return json_create_text(own + shared);
}

static Json *paths_value(const Paths *paths, const Arguments *arguments) {
    Json *list = cJSON_CreateArray();
    for (int i = 0; i < paths->count; i++)
        json_add(list, NULL, path_value(arguments, paths->items[i], true));
    return list;
}

static bool is_input_file(const Option *option) {
    return (option->kind == VALUE_PATH || option->kind == VALUE_PATHS) &&
           option->decides <= DECIDES_RESULTS;
}

// Null for an option that has none.
static Json *value_of(const Option *option, const Arguments *arguments) {
    const void *field = (const char *)arguments + option->offset;
    const Option *of_run = option_find(option->name, COMMAND_RUN);
    switch (option->kind) {
    case VALUE_FLAG: return cJSON_CreateBool(*(const bool *)field);
    case VALUE_PATH:
    case VALUE_TEXT: {
        const char *text = *(const char *const *)field;
        // True for --low and the other options that set a field of `low`.
        bool in_captures = option->offset - offsetof(Arguments, low) < sizeof(LowParams);
        return !text                   ? NULL
               : is_input_file(option) ? path_value(arguments, text, in_captures)
                                       : json_create_text(text);
    }
    case VALUE_PATHS: return paths_value(field, arguments);
    case VALUE_NUMBER: return json_create_number(*(const double *)field);
    case VALUE_INTEGER: return json_create_number(*(const int *)field);
    case VALUE_NUMBERS:
    case VALUE_SCALES: return numbers_value(field);
    case VALUE_CHOICE: return json_create_text(option->choices[*(const int *)field]);
    case VALUE_CHOICES: // by `run`'s names, since `compare` offers only some of those bits
        return bits_value(*(const int *)field,
                          (of_run && of_run->offset == option->offset ? of_run : option)->choices);
    case VALUE_STRATEGIES: return strategies_value(field);
    case VALUE_RANKING: return json_create_text(score_table[*(const ScoreId *)field].rank_name);
    case VALUE_ASSIGNMENT: return assignments_value(field);
    case VALUE_FINISHED: return finished_value(field);
    case VALUE_EXPORT: return exports_value(field);
    case VALUE_ALLOWANCE: return allowance_value(field);
    case VALUE_CROP: return crop_value(field);
    case VALUE_RANGE: return range_value(field);
    case VALUE_SHARD: break;
    }
    return NULL;
}

static Choice choice_named(const char *flag, const char *group, const char *name, Decides decides) {
    Choice choice = {.flag = flag, .decides = decides};
    text_format(choice.key, sizeof choice.key, "%s%s", group, name);
    return choice;
}

static void add_option(Choices *choices, const Option *option, const Arguments *arguments,
                       const Arguments *defaults) {
    Choice choice = choice_named(option->name, is_input_file(option) ? "files." : "",
                                 option->key ? option->key : option->name + 2, option->decides);
    for (char *dash = choice.key; (dash = strchr(dash, '-'));)
        *dash = '_';
    choice.always = option->recorded && option->recorded(&arguments->settings);
    choice.value = value_of(option, arguments);
    choice.usual = value_of(option, defaults);
    choice.identity = is_input_file(option) ? cJSON_CreateNull() : NULL;
    choices_add(choices, choice);
}

static void add_shaders(Choices *choices, const Plan *plan) {
    Choice choice = choice_named("--up", "", "shaders", DECIDES_RESULTS);
    const Strategy *strategy = NULL;
    choice.value = cJSON_CreateArray();
    choice.usual = cJSON_CreateArray();
    choice.identity = cJSON_CreateArray();
    for (int i = 0; (strategy = plan_strategy(plan, i)); i++) {
        char digits[9];
        if (!strategy->loaded)
            continue;
        Json *shader = json_add_object(choice.value, NULL);
        text_format(digits, sizeof digits, "%08x", strategy->checksum);
        json_add_text(shader, "stage", stages[strategy->stage].name);
        json_add_text(shader, "name", strategy->name);
        json_add_text(shader, "file", strategy->files.items[0]);
        json_add_text(shader, "checksum", digits);
        json_add_text(choice.identity, NULL, digits);
    }
    choices_add(choices, choice);
}

static void add_plain(Choices *choices, const char *flag, const char *key, Json *value) {
    Choice choice = choice_named(flag, "", key, DECIDES_RESULTS);
    choice.value = value;
    choices_add(choices, choice);
}

// What follows from an option, and is recorded after it.
static void add_consequences(Choices *choices, const Option *option, const Arguments *arguments) {
    const Settings *settings = &arguments->settings;
    const Plan *plan = &settings->plan;
    if (strcmp(option->name, "--reshade") == 0)
        add_shaders(choices, plan);
    if (strcmp(option->name, "--result") == 0 && plan->engine != ENGINE_NOTHING)
        add_plain(choices, "--low", "low",
                  json_create_text(plan->engine == ENGINE_BUFFERS ? "buffers" : "signal"));
    if (strcmp(option->name, "--result") == 0 && arguments->low.scale)
        add_plain(choices, "--scale", "low_scale", json_create_number(arguments->low.scale));
    for (int i = 0; option->kind == VALUE_FINISHED && i < plan->finished.count; i++) {
        Choice file =
            choice_named(option->name, "files.result_", plan->finished.names[i], DECIDES_RESULTS);
        file.value = path_value(arguments, plan->finished.paths[i], true);
        file.identity = cJSON_CreateNull();
        choices_add(choices, file);
    }
    // The pixels over that limit are counted as the frames are run.
    if (option->kind == VALUE_ALLOWANCE && settings->rules.allowed.given) {
        Choice counted = choice_named(option->name, "", "counted_over", DECIDES_RESULTS);
        counted.identity = json_create_number(settings->rules.limits[SCORE_MAX_ERROR]);
        choices_add(choices, counted);
    }
}

// A command records its own options that decide something. To keep the released form of their
// settings, `recommend` also records those that `run` always lists, and `compare` a null `rank_by`.
static bool is_recorded(const Option *option, const Arguments *arguments) {
    CommandId command = arguments->command;
    if (option->decides == DECIDES_NOTHING || option_applies(option, command))
        return option->decides != DECIDES_NOTHING;
    return option_applies(option, COMMAND_RUN) && !option_find(option->name, command) &&
           (command == COMMAND_RECOMMEND || option->kind == VALUE_RANKING) && option->recorded &&
           option->recorded(&arguments->settings);
}

static Choices list_choices(const void *command_line, const Settings *settings) {
    Arguments *both = allocate_items(2, sizeof *both), *settled = both,
              *defaults = both ? both + 1 : NULL;
    Choices choices = {0};
    if (!both)
        return choices;
    *settled = *(const Arguments *)command_line;
    settled->settings = *settings;
    defaults->command = settled->command;
    if (!option_set_defaults(defaults, &(Error){0}))
        memory_note_lost();
    for (const Option *option = options; option->name; option++)
        if (is_recorded(option, settled)) {
            add_option(&choices, option, settled, defaults);
            add_consequences(&choices, option, settled);
        }
    free(both);
    return choices;
}

ChoiceSource recording_of(const Arguments *arguments) {
    return (ChoiceSource){list_choices, arguments};
}
