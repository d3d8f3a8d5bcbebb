#!/usr/bin/env bats
# The forms of an export, and `run --export`. tests/drivers and tests/ports try every strategy.
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

PAIR=(--down spread --up facet)

# with_export ARGUMENTS...: a quick `run` of the folder `shaders`.
with_export() {
    halfres run --down point --up nearest --export shaders "$@"
}

@test "packed, our pair has two passes and one guide, and scores as run does" {
    exits 0 halfres export "${PAIR[@]}" --packed --lang glsl --depth-kind reversed -o shaders
    says 'note:' '--normal-encoding biased'
    holds '[.passes[].name] == ["downsample", "effect", "upsample"] and
        ([.textures[] | select(.name | IN("depth", "normal") | not).format] == ["rgba16ui", "r8", "r8"]) and
        (.passes[1] | .picks == "guide" and .pick_shift == 0 and .pick_bits == 1)' shaders/passes.json
    for name in $(jq -r '.passes[2].bindings[].name' shaders/passes.json); do
        grep -q "uniform .* $name;" shaders/upsample.glsl
    done
    exits 0 halfres run terraces "${PAIR[@]}" --export shaders/ --scores cost --timings
    says 'converted from linear'
    holds '.frames[0] | (.results | .[1].up == "shaders" and .[1].down == null and (.[0].psnr - .[1].psnr | fabs < 0.1)
        and all(.[]; .cost.bytes == 21.25) and .[1].timings.up_ms > 0) and
        ([.timings[].kernel | select(startswith("shaders/"))] == ["shaders/downsample", "shaders/upsample"])'
}

@test "nothing unread is written or bound" {
    exits 0 halfres export --down checkerboard --up bilateral --packed --lang glsl -o small
    [ ! -s stderr ]
    holds '[.textures[] | [.name, .format]] == [["depth", "r32f"], ["guide", "r32ui"], ["lowSignal", "r8"], ["result", "r8"]]' small/passes.json
    exits 0 halfres export "${PAIR[@]}" --blur plane --packed --normal-encoding none --lang glsl -o shaders
    holds '[.passes[] | [.bindings[]?.texture]] ==
        [["guide", "depth"], [], ["lowSignal", "guide", "noisySignal"], ["result", "depth", "guide", "lowSignal"]]' shaders/passes.json
    exits 0 halfres run terraces "${PAIR[@]}" --blur plane --normal-encoding none --export shaders --scores cost
    holds '.frames[0] | (.inputs | has("normal") | not) and
        (.results | (.[0].psnr - .[1].psnr | fabs < 0.05) and all(.[]; .cost.bytes == 15.75))'
}

@test "a form that moves the frame, or is of another stage, gives the same upright image" {
    local chain=(--down checkerboard --blur separable --up hybrid-depth --scale 4 --packed --signal-format half)
    exits 0 "$BUILD/halfres" export "${chain[@]}" --lang glsl -o shaders
    exits 0 "$BUILD/halfres" export "${chain[@]}" --lang essl --stage fragment --origin bottom --viewport -o web
    exits 0 "$BUILD/halfres" export "${chain[@]}" --lang hlsl --origin bottom --viewport -o moved
    exits 0 with_export terraces --export web --export moved -o out
    exits 0 halfres compare out/terraces/result_{shaders,web,moved}.exr --max-error 0.001
}

# bats test_tags=exhaustive
@test "every encoding of normals is decoded, and NaN is no normal" {
    local folders=()
    for encoding in $(halfres export --normal-encoding help 2>&1 | grep -oP '\b(signed|biased|(octahedral|xy|stereographic|spheremap)(-signed)?)\b'); do
        "$BUILD/halfres" export "${PAIR[@]}" --packed --lang glsl --normal-encoding "$encoding" -o "$encoding" >/dev/null
        folders+=(--export "$encoding")
    done
    exits 0 "$BUILD/halfres" run arcade "${PAIR[@]}" "${folders[@]}"
    holds '[.frames[0].results[].psnr] | length == 11 and max - min < 0.1'
    jq '.normal_encoding = "biased"' signed/passes.json >passes.json
    mv passes.json signed
    exits 0 halfres run bars "${PAIR[@]}" --export signed
    holds '.frames[0].results | .[0].psnr - .[1].psnr > 0.3'
}

