// Refused at line 3: there is no 'Engine/Common.glsl'
#ifndef STANDALONE
#include "Engine/Common.glsl"
#endif
float upsample(ivec2 p) { return 0.0; }
