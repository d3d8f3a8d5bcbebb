ivec2 fullSize() { return textureSize(depthTexture, 0); }
ivec2 lowSize() { return (fullSize() + SCALE - 1) / SCALE; }
ivec2 inFrame(ivec2 pixel) { return clamp(pixel, ivec2(0), fullSize() - 1); }
ivec2 inLow(ivec2 texel) { return clamp(texel, ivec2(0), lowSize() - 1); }
float keyAt(ivec2 pixel) { return keyOf(texelFetch(depthTexture, inFrame(pixel), 0).x); }
float depthAt(ivec2 pixel) { return depthOf(keyAt(pixel)); }
vec3 normalAt(ivec2 pixel) { return texelFetch(normalTexture, inFrame(pixel), 0).xyz; }
uint idAt(ivec2 pixel) { return 0u; } // fetch your surface IDs here, and set HAS_IDS
float lowKey(ivec2 texel) { return texelFetch(lowKeyTexture, inLow(texel), 0).x; }
float lowDepth(ivec2 texel) { return depthOf(lowKey(texel)); }
vec3 lowNormal(ivec2 texel) { return texelFetch(lowNormalTexture, inLow(texel), 0).xyz; }
float lowSignal(ivec2 texel) { return texelFetch(lowSignalTexture, inLow(texel), 0).x; }
float lowSignalLinear(vec2 at) { return textureLod(lowSignalTexture, at / vec2(SCALE * lowSize()), 0.0).x; }
