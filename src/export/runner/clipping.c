#include "export/runner/clipping.h"

#include <float.h>

// Rounding leaves some AO and some normals a little outside 0..1, and clipping that does no harm.
static const float harmless = 0.02F;

typedef struct {
    float least, most;
} Range;

static Range range_of_format(const TexelFormat *format) {
    const float greatest_half = 65504;
    float most = format->kind != TEXELS_FLOAT ? 1 : format->bits == 16 ? greatest_half : FLT_MAX;
    return (Range){format->kind == TEXELS_UNORM ? 0 : -most, most};
}

// A value that lies more than `slack` outside the format's range, or else 0.
static float clipped_value(const TexelFormat *format, const Plane *planes, int count, float slack) {
    Range held = range_of_format(format), found = {0};
    for (int c = 0; held.most < FLT_MAX && c < count; c++)
        for (int y = 0; y < planes[c].height; y++)
            for (int x = 0; x < planes[c].width; x++) {
                found.least = fminf(found.least, plane_row(&planes[c], y)[x]);
                found.most = fmaxf(found.most, plane_row(&planes[c], y)[x]);
            }
    return found.least < held.least - slack ? found.least
           : found.most > held.most + slack ? found.most
                                            : 0;
}

bool clipping_leaves_unit_range(const Capture *capture) {
    return clipped_value(&(TexelFormat){.kind = TEXELS_UNORM}, capture->signal, capture->channels,
                         harmless) != 0;
}

static bool warn_of_signal_in(const ExportFolder *folder, int texture, const Capture *capture,
                              Warnings *warnings) {
    const TexelFormat *format = folder->textures[texture].format;
    Range held = range_of_format(format);
    float value = clipped_value(format, capture->signal, capture->channels, harmless);
    if (value != 0)
        warnings_add(warnings,
                     "%s: its %s textures clip the signal, which reaches %g, to %g..%g; %s",
                     folder->path, format->name, value, held.least, held.most,
                     format->kind == TEXELS_FLOAT ? "scale the signal down"
                                                  : "export with --signal-format half");
    return value != 0;
}

void clipping_warn_of_signal(const ExportFolder *folder, const Capture *capture,
                             Warnings *warnings) {
    bool warned = warn_of_signal_in(folder, folder->result, capture, warnings);
    for (int i = 0; !warned && i < folder->pass_count; i++)
        warned = folder->passes[i].is_effect &&
                 warn_of_signal_in(folder, folder->passes[i].writes, capture, warnings);
}

static void warn_of_input(const ExportFolder *folder, const FolderTexture *texture, float value,
                          const char *remedy, Warnings *warnings) {
    Range held = range_of_format(texture->format);
    if (value != 0)
        warnings_add(warnings, "%s: %s clips '%s', which reaches %g, to %g..%g; %s",
                     folder->passes_path, texture->format->name, texture->name, value, held.least,
                     held.most, remedy);
}

void clipping_warn_of_depth(const ExportFolder *folder, const Plane *depth, Warnings *warnings) {
    const FolderTexture *texture = &folder->textures[folder->depth];
    warn_of_input(folder, texture, clipped_value(texture->format, depth, 1, 2 * FLT_EPSILON),
                  depth_is_device(folder->form.depth_kind)
                      ? "check --near, or make it r32f"
                      : "make it r32f, or export with your engine's --depth-kind",
                  warnings);
}

void clipping_warn_of_normals(const ExportFolder *folder, const Plane normals[3],
                              Warnings *warnings) {
    const FolderTexture *texture = &folder->textures[folder->normal];
    int count = form_has_xyz_normals(&folder->form) ? 3 : 2;
    warn_of_input(folder, texture, clipped_value(texture->format, normals, count, harmless),
                  "make it rgba16f, or export with your engine's --normal-encoding", warnings);
}
