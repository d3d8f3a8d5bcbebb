// Each pass reads what is made only after it, which is zero in `run`.
float early(ivec2 p) { return lowSignal(p) + lowKey(p) + float(lowPick(p / SCALE).x - p.x); }
PIXEL_PASS(earlyAt, early)
TEXEL_PASS(lowOwn, own)
vec4 own(ivec2 t) { return lowOwn(t + 1) + lowSignal(t) + 0.1 * earlyAt(t * SCALE + 1); }

float upsample(ivec2 p) { return lowOwn(p / SCALE).x; }
