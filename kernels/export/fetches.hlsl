int2 fullSize() { uint width, height; depthTexture.GetDimensions(width, height); return int2(width, height); }
int2 lowSize() { return (fullSize() + SCALE - 1) / SCALE; }
int2 inFrame(int2 pixel) { return clamp(pixel, 0, fullSize() - 1); }
int2 inLow(int2 texel) { return clamp(texel, 0, lowSize() - 1); }
float keyAt(int2 pixel) { return keyOf(depthTexture[inFrame(pixel)]); }
float depthAt(int2 pixel) { return depthOf(keyAt(pixel)); }
float3 normalAt(int2 pixel) { return normalTexture[inFrame(pixel)].xyz; }
uint idAt(int2 pixel) { return 0u; } // fetch your surface IDs here, and set HAS_IDS
float lowKey(int2 texel) { return lowKeyTexture[inLow(texel)]; }
float lowDepth(int2 texel) { return depthOf(lowKey(texel)); }
float3 lowNormal(int2 texel) { return lowNormalTexture[inLow(texel)].xyz; }
float lowSignal(int2 texel) { return lowSignalTexture[inLow(texel)]; }
float lowSignalLinear(float2 at) { return lowSignalTexture.SampleLevel(linearClamp, at / float2(SCALE * lowSize()), 0); }
