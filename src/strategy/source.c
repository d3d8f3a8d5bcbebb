#include "strategy/source.h"

#include <stdlib.h>

#include "base/memory.h"
#include "strategy/declarations.h"
#include "strategy/includes.h"
#include "strategy/preamble.h"
#include "strategy/preprocess.h"
#include "strategy/rules.h"
#include "strategy/text/prune.h"

static void list_entry_points(const Strategy *strategy, const Declarations *declares,
                              char names[MESSAGE_SIZE]) {
    text_format(names, MESSAGE_SIZE, "%s %s %s %s %s", stages[strategy->stage].entry,
                declares->mask, declares->repick, declares->far_layer,
                declares->pixel_pass.function);
    for (int i = 0; i < declares->texel_pass_count; i++)
        text_append(names, MESSAGE_SIZE, " %s", declares->texel_passes[i].function);
}

static unsigned traits_of(const Lines *used) {
    static const struct {
        const char *word;
        unsigned trait;
    } marks[] = {{"NORMAL_THRESHOLD", USES_NORMAL_THRESHOLD},
                 {"DEPTH_THRESHOLD", USES_DEPTH_THRESHOLD},
                 {"BLUR_RADIUS", USES_BLUR_RADIUS},
                 {"normalAt", READS_NORMALS},
                 {"lowNormal", READS_NORMALS},
                 {"idAt", READS_IDS},
                 {"HAS_IDS", READS_IDS}};
    unsigned traits = 0;
    for (int i = 0; i < COUNT_OF(marks); i++)
        traits |= lines_mention(used, marks[i].word) ? marks[i].trait : 0;
    return traits;
}

static bool examine_code(Strategy *strategy, int scale, Error *error) {
    const StageInfo *stage = &stages[strategy->stage];
    const ScaledSource *source = strategy_source(strategy, scale);
    char roots[MESSAGE_SIZE];
    Preamble preamble = {strategy, scale, &(ShaderValues){0}};
    ShaderParts all = preamble_parts(preamble), used = preamble_parts(preamble);
    list_entry_points(strategy, &source->declares, roots);
    prune_unused(&used.code, roots);
    bool ok = (!strategy->loaded || rules_check_code(strategy, &all.code, &used.code, error)) &&
              (lines_mention(&all.code, stage->entry) ||
               FAIL(error, STATUS_FILE, "%s: has no entry point for --%s; define %s",
                    strategy->files.items[0], stage->name, stage->forms[strategy->language]));
    strategy->traits |= ok ? traits_of(&used.code) : 0;
    if (strategy->stage != STAGE_BLUR) // the name is then the source's own
        strategy->traits &= ~(unsigned)USES_BLUR_RADIUS;
    preamble_free(&all);
    preamble_free(&used);
    return ok;
}

static bool read_at(Strategy *strategy, const char *path, int index, Error *error) {
    ScaledSource *source = &strategy->sources[index];
    int scale = scale_divisors[index];
    if (!includes_read(strategy, path, scale, &source->lines, error) ||
        (strategy->loaded && !rules_check_written(strategy, &source->lines, error)) ||
        !preprocess_source(strategy, scale, source, error))
        return false;
    includes_drop_redefinitions(&source->lines);
    return declarations_read(strategy, source, error) && examine_code(strategy, scale, error);
}

static void copy_source(ScaledSource *to, const ScaledSource *from) {
    *to = (ScaledSource){.declares = from->declares, .fault = copy_text(from->fault)};
    lines_copy_all(&to->lines, &from->lines);
}

bool source_read(Strategy *strategy, const char *path, Error *error) {
    for (int i = 0; i < SCALES; i++) {
        if (i && !preprocess_depends_on_scale(&strategy->sources[0].lines))
            copy_source(&strategy->sources[i], &strategy->sources[0]);
        else if (!read_at(strategy, path, i, error))
            strategy->sources[i].fault = copy_text(error->message);
    }
    return (!memory_was_lost() || FAIL_MEMORY(error)) && source_check(strategy, 0, error);
}

void source_free(Strategy *strategy) {
    for (int i = 0; i < SCALES; i++) {
        lines_free(&strategy->sources[i].lines);
        free(strategy->sources[i].expansion);
        free(strategy->sources[i].fault);
    }
    strings_free(&strategy->files);
}

bool source_check(const Strategy *strategy, int scale, Error *error) {
    const char *fault = strategy_source(strategy, scale)->fault;
    return !fault || FAIL(error, STATUS_FILE, "%s", scale ? fault : strategy->sources[0].fault);
}
