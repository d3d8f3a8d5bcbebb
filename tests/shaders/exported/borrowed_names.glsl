// Every name here is one that an export would like for itself.
#define size 0.25
#define x y
#define value(a) (a)
const float depthTexture = 0.5;
struct Turn { float at; };

bool inFrame(ivec2 p) { return p.y < fullSize().y - 9; }
float keyOf(ivec2 p) { return inFrame(p) ? lowKey(p / SCALE) : keyAt(p); }
vec4 at(ivec2 t) { return vec4(lowSignal(t), 0.0, 0.0, 0.0); }
TEXEL_PASS(depth, at)
float inLow(ivec2 p) { return float(p.x & 1); }
PIXEL_PASS(result, inLow)

float upsample(ivec2 p) {
    Turn turn = Turn(keyOf(p) > 5.0 ? size : depthTexture);
    return value(depth(p / SCALE).r) * turn.at + result(p);
}
