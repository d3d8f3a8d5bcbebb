// The memory traffic of an export: each pass counts every texture that it reads or writes once.
#include <string.h>

#include "export/plan.h"

// What depth and normals take in most engines, whatever format an export states.
enum { ENGINE_TEXEL_BYTES = 4 };

double export_texture_bytes(const char *name, int bytes_per_texel, int divisor) {
    bool of_engine = strcmp(name, "depth") == 0 || strcmp(name, "normal") == 0;
    return (double)(of_engine ? ENGINE_TEXEL_BYTES : bytes_per_texel) / (divisor * divisor);
}

double export_plan_bytes(const ExportPlan *plan) {
    double bytes = 0;
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++)
        for (int i = 0; step->shader && i < step->shader->bound_count; i++) {
            const Texture *texture = step->shader->bound[i].texture;
            if (texture && !step->shader->bound[i].unread)
                bytes += export_texture_bytes(texture->name, texel_bytes(texture->format),
                                              texture->low ? plan->params->variant.scale : 1);
        }
    return bytes;
}

double export_bytes(const Variant *variant, bool has_normals, int channels) {
    if (!variant->down || (variant_traits(variant) & NEEDS_SSAO))
        return NAN;
    NormalReading normals = {.encoding = has_normals ? NORMALS_SIGNED : NORMALS_NONE};
    ExportParams params = {.variant = *variant,
                           .form = {.normal_layout = form_normal_layout(normals),
                                    .channels = channels,
                                    .packed = true}};
    ExportPlan plan;
    export_plan_outline(&plan, &params);
    return export_plan_bytes(&plan);
}