@test "several channels give what each gives alone" {
    local chain=("${PAIR[@]}" --blur separable)
    exits 0 halfres export "${chain[@]}" --channel-count 3 --lang glsl -o plain
    exits 0 halfres export "${chain[@]}" --channel-count 3 --packed --lang glsl -o shaders
    exits 0 halfres run arcade "${chain[@]}" --signal arcade/light.exr --export plain --export shaders -o out
    says 'clip the signal' '--signal-format half'
    exits 0 halfres compare out/arcade/{spread*,result_plain}.exr --max-error 1e-3 --allow-pixels 0.05%
    exits 2 with_export arcade
    says 'carries 3 channels' '--channel-count 1'
}

@test "a user's texel passes are folded in only where that changes nothing" {
    cat >mine.glsl <<'END'
int calls = 0;
vec4 counted(ivec2 t) { calls++; return vec4(lowSignal(t) * float(calls)); }
TEXEL_PASS(lowCounted, counted)
vec4 unused(ivec2 t) { return vec4(lowNormal(t), 0.0); }
TEXEL_PASS(lowUnused, unused)
float upsample(ivec2 p) { return 0.5 * (lowCounted(p / SCALE).x + lowCounted(p / SCALE + 1).x); }
END
    exits 0 halfres export --down min --up mine.glsl --packed --lang glsl -o shaders
    holds '[.textures[] | select(.divisor == 2).format] == ["r32ui", "r8", "r32f"]' shaders/passes.json
    exits 0 halfres run terraces --down min --up mine.glsl --export shaders -o out
    exits 0 halfres compare out/terraces/*.exr --max-error 0.005
    sed -i 's/int calls = 0/const int calls = 1/; s/calls++;//' mine.glsl
    exits 0 halfres export --down min --up mine.glsl --packed --channel-count 2 --lang essl -o more
    holds '.passes | length == 3' more/passes.json
}

@test "what the channels would share is refused, and constants are not" {
    # shared FILE WHY FIRST_LINE [STATEMENTS]
    shared() {
        local type=ivec2
        [[ $1 == *.glsl ]] || type=int2
        printf '%b\nfloat upsample(%s p) { %b return lowSignal(p / SCALE); }\n' "$3" $type "${4:-}" >"$1"
        exits 2 halfres export --down min --up "$1" --channel-count 3 --lang "${1#*.}" -o refused
        says "$1:" "$2" '--channel-count'
    }
    shared split.glsl 'make it const' 'float sum = 0.0;' 'sum\n+= 1.0;'
    shared struct.glsl 'make it const' 'struct Sum { float total; } sum;' 'sum.total = 1.0;'
    shared method.hlsl 'plain local' 'struct Sum { float n; void add() { n++; } };\nstatic Sum sum = (Sum)0;' 'sum.add();'
    shared object.hlsl 'plain local' 'struct Sum { int n; void add() { n++; } };\nstatic const Sum sum = {fullSize().x};' 'sum.add();'
    shared local.hlsl 'make it const' '' 'static float calls = 0; calls++;'
    shared first.hlsl 'first channel' 'static float centre = lowSignal(int2(3, 3));'
    shared inner.hlsl 'first channel' '' 'static const float centre = lowSignalLinear(float2(3, 3));'
    shared helper.hlsl 'first channel' 'float get() { return lowSignal(int2(3, 3)); }\nstatic const float centre = get();'
    cat >fine.hlsl <<'END'
struct Tap { float weight; };
static float half_of(float x) { return 0.5 * x; };
const static float gain = half_of(1.0);
static const float2 pixelSize = 1.0 / fullSize();
float upsample(int2 p) {
    static const float taps[2] = {1.0, 1.0};
    float gain = taps[p.x & 1];
    gain += pixelSize.x;
    return gain * lowSignal(p / SCALE);
}
END
    exits 0 halfres export --down min --up fine.hlsl --channel-count 3 --lang hlsl -o shaders
    exits 0 halfres run arcade --down min --up fine.hlsl --signal arcade/light.exr --export shaders -o out
    exits 0 halfres compare out/arcade/*.exr --max-error 1e-3
}

@test "packed, a pixel pass sees the keys that the upsample does" {
    cat >mine.glsl <<'END'
PIXEL_PASS(ownKey, findKey)
float findKey(ivec2 p) { return keyAt(p); }
float upsample(ivec2 p) { return float(ownKey(lowPick(p / SCALE)) == lowKey(p / SCALE)); }
END
    exits 0 halfres export --down checkerboard --up mine.glsl --packed --lang glsl -o shaders
    exits 0 halfres run bars --down checkerboard --up mine.glsl --export shaders -o out
    exits 0 halfres compare out/bars/*.exr --max-error 0
}

@test "an export matches its chain on a capture of its own depth kind, as its README says" {
    local chain=(--down most-representative --up joint-bilateral --scale 4)
    exits 0 halfres export "${chain[@]}" --packed --depth-kind reversed --lang glsl -o shaders
    grep -q 'on a capture with reversed depth' shaders/README.md
    exits 0 halfres run "$DUMPS/near-kind-reversed" terraces "${chain[@]}" --export shaders
    holds '[.frames[].results | .[0].psnr - .[1].psnr | fabs] | .[0] < 0.1 and .[1] > 1'
}

@test "packed, the steep slopes of thin bars are kept" {
    exits 0 halfres export "${PAIR[@]}" --packed --lang glsl -o shaders
    exits 0 halfres run bars "${PAIR[@]}" --export shaders
    holds '.frames[0].results | .[0].psnr - .[1].psnr < 0.03'
}

@test "a pass may be called normal in an export with no normals" {
    cat >mine.glsl <<'END'
PIXEL_PASS(normal, one)
float one(ivec2 p) { return 1.0; }
float upsample(ivec2 p) { return normal(p) * lowSignal(p / SCALE); }
END
    sed 's/PIXEL/TEXEL/; s/float one/vec4 one/; s/1\.0/vec4(1.0)/; s/normal(p)/normal(p).x/' mine.glsl >texels.glsl
    exits 0 halfres export --down min --up mine.glsl --normal-encoding none --packed --lang glsl -o shaders
    exits 0 halfres export --down min --up texels.glsl --normal-encoding none --lang glsl -o texels
    exits 0 halfres run bars --down min --up nearest --export shaders --export texels -o out
    exits 0 halfres compare out/bars/*.exr --max-error 0.005
}

# bats test_tags=exhaustive
@test "the fragment ESSL has nothing that came only with ES 3.1" {
    # as_essl STATUS STATEMENTS
    as_essl() {
        printf 'float upsample(ivec2 p) {\n%b\nreturn lowSignal(p / SCALE); }\n' "$2" >mine.glsl
        exits "$1" halfres export --down min --up mine.glsl --lang essl --stage fragment -o shaders
    }
    for code in 'float w[2]\n[2];' 'float[2] w[2];' 'float[2][2] w;' 'float a = max(1.0, 2.0), w[2][2];' \
        'float a = float[1][1](float[1](1.0))[0][0];'; do
        as_essl 3 "$code"
        says 'mine.glsl:2: an array of arrays is not in OpenGL ES 3.0'
    done
    for type in ivec2 uvec2 bvec2; do
        as_essl 3 "p += ivec2(mix($type(p), $type(p + 1), equal(p, p)));"
        says 'mine.glsl:2: mix of integers or bools is not in OpenGL ES 3.0'
    done
    exits 0 halfres export --down min --up mine.glsl --lang essl -o compute
    as_essl 0 'const float k = mix(0.0, 1.0, true); mat2 m[2], n; float[2] a, b;
        if (p.x > 0) m[0][1][1] = k; else m[1][0] = mix(n[0], n[1], equal(p, p)); a[0] = max(k, n[0][1]);'
}

@test "a format that clips an input gets a warning" {
    exits 0 halfres export "${PAIR[@]}" --packed --signal-format half --lang glsl -o shaders
    with_formats() {
        jq --arg depth "$1" --arg normal "$2" '.textures[0].format = $depth | .textures[1].format = $normal' \
            shaders/passes.json >passes.json
        mv passes.json shaders
        exits 0 with_export terraces "${@:3}"
    }
    with_formats r16 rgb10_a2
    says "passes.json: r16 clips 'depth'" '--depth-kind' "rgb10_a2 clips 'normal'" '--normal-encoding'
    with_formats r16f rgba8_snorm --strict
    exits 0 halfres export "${PAIR[@]}" --packed --depth-kind standard --normal-encoding octahedral --lang glsl -o shaders
    with_formats r16 rg8 --strict
    exits 0 halfres export "${PAIR[@]}" --packed --signal-format half --channel-count 3 --lang glsl -o shaders
    jq '(.textures[] | select(.name == "lowSignal").format) = "rgba8"' shaders/passes.json >passes.json
    mv passes.json shaders
    exits 0 with_export arcade --signal arcade/light.exr
    says 'rgba8 textures clip the signal'
}

@test "an orthographic capture gives an export the device depth of parallel rays" {
    local view=(--depth-kind orthographic --near 0 --far 1000)
    echo 'float upsample(ivec2 p) { return depthAt(p) < 1000.0 ? depthAt(p) / 1000.0 : 1.0; }' >share.glsl
    echo 'float upsample(ivec2 p) { return depthAt(p); }' >stored.glsl
    exits 0 halfres export --down min --up stored.glsl --depth-kind standard --lang glsl -o shaders
    # The first is in scene units, and the second runs from 0 to 1.
    for capture in terraces "$DUMPS/odd-over-far"; do
        rm -rf out
        exits 0 halfres run "$capture" "${view[@]}" --down min --up share.glsl --export shaders -o out
        exits 0 halfres compare out/*/*.exr --max-error 1e-6
    done
    exits 0 halfres run terraces "${view[@]}" --down min --up share.glsl --export shaders
    says 'converted from orthographic'
}

