// The command lines that stand for a variant.
#include "export/command.h"

#include "base/memory.h"

static void put_strategy(FILE *out, const Variant *variant, const Strategy *strategy) {
    const Declarations *declares = strategy_declares(strategy, variant->scale);
    char word[PATH_SIZE];
    text_quote(word, sizeof word, strategy->loaded ? strategy->files.items[0] : strategy->name);
    fprintf(out, " --%s %s", stages[strategy->stage].name, word);
    for (int i = 0; i < declares->param_count; i++)
        fprintf(out, " --set %s=%.12g", declares->params[i].name,
                variant->params[strategy->stage][i]);
}

static void put_chain(FILE *out, const Variant *variant, bool in_full) {
    unsigned traits = variant_traits(variant);
    put_strategy(out, variant, variant->down);
    // An engine has no edge channel of our SSAO, so such a blur is left to it.
    bool blurs = variant_blurs(variant) && !(traits & NEEDS_SSAO);
    if (blurs)
        put_strategy(out, variant, variant->blur);
    else if (in_full)
        fprintf(out, " --blur %s", NO_BLUR->name);
    if (blurs && (traits & USES_BLUR_RADIUS))
        fprintf(out, " --blur-radius %d", variant->blur_radius);
    put_strategy(out, variant, variant->up);
    fprintf(out, " --scale %d", variant->scale);
    if (traits & USES_DEPTH_THRESHOLD)
        fprintf(out, " --depth-threshold %.12g", variant->depth_threshold);
    if (traits & USES_NORMAL_THRESHOLD)
        fprintf(out, " --normal-threshold %.12g", variant->normal_threshold);
}

void export_put_chain(FILE *out, const Variant *variant) {
    put_chain(out, variant, false);
}

// With `in_full` it names the blur, the depth and the normals even where they are the defaults.
static void put_command(FILE *out, const Variant *variant, const ExportForm *form, bool in_full) {
    fputs("halfres export", out);
    put_chain(out, variant, in_full);
    if (form->packed)
        fputs(" --packed", out);
    if (form->signal_format != SIGNAL_R8)
        fprintf(out, " --signal-format %s", signal_format_names[form->signal_format]);
    if (form->channels > 1)
        fprintf(out, " --channel-count %d", form->channels);
    if (in_full || depth_is_device(form->depth_kind))
        fprintf(out, " --depth-kind %s", depth_kind_names[form_depth_kind(form)]);
    if (in_full || form->normal_layout)
        fprintf(out, " --normal-encoding %s", normal_layout_names[form->normal_layout]);
    if (form->origin != ORIGIN_TOP)
        fprintf(out, " --origin %s", origin_names[form->origin]);
    if (form->viewport)
        fputs(" --viewport", out);
    if (form->stage != SHADER_COMPUTE)
        fprintf(out, " --stage %s", exported_stage_names[form->stage]);
    fprintf(out, " --lang %s", language_names[form->language]);
}

void export_put_command(FILE *out, const Variant *variant, const ExportForm *form) {
    put_command(out, variant, form, false);
}

char *export_command(const Variant *variant, ExportForm form, Error *error) {
    // SSAO makes normals from depth, which an engine must then do too.
    if ((variant_traits(variant) & NEEDS_NORMALS) && !form_has_normals(&form))
        form.normal_layout = form_normal_layout((NormalReading){.encoding = NORMALS_SIGNED});
    const Strategy *chain[] = {variant->down, variant_blurs(variant) ? variant->blur : NO_BLUR,
                               variant->up};
    for (int i = 0; i < COUNT_OF(chain); i++)
        if (chain[i]->loaded)
            form.language = chain[i]->language;
    TextStream stream;
    if (stream_open(&stream)) {
        put_command(stream.out, variant, &form, true);
        fputs(" -o shaders", stream.out);
    }
    return stream_close(&stream, error);
}
