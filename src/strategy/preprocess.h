// Has glslc's preprocessor say which lines are live at a scale, and what their macros expand to.
// Nothing else in halfres interprets a directive's condition or a macro.
#pragma once

#include "strategy/strategy.h"

// Marks the dead lines of a source and expands the rest. For a built-in strategy, the build has
// run the preprocessor already.
bool preprocess_source(const Strategy *strategy, int scale, ScaledSource *source, Error *error);

// Whether a line that came after these would be live.
bool preprocess_next_is_live(const Strategy *strategy, int scale, const Lines *lines, bool *live,
                             Error *error);

// False where the preprocessor is sure to do the same at every scale.
bool preprocess_depends_on_scale(const Lines *lines);
