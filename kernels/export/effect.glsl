@if packed
// `code` is the first channel of `{{picks}}` at the texel.
@else
// `code` is `{{picks}}` at the texel.
@endif
@if viewport
ivec2 pickedPixel(ivec2 texel, uint code, ivec4 viewport) {
    ivec2 frameSize = viewport.zw;
@else
ivec2 pickedPixel(ivec2 texel, uint code, ivec2 frameSize) {
@endif
    ivec2 pixel = {{scale}} * texel + (ivec2(code, code >> {{pick_bits}}) & {{last_offset}});
@if bottom
    pixel.y -= -frameSize.y & {{last_offset}}; // blocks start at the top, so the lowest may be cut
@endif
@if viewport
    return pixel + viewport.xy;
@else
    return pixel;
@endif
}

// The view-space position of a pixel, with x right, y up, and z away from the camera. `depth` is your
// depth texture there, and `tangent` the tangent of half the field of view, across and up.
@if linear viewport
vec3 positionAt(ivec2 pixel, float depth, ivec4 viewport, vec2 tangent) {
@elif linear
vec3 positionAt(ivec2 pixel, float depth, ivec2 frameSize, vec2 tangent) {
@elif viewport
vec3 positionAt(ivec2 pixel, float depth, ivec4 viewport, vec2 tangent, float near, float far) {
@else
vec3 positionAt(ivec2 pixel, float depth, ivec2 frameSize, vec2 tangent, float near, float far) {
@endif
@if viewport
    vec2 onScreen = 2.0 * (vec2(pixel - viewport.xy) + 0.5) / vec2(viewport.zw) - 1.0;
@else
    vec2 onScreen = 2.0 * (vec2(pixel) + 0.5) / vec2(frameSize) - 1.0;
@endif
@if !bottom
    onScreen.y = -onScreen.y;
@endif
@if linear
    float z = abs(depth);
@elif standard
    float z = 1.0 / mix(1.0 / near, 1.0 / far, depth);
@else
    float z = 1.0 / mix(1.0 / far, 1.0 / near, depth);
@endif
    return vec3(onScreen * tangent * z, z);
}
