#define JOIN(a, b) a##b
#define PASTE(a, b) JOIN(a, b)
#define DEFINE_TAP(name, dx) \
    float name(ivec2 p) { return lowSignal(p / SCALE + ivec2(dx, 0)); }
#define DEFAULT_GAIN (-0.5f)
#define KNOB(name) PARAM(name, DEFAULT_GAIN)
precision highp float;

DEFINE_TAP(tap2, 1)
DEFINE_TAP(tap4,
           2)
DEFINE_TAP(tap8, 3)
KNOB(gain)

/* float upsample(ivec2 p) {
#if 1
*/
float counter = 0.0;
float bump() { return counter += 0.25; }
float unused = bump();
const vec2[2] weights = vec2[2](vec2(1.0), vec2(0.5));

float upsample(ivec2 p) {
    ivec2 chosen = mix(p, p + 2, bvec2(true, false)); // needs GLSL 4.50
    return gain * PASTE(tap, SCALE)(chosen) * weights[1].x + counter;
}
