// All that a strategy can see. The definitions and the outputs come after it, out of its reach.
// Like the rest of the prelude, this keeps to what translates word for word into HLSL.
ivec2 fullSize();
ivec2 lowSize();
float keyAt(ivec2 pixel);
float depthAt(ivec2 pixel);
vec3 normalAt(ivec2 pixel);
uint idAt(ivec2 pixel);
ivec2 lowPick(ivec2 texel);
#ifdef hr_READS_TEXELS
float lowKey(ivec2 texel);
float lowDepth(ivec2 texel);
vec3 lowNormal(ivec2 texel);
float lowSignal(ivec2 texel);
float lowSignalLinear(vec2 at);
#endif

// What the declarations, HAS_IDS, the thresholds and BLUR_RADIUS turn into; and what only
// `edge-radius` reads.
float hr_param(int index);
vec4 hr_texelPass(int index, ivec2 texel);
float hr_pixelPass(ivec2 pixel);

bool hr_hasIds();
float hr_threshold(bool ofDepth);
int hr_blurRadius();
float hr_lowEdges(ivec2 texel);
