// How an export fits its engine. All zero but for `channels` is the plain form.
#pragma once

#include "capture/depth/depth.h"
#include "capture/normals/normals.h"
#include "strategy/strategy.h"

typedef enum { ORIGIN_TOP, ORIGIN_BOTTOM } Origin;
typedef enum { SIGNAL_R8, SIGNAL_HALF, SIGNAL_RGBA8 } SignalFormat;

// Each ends with null.
extern const char *const origin_names[],
    *const signal_format_names[], *const exported_stage_names[], *const normal_layout_names[];

typedef struct {
    Language language;
    ShaderStage stage;
    DepthKind depth_kind;
    int normal_layout; // an index into normal_layout_names
    Origin origin;
    SignalFormat signal_format; // of a packed export
    int channels;
    bool packed, viewport;
} ExportForm;

// What the engine's normal texture holds.
NormalReading form_normals(const ExportForm *form);
// The layout that holds normals in this way.
int form_normal_layout(NormalReading reading);

static inline bool form_has_normals(const ExportForm *form) {
    return form_normals(form).encoding != NORMALS_NONE;
}

// Whether the normal texture holds all three axes. Any other encoding takes two channels.
static inline bool form_has_xyz_normals(const ExportForm *form) {
    NormalEncoding encoding = form_normals(form).encoding;
    return encoding == NORMALS_SIGNED || encoding == NORMALS_BIASED;
}

static inline DepthKind form_depth_kind(const ExportForm *form) {
    return depth_is_device(form->depth_kind) ? form->depth_kind : DEPTH_LINEAR;
}

// Whether it is the default form. Engines rely on its released bindings, so it keeps some that the
// other forms leave out.
bool form_is_plain(const ExportForm *form);
