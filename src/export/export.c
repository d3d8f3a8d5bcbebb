#include "export/export.h"

#include <stdlib.h>

#include "export/documents.h"
#include "export/fetches.h"
#include "export/globals.h"
#include "export/sources.h"
#include "strategy/text/embedded.h"

static bool check_strategy(const Strategy *strategy, const ExportParams *params, Error *error) {
    const ExportForm *form = &params->form;
    const char *name = strategy->loaded ? strategy->files.items[0] : strategy->name;
    int scale = params->variant.scale;
    if ((strategy->traits & NEEDS_NORMALS) && !form_has_normals(form))
        return FAIL(error, STATUS_USAGE,
                    "%s needs normals, so it cannot have --normal-encoding none; choose another "
                    "strategy, such as hybrid-depth",
                    name);
    if (form->stage == SHADER_FRAGMENT && strategy_declares(strategy, scale)->repick[0])
        return FAIL(error, STATUS_USAGE,
                    "%s changes its picks in place, which a fragment shader cannot do; use --stage "
                    "compute, or a downsample with no REPICK, such as spread",
                    name);
    if (form->channels > 1 && stages[strategy->stage].reads_texels &&
        !globals_check_channels(strategy, scale, error))
        return false;
    return sources_check_language(strategy, form->language, error);
}

static bool check_strategies(const ExportParams *params, Error *error) {
    for (int i = 0; i < STAGES; i++) {
        const Strategy *strategy = variant_strategy(&params->variant, stages_in_order[i]);
        if (strategy && strategy != NO_BLUR && !check_strategy(strategy, params, error))
            return false;
    }
    return true;
}

// It frees the text, which is null after a failure.
static bool add_file(ExportedFiles *files, const char *name, char *text, Error *error) {
    bool ok =
        text && strings_add(&files->names, name, error) && strings_add(&files->texts, text, error);
    free(text);
    return ok;
}

// In the order in which they first run.
static bool add_shaders(const ExportPlan *plan, ExportedFiles *files, Error *error) {
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        char name[NAME_SIZE];
        if (!step->shader || step->turn || step->layer == LAYER_FAR)
            continue;
        export_plan_file(plan, step->shader, name);
        if (!strings_add(&files->names, name, error) ||
            !strings_add(&files->texts, step->shader->text, error))
            return false;
    }
    return true;
}

static bool add_vertex_shader(const ExportPlan *plan, ExportedFiles *files, Error *error) {
    Blanks blanks = {0};
    fetches_describe_form(plan->params, &plan->textures, &blanks);
    blanks_set(&blanks, "opening", "%s", dialect_of(&plan->params->form)->openings[0]);
    char *text = blanks_fill(&blanks, shader_text("export/", VERTEX_FILE));
    blanks_free(&blanks);
    return (text || FAIL_MEMORY(error)) && add_file(files, VERTEX_FILE, text, error);
}

bool export_chain(const ExportParams *params, ExportedFiles *files, Error *error) {
    ExportPlan plan = {0};
    bool ok = check_strategies(params, error) && export_plan_make(&plan, params, error) &&
              add_shaders(&plan, files, error) &&
              (params->form.stage == SHADER_COMPUTE || add_vertex_shader(&plan, files, error)) &&
              add_file(files, "passes.json", export_passes_json(&plan, error), error) &&
              add_file(files, "README.md", export_readme(&plan, error), error);
    files->reads_normals = ok && export_plan_uses(&plan, textures_named(&plan.textures, "normal"));
    export_plan_free(&plan);
    return ok;
}
