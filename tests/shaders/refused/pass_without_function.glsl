// Refused at line 2: smoothed
TEXEL_PASS(lowSmoothed, smoothed)
float upsample(ivec2 p) { return lowSmoothed(p).x; }
