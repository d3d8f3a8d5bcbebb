// Refused at line 2: halfres sets SCALE
#undef SCALE
#define SCALE 4
float upsample(ivec2 p) { return 0.0; }
