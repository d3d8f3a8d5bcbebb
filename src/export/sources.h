// What exports and templates both ask of a strategy's source.
#pragma once

#include "strategy/strategy.h"

// Moves the opening comment from `source` to the end of `to`. One that touches the first
// declaration belongs to that, and stays.
void sources_take_introduction(Lines *source, Lines *to);

// Only the built-in strategies keep to what translates between GLSL and HLSL.
bool sources_check_language(const Strategy *strategy, Language wanted, Error *error);
