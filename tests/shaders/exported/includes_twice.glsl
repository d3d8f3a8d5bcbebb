precision mediump float;
#include "included/unguarded.inc"
#define NAME gentle
#define GAIN 0.25
#include "included/template.inc"
#undef NAME
#undef GAIN
#define NAME strong
#define GAIN 0.75
#include "included/template.inc"
#include "included/unguarded.inc"

highp float upsample(ivec2 p) {
    highp float sum = 0.0;
#include "included/tap.inc"
#include "included/tap.inc"
    return gentle(sum) + strong(sum);
}
