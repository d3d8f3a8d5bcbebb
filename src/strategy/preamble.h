// What `run` and `export` both compile: the interface's constants, and then the source's live code.
// Each adds only its own way to fetch, and its own main.
#pragma once

#include "strategy/strategy.h"

typedef struct {
    bool has_ids;
    int blur_radius;
    double depth_threshold, normal_threshold;
    double params[MAX_PARAMS];
} ShaderValues;

typedef struct {
    const Strategy *strategy;
    int scale; // 0 to make it a specialisation constant, for a source that serves all alike
    // Null to read them as the kernel runs, so that one kernel serves a whole sweep.
    const ShaderValues *values;
} Preamble;

// All in the strategy's language.
typedef struct {
    Lines extensions; // they must come before any code
    Lines constants;

    // With no `#if` left. A PARAM is a constant or a variable, and other declarations are gone.
    Lines code;
    bool calls_slope; // the interface's lowSlope, and not one of its own
} ShaderParts;

// The constants whose values are settled only after the preprocessor has run, with spaces between.
const char *preamble_late_constants(const Strategy *strategy);

ShaderParts preamble_parts(Preamble preamble);
void preamble_free(ShaderParts *parts);

// glslang takes a call in the value of an HLSL global for one that the function before it makes,
// drops the callee if that function is unused, and then crashes. This puts an empty function before
// each such global, or with `every` before all that have a value. Returns how many: main must call
// the last, as ANCHOR_NAME and that count.
#define ANCHOR_NAME "hr_anchor"
int preamble_anchor_globals(Lines *hlsl, bool every);
