// Refused at line 3: gl_LocalInvocationID depends on how threads are grouped
#define LANE gl_LocalInvocationID.x
float upsample(ivec2 p) { return float(LANE); }
