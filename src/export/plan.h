// A chain as an engine runs it: a list of steps over named textures.
#pragma once

#include "export/shader.h"

enum { MAX_SHADERS = 10, MAX_STEPS = 96 };

typedef struct {
    const Shader *shader; // null for the engine's own effect
    int turn; // a repick runs four times a round, each on a quarter of the texels; else 0
    Layer layer;
} Step;

typedef struct {
    const ExportParams *params;
    Textures textures;
    Shader shaders[MAX_SHADERS];
    Step steps[MAX_STEPS];
    int shader_count, step_count;
    bool only_outlines; // the shaders then have no text
} ExportPlan;

// `plan` must not move afterwards. Free it whether or not this succeeds.
bool export_plan_make(ExportPlan *plan, const ExportParams *params, Error *error);
void export_plan_free(ExportPlan *plan);

// As export_plan_make, but without any shader's text, which is far quicker. There is nothing to
// free.
void export_plan_outline(ExportPlan *plan, const ExportParams *params);

// What a step binds where its shader has this texture.
const Texture *export_plan_bound(const ExportPlan *plan, const Step *step, const Texture *texture);

// Whether any step reads or writes a texture.
bool export_plan_uses(const ExportPlan *plan, const Texture *texture);

// The name of a shader's file.
void export_plan_file(const ExportPlan *plan, const Shader *shader, char name[NAME_SIZE]);

// For each full-resolution pixel, as `cost.bytes` counts them.
double export_plan_bytes(const ExportPlan *plan);
