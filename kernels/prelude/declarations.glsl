// All that a strategy can see. The definitions and the outputs come after it, out of its reach.
// Like the rest of the prelude, this keeps to what translates word for word into HLSL.
ivec2 fullSize();
ivec2 lowSize();
float keyAt(ivec2 pixel);
float depthAt(ivec2 pixel);
vec3 normalAt(ivec2 pixel);
uint idAt(ivec2 pixel);
ivec2 lowPick(ivec2 texel);
#ifdef hr_UPSAMPLES
float lowKey(ivec2 texel);
float lowDepth(ivec2 texel);
vec3 lowNormal(ivec2 texel);
float lowSignal(ivec2 texel);
float lowSignalLinear(vec2 at);
#endif

// What the declarations, HAS_IDS and the thresholds turn into.
float hr_param(int index);
vec4 hr_texelPass(int index, ivec2 texel);
float hr_pixelPass(ivec2 pixel);

bool hr_hasIds();
float hr_threshold(bool ofDepth);
