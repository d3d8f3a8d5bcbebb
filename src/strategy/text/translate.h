// Rewrites lines for another compiler, a word at a time.
#pragma once

#include "strategy/text/lines.h"

// Only for GLSL that keeps to what the two languages share.
void translate_to_hlsl(Lines *glsl);

// Takes out `[[unroll]]` and its like, which OpenGL lacks, and which change no result.
void translate_to_plain_glsl(Lines *glsl);

// That, and it does without `precise` and a structure's braces. ESSL converts no int to a float by
// itself, which is left to the author.
void translate_to_essl(Lines *glsl);
