// A pair as an engine runs it: a list of steps over named textures.
#pragma once

#include "export/shader.h"

enum { MAX_SHADERS = 10, MAX_STEPS = 96 };

typedef struct {
    const Shader *shader; // null for the engine's own effect
    int turn;
    Layer layer;
} Step;

typedef struct {
    const ExportParams *params;
    Textures textures;
    Shader shaders[MAX_SHADERS];
    Step steps[MAX_STEPS];
    int shader_count, step_count;
} ExportPlan;

// `plan` must not move afterwards. Free it whether or not this succeeds.
bool export_plan_make(ExportPlan *plan, const ExportParams *params, Error *error);
void export_plan_free(ExportPlan *plan);

// The name of what a step binds where its shader has this texture.
const char *export_plan_bound_name(const ExportPlan *plan, const Step *step, const char *texture);

// The kind of depth that the shaders read.
const char *export_plan_depth_kind(const ExportPlan *plan);