@test "the README of an export with a viewport says to crop to it" {
    exits 0 halfres export "${PAIR[@]}" --viewport --lang glsl -o shaders
    grep -q 'Crop every saved image to the viewport' shaders/README.md
    grep -q 'at least ceil(viewport size' shaders/README.md
}

@test "combinations that make no sense are refused" {
    refused() {
        exits "$1" halfres export "${@:3}" -o out.glsl
        says "$2"
        [ ! -e out.glsl ]
    }
    refused 2 'use --stage compute' --down cover --up linear --lang glsl --stage fragment
    refused 2 'hybrid needs normals' --down min --up hybrid --lang glsl --normal-encoding none
    refused 2 'needs --packed' "${PAIR[@]}" --lang glsl --signal-format half
    refused 2 'render targets' "${PAIR[@]}" --lang glsl --stage fragment --channel-count 4
    refused 2 'do not go together' --up facet --lang glsl --template --packed
    refused 2 'a template is GLSL or HLSL' --up facet --lang essl --template
    refused 2 'export it with --lang hlsl' --down "$ROOT/docs/examples/nearest_to_mean.hlsl" --up linear --lang essl
    echo 'float upsample(ivec2 p) { return lowSignal(p >> findMSB(SCALE)); }' >newer.glsl
    refused 3 'newer.glsl:1: findMSB is not in OpenGL ES 3.0' --down min --up newer.glsl --lang essl --stage fragment
    echo 'float upsample(ivec2 p) { return 1 * lowSignal(p / SCALE); }' >loose.glsl
    refused 3 'loose.glsl:1' --down min --up loose.glsl --lang essl
    exits 2 halfres run terraces --up hybrid --normal-encoding none
    exits 2 halfres run terraces --export . --ao-source ssao
}

