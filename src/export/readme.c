// The README beside an export, which tells a person how to run its shaders and check the port.
#include <stdlib.h>

#include "base/memory.h"
#include "export/command.h"
#include "export/documents.h"
#include "export/fetches.h"
#include "strategy/text/embedded.h"

static void put_step(FILE *out, const ExportPlan *plan, const Step *step) {
    const Shader *shader = step->shader;
    const Variant *variant = &plan->params->variant;
    char file[NAME_SIZE];
    if (!shader) {
        fprintf(out, "**Your effect.** Evaluate it once per texel, at the pick in `%s`, into `%s`",
                export_plan_bound(plan, step, plan->textures.picks)->name,
                export_plan_bound(plan, step, plan->textures.effect)->name);
        return;
    }
    export_plan_file(plan, shader, file);
    fprintf(out, "`%s`", file);
    if (shader->takes_turns)
        fprintf(out, ", %d times with the turns in passes.json,",
                4 * variant_declares(variant, STAGE_DOWN)->repick_rounds);
    for (int i = 0; i < shader->bound_count && access_writes(shader->bound[i].access); i++)
        fprintf(out, "%s `%s`", i ? "," : " writes",
                export_plan_bound(plan, step, shader->bound[i].texture)->name);
}

static void put_steps(FILE *out, const ExportPlan *plan) {
    int number = 0;
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        if (step->turn)
            continue;
        fprintf(out, "%d. ", ++number);
        put_step(out, plan, step);
        fputs(".\n", out);
    }
}

// It gives no --depth-kind: a wrong one would then be wrong on both sides, and pass.
static void put_run_command(FILE *out, const ExportPlan *plan) {
    fputs("halfres run CAPTURE", out);
    export_put_chain(out, &plan->params->variant);
    if (!form_has_normals(&plan->params->form))
        fputs(" --normal-encoding none", out);
    if (plan->params->form.channels > 1)
        fputs(" --signal CAPTURE/signal.exr", out);
}

static void put_export_command(FILE *out, const ExportPlan *plan) {
    export_put_command(out, &plan->params->variant, &plan->params->form);
}

static void set_printed(Blanks *blanks, const char *name, const ExportPlan *plan,
                        void (*put)(FILE *out, const ExportPlan *plan)) {
    TextStream stream;
    if (stream_open(&stream))
        put(stream.out, plan);
    char *text = stream_close(&stream, &(Error){0});
    blanks_set(blanks, name, "%s", text ? text : "");
    free(text);
}

static void set_snippet(Blanks *blanks, const ExportPlan *plan) {
    const Dialect *dialect = dialect_of(&plan->params->form);
    char *glsl = blanks_fill(blanks, shader_text("export/", "effect.glsl"));
    Lines snippet = {0};
    dialect_add_code(dialect, &plan->textures, &snippet, glsl ? glsl : "");
    char *text = lines_print(&snippet, &(Error){0});
    blanks_set(blanks, "snippet", "%s", text ? text : "");
    blanks_set(blanks, "snippet_language", dialect->language == LANGUAGE_HLSL ? "hlsl" : "glsl");
    free(text);
    free(glsl);
    lines_free(&snippet);
}

// Rounding may change a pick where two nearly tie, and that changes more pixels at a larger scale.
static void describe_check(Blanks *blanks, const ExportPlan *plan) {
    const double percent_per_scale = 0.125;
    blanks_set(blanks, "allowed", "%g%%", percent_per_scale * plan->params->variant.scale);
    set_printed(blanks, "export", plan, put_export_command);
    set_printed(blanks, "run", plan, put_run_command);
}

static void describe_chain(Blanks *blanks, const ExportPlan *plan) {
    const Variant *variant = &plan->params->variant;
    const ExportForm *form = &plan->params->form;
    const Texture *normal = textures_named(&plan->textures, "normal");
    bool blurs = variant_blurs(variant);
    blanks_set(blanks, "chain", "%s + %s%s%s", variant->down->name,
               blurs ? variant->blur->name : "", blurs ? " + " : "", variant->up->name);
    blanks_flag(blanks, "blurs", blurs);
    blanks_set(blanks, "scale", "%d", variant->scale);
    blanks_set(blanks, "last_offset", "%d", variant->scale - 1);
    blanks_set(blanks, "depth_kind", "%s", depth_kind_names[form_depth_kind(form)]);
    blanks_set(blanks, "bytes", "%.1f", export_plan_bytes(plan));
    blanks_set(blanks, "picks", "%s", plan->textures.picks->name);
    blanks_set(blanks, "channel_count", "%d channel%s", form->channels,
               form->channels > 1 ? "s" : "");
    blanks_flag(blanks, "unorm", plan->textures.effect->format->kind == TEXELS_UNORM);
    if (export_plan_uses(plan, normal))
        blanks_set(blanks, "normal_holds", "%s", textures_normal_meaning(form));
    set_printed(blanks, "steps", plan, put_steps);
}

char *export_readme(const ExportPlan *plan, Error *error) {
    Blanks blanks = {0};
    fetches_describe_form(plan->params, &plan->textures, &blanks);
    describe_chain(&blanks, plan);
    describe_check(&blanks, plan);
    set_snippet(&blanks, plan);
    char *text = blanks_fill(&blanks, shader_text("export/", "README.md"));
    blanks_free(&blanks);
    if (!text)
        (void)FAIL_MEMORY(error);
    return text;
}
