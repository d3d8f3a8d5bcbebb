// The README beside an export, which tells a person how to run its shaders and check the port.
#include <string.h>

#include "base/memory.h"
#include "export/command.h"
#include "export/documents.h"
#include "strategy/text/embedded.h"

static void put_steps(FILE *out, const ExportPlan *plan) {
    int number = 0;
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        const Shader *shader = step->shader;
        if (step->turn)
            continue;
        if (!shader) {
            fprintf(
                out,
                "%d. **Your effect.** Evaluate it once a texel, at the pixel in `%s`, into `%s`.\n",
                ++number, export_plan_bound_name(plan, step, "pick"),
                export_plan_bound_name(plan, step, plan->textures.effect->name));
            continue;
        }
        fprintf(out, "%d. `%s.%s`", ++number, shader->name, language_names[plan->params->language]);
        if (shader->takes_turns)
            fprintf(out, ", %d times with the turns in passes.json,",
                    4 * strategy_declares(plan->params->variant.down, plan->params->variant.scale)
                            ->repick_rounds);
        for (int i = 0; i < shader->bound_count && shader->bound[i].written; i++)
            fprintf(out, "%s `%s`", i ? "," : " writes",
                    export_plan_bound_name(plan, step, shader->bound[i].texture->name));
        fputs(".\n", out);
    }
}

// The text marks its places with {{steps}} and {{check}}.
char *export_readme(const ExportPlan *plan, Error *error) {
    const Variant *variant = &plan->params->variant;
    const char *text = shader_text("export/", "README.md");
    const char *steps = strstr(text, "{{steps}}\n"), *check = strstr(text, "{{check}}\n");
    char stem[NAME_SIZE], image[PATH_SIZE], word[PATH_SIZE];
    TextStream stream;
    plan_result_name(&(Plan){0}, variant, stem);
    text_format(image, sizeof image, "expected/CAPTURE/%s.exr", stem);
    text_quote(word, sizeof word, image);
    if (stream_open(&stream)) {
        fprintf(stream.out, "# %s + %s, at 1/%d resolution, for %s depth\n\n%.*s",
                variant->down->name, variant->up->name, variant->scale,
                export_plan_depth_kind(plan), (int)(steps - text), text);
        put_steps(stream.out, plan);
        steps = strchr(steps, '\n') + 1;
        fprintf(stream.out, "%.*shalfres run CAPTURE", (int)(check - steps), steps);
        export_put_pair(stream.out, variant);
        fprintf(stream.out,
                " -o expected\nhalfres compare %s yours.exr --max-error 0.001 --allow-pixels "
                "0.05%% --html check.html%s",
                word, strchr(check, '\n'));
    }
    return stream_close(&stream, error);
}