@test "an edit shows in the score, and runs a finished frame again" {
    exits 0 halfres export --down min --up bilateral --packed --lang glsl -o shaders
    exits 0 with_export terraces -o out
    mv stdout before.json
    exits 0 with_export terraces -o out --resume
    says 'skipped 1 of 1'
    sed -i 's/vec4(value, 0.0/vec4(1.0 - value, 0.0/' shaders/upsample.glsl
    exits 0 with_export terraces -o out --resume
    holds '.frames[0].results[1].psnr < $before[0].frames[0].results[1].psnr - 10' stdout --slurpfile before before.json
}

@test "it names the camera values and the normals that it lacks" {
    mkdir bare
    cp terraces/{depth,ao}.exr bare
    exits 0 halfres export --down min --up bilateral --lang glsl --depth-kind standard -o shaders
    exits 2 with_export bare
    says '--near and --far' camera.json
    exits 2 with_export bare --near 0.1
    says 'give --far'
    exits 0 with_export bare --near 0.1 --far 1000 --strict
    exits 0 with_export bare --near 0.1 --far 5
    says 'beyond the far plane'
    exits 0 halfres export "${PAIR[@]}" --lang glsl -o shaders
    exits 2 with_export bare
    says '--normal-encoding none'
}

@test "a damaged folder gets an error that names the file and the fault" {
    exits 3 with_export terraces
    says 'shaders: is not a folder'
    exits 0 halfres export "${PAIR[@]}" --packed --lang glsl -o whole
    damaged() {
        rm -rf shaders
        cp -r whole shaders
        if [[ $1 == *.glsl ]]; then sed -i "$2" "shaders/$1"; else jq "$2" whole/passes.json >shaders/passes.json; fi
        exits 3 with_export terraces
        says "${@:3}"
    }
    damaged json '"{"' 'passes.json: it is not a JSON object'
    damaged json '.schema = 2' 'later halfres'
    damaged json '.scale = 3' '"scale" must be 2, 4 or 8'
    damaged json '.textures[2].format = "rgb5"' 'in texture 3' rgba16ui
    damaged json '.textures[2].format = "rgba32ui"' downsample.glsl 'for rgba16ui' 'make the two agree'
    damaged json '.textures[0].divisor = 2' "'depth' must have the divisor 1"
    damaged json '.passes |= reverse' 'in pass 1' "'guide' is read before"
    damaged json 'del(.passes[2])' "no pass writes 'result'"
    damaged json 'del(.passes[2].bindings[1])' upsample.glsl depthTexture
    damaged json '.passes[2].bindings[1].binding = 0' 'binding 0 is there twice'
    damaged json '.passes[2].bindings[3].filter = "linear"' 'cannot be filtered'
    damaged json '.passes[0].file = "../whole/downsample.glsl"' 'no slash'
    damaged json '.passes[0].file = "gone.glsl"' 'gone.glsl: is in passes.json, but missing'
    damaged json '.passes[0].pixels_a_group = [0, 16]' pixels_a_group
    damaged json '.passes[1].pick_shift = 15' 'room for the picks'
    damaged upsample.glsl '18s/.*/oops/' 'shaders/upsample.glsl:' error
    damaged upsample.glsl 's/local_size_x = 8/local_size_x = 4/' 'groups of 4x8'
    damaged upsample.glsl '/imageStore/d' "never writes 'result'"
    damaged upsample.glsl 's/^void main() {/layout(push_constant) uniform Mine { int a; };\n& if (a > 0) return;/' "uses 'Mine'"
    head -c 300 whole/passes.json >shaders/passes.json
    exits 3 with_export terraces
    says 'is not valid JSON'
}

