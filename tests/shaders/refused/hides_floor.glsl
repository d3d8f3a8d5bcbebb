// Refused at line 2: 'floor' would hide the function
PARAM(floor, 0.1)
float upsample(ivec2 p) { return max(lowSignal(p), floor); }
