#include "export/export.h"

#include <stdlib.h>

#include "export/documents.h"
#include "export/sources.h"

static bool add_file(ExportedFiles *files, const char *name, const char *text, Error *error) {
    return text && strings_add(&files->names, name, error) &&
           strings_add(&files->texts, text, error);
}

// In the order in which they first run.
static bool add_shaders(const ExportPlan *plan, ExportedFiles *files, Error *error) {
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        char name[NAME_SIZE];
        if (!step->shader || step->turn || step->layer == LAYER_FAR)
            continue;
        text_format(name, sizeof name, "%s.%s", step->shader->name,
                    language_names[plan->params->language]);
        if (!add_file(files, name, step->shader->text, error))
            return false;
    }
    return true;
}

bool export_pair(const ExportParams *params, ExportedFiles *files, Error *error) {
    ExportPlan plan = {0};
    bool ok = sources_check_language(params->variant.down, params->language, error) &&
              (!params->variant.blur ||
               sources_check_language(params->variant.blur, params->language, error)) &&
              sources_check_language(params->variant.up, params->language, error) &&
              export_plan_make(&plan, params, error) && add_shaders(&plan, files, error);
    char *json = ok ? export_passes_json(&plan, error) : NULL;
    char *readme = json ? export_readme(&plan, error) : NULL;
    ok = add_file(files, "passes.json", json, error) && add_file(files, "README.md", readme, error);
    free(json);
    free(readme);
    export_plan_free(&plan);
    return ok;
}