@test "more shared memory than the device has is refused" {
    exits 0 halfres export --down min --up linear --packed --lang glsl -o shaders
    sed -i 's/^void main() {/struct Big { mat2 a[50000]; bool b; };\nshared Big big[2];\n& big[1].b = true;/' shaders/upsample.glsl
    exits 4 with_export terraces
    says 'upsample.glsl: its shared variables take 1600008 bytes'
}

@test "cost.bytes is in the report, the table, the CSV and the page" {
    local run=(run terraces --down checkerboard --up bilateral --scores cost)
    exits 0 halfres "${run[@]}" --scale 2,4 --html page.html
    holds '[.frames[0].results[].cost.bytes] == [11.25, 9.5625] and .summary[0].cost.bytes == 11.25'
    page_data page.html
    holds 'any(.scores[]; .title == "Bytes")' data.json
    exits 0 halfres "${run[@]}" --format table
    grep -qw bytes stdout
    exits 0 halfres "${run[@]}" --format csv
    [[ $(head -n 1 stdout) == *,fetches,shaded,bytes && $(tail -n 1 stdout) == *,11.25 ]]
    exits 0 halfres "${run[@]}" --ao-source ssao --reference-samples 4 --blur edge-radius -o out
    holds '.frames[0].results[0].cost | has("bytes") and .bytes == null'
    exits 0 halfres merge out/report.json
    exits 0 halfres run terraces --down "$ROOT/docs/examples/nearest_to_mean.hlsl" \
        --up "$ROOT/docs/examples/normal_aware.glsl" --scores cost
    holds '.frames[0].results[0].cost.bytes > 0'
}
