#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

# up NAME BODY [BEFORE]: writes NAME.glsl, with the body on its third line.
up() {
    printf '%s\nfloat upsample(ivec2 pixel) {\n%s\n}\n' "${3:-}" "$2" >"$1.glsl"
}

with_up() {
    halfres run terraces --down min --up "$@"
}

templates_score_as_built_in() {
    local stage name
    for stage in down up; do
        for name in $(names_of $stage); do
            "$BUILD/halfres" export --$stage "$name" --lang "$1" --template -o "$stage/my-$name.$1" >/dev/null
        done
    done
    plain() { HALFRES_VALIDATE=0 "$BUILD/halfres" run terraces --scale "$2" --scores cost --depth-threshold 0.02 "${@:3}"; }
    exits 0 plain "$@" --down checkerboard --up "all,$(printf '%s\n' up/* | paste -sd,)"
    mv stdout ups
    exits 0 plain "$@" --up bilateral --down "all,$(printf '%s\n' down/* | paste -sd,)"
    for report in ups stdout; do
        holds '.frames[0].results | [.[:length / 2], .[length / 2:]] | map(sort_by(.down, .up)) | transpose
            | length > 5 and all((.[0].psnr - .[1].psnr | fabs) < 1e-3 and .[0].cost == .[1].cost)' $report
    done
}

# bats test_tags=exhaustive
@test "each GLSL template, given back, scores as its built-in does" { templates_score_as_built_in glsl 2; }
# bats test_tags=exhaustive
@test "each HLSL template, given back, scores as its built-in does" { templates_score_as_built_in hlsl 4; }

@test "parameters sweep, and each result records its own" {
    cp "$ROOT"/docs/examples/* .
    exits 0 halfres run terraces --down nearest_to_mean.hlsl --up linear,normal_aware.glsl --set sharpness=0,16 -o out
    holds '[.frames[0].results[] | [.params.sharpness, .file]] == [[null, "terraces/nearest_to_mean_linear_x2.exr"],
        [0, "terraces/nearest_to_mean_normal_aware_x2_sharpness0.exr"],
        [16, "terraces/nearest_to_mean_normal_aware_x2_sharpness16.exr"]]'
    holds '.summary[0].params.sharpness == 16 and ([.summary[].psnr] | unique | length) == 3'
    exits 0 halfres merge out/report.json
    cmp stdout out/report.json
    exits 0 halfres downsample terraces --down nearest_to_mean.hlsl -o low
    exits 0 halfres upsample terraces --up normal_aware.glsl --set sharpness=16 --low low -o up.exr
    cmp up.exr out/terraces/*sharpness16.exr
    exits 2 with_up normal_aware.glsl --set sharpnes=1
    says "did you mean 'sharpness'"
}

@test "the report holds each file's checksum, and --resume notices an edit to it or to what it includes" {
    echo 'const float GAIN = 1.0;' >gain.h
    up mine 'return GAIN * lowSignal(pixel / SCALE);' '#include "gain.h"'
    exits 0 with_up mine.glsl -o out
    holds '.settings.shaders | length == 1 and .[0].file == "mine.glsl" and (.[0].checksum | test("^[0-9a-f]{8}$"))'
    mv stdout first
    echo 'const float GAIN = 0.5;' >gain.h
    exits 0 with_up mine.glsl -o out --resume
    holds '.summary[0].psnr < $first[0].summary[0].psnr - 10' stdout --slurpfile first first
    exits 3 with_up mine.glsl --junit gain.h
    says 'is an input'
}

@test "the interface gives what the manual says" {
    up depth 'return depthAt(pixel) == lowDepth(pixel / SCALE) || lowPick(pixel / SCALE) != pixel ? depthAt(pixel) : -1.0;'
    exits 0 halfres run "$DUMPS/near-kind-standard" --down max --up depth.glsl -o out
    exits 0 halfres compare "$DUMPS/near-kind-standard/depth.exr" out/*/*.exr --max-error 1e-7
    up sizes 'return float(fullSize() == ivec2(253, 143) && lowSize() == ivec2(64, 36) && SCALE == 4 &&
        keyAt(ivec2(-9, 999)) == keyAt(ivec2(0, 142)) && lowPick(ivec2(99, -5)) == ivec2(252, 3));'
    echo 'ivec2 pick(ivec2 texel) { return ivec2(1 << 20); }' >corner.glsl
    exits 0 halfres run terraces --down corner.glsl --up sizes.glsl --scale 4 -o sizes
    exits 0 halfres compare "$DUMPS/odd-ao-constant/ao.exr" sizes/*/*.exr --max-error 0
}

@test "a shader is read as Windows saves it" {
    printf '#version 450\r\nPARAM(gain, 1.0f); // note\r\nfloat upsample(ivec2 p) { return gain * lowSignal(p / SCALE); }' |
        iconv -t UTF-16 >'my, own.glsl'
    exits 0 with_up nearest --up 'my, own.glsl'
    holds '.summary | .[0].psnr == .[1].psnr and .[1].up == "my, own"'
}

@test "each mistake in a shader is named with its file and line" {
    up typo 'return lowSigna(pixel);' 'PARAM(gain, 1)'
    echo 'int helper() { return nothing; }' >'he"lp.h'
    ln -s 'he"lp.h' help.h
    up includes 'return 0.0;' '#include "help.h"'
    up param 'return 0.0;' 'PARAM(gain)'
    up resource 'return 0.0;' 'layout(binding = 19) uniform textureBuffer reference;'
    up hidden 'return texelFetch(reference, 0).x;' $'#define JOIN(a, b) a##b\nJOIN(lay, out)(binding = 19) JOIN(uni, form) textureBuffer reference;'
    up writes 'hr_plane0[0] = 0u; return 0.0;'
    up pasted 'JOIN(h, r_plane0)[0] = 0u; return 0.0;' '#define JOIN(a, b) a##b'
    echo 'float upsample(vec2 a, vec2 b) { return 0.0; }' >signature.glsl
    echo 'ivec2 pick(ivec2 texel) { return texel; }' >stage.glsl
    printf 'float gain = 2;\nfloat upsample(int2 pixel) { return gain; }' >global.hlsl
    printf 'float upsample(int2 pixel) {\n\nreturn vec2(1);\n}' >mixed.hlsl
    for case in 'typo.glsl:typo.glsl:3: error' 'includes.glsl:help.h:1: error' 'param.glsl:param.glsl:1: write it' \
        'resource.glsl:resource.glsl:1: a strategy reads only' 'hidden.glsl:hidden.glsl:2: a strategy reads only' \
        'writes.glsl:writes.glsl:3: halfres keeps' 'pasted.glsl:pasted.glsl:3: halfres keeps' \
        'signature.glsl:float upsample(ivec2 pixel)' 'stage.glsl:has no entry point for --up' \
        'global.hlsl:unless it is static' 'mixed.hlsl:mixed.hlsl:3: error' 'absent.glsl:cannot be read'; do
        exits 3 with_up "${case%%:*}"
        says "${case#*:}"
        [ ! -s stdout ]
    done
}

@test "names must not clash, and the compiler is needed only for a file" {
    up Linear 'return 0.0;'
    exits 2 with_up Linear.glsl
    says 'clashes with a built-in name'
    up mine 'return 0.0;'
    cp mine.glsl mine.hlsl
    exits 2 with_up mine.glsl,mine.hlsl
    says 'clashes with mine.glsl'
    HALFRES_GLSLC=no-such-compiler exits 3 with_up mine.glsl,./mine.glsl
    says 'install the package glslc'
    HALFRES_GLSLC=no-such-compiler exits 0 with_up linear --scores all
}

@test "NaN output names the shader and its first pixel" {
    up holes 'return pixel.y >= 7 && pixel.x >= 200 ? sqrt(-1.0 - lowSignal(pixel)) : 0.5;'
    exits 3 with_up holes.glsl
    says 'holes.glsl: upsample returns NaN' '(200, 7)'
    exits 0 halfres downsample terraces --down min -o low
    exits 3 halfres upsample terraces --up holes.glsl --low low -o up.exr
    [ ! -e up.exr ]
}

@test "a shader that never ends is stopped and named" {
    up spins 'float x = lowSignal(pixel); while (x > -1.0) x = abs(x) * 0.5; return x;'
    up forever 'while (true) {} return 0.0;'
    up late 'float x = 1.0; while (pixel == ivec2(90, 99) && x > 0.0) x = abs(x) + lowSignal(pixel); return min(x, 1.0);'
    for name in spins forever late; do
        exits 4 with_up $name.glsl
        says "$name.glsl: the shader hangs"
    done
    up slow 'float x = 0.0; for (int i = 0; i < 60000; i++) x += sin(lowSignal(pixel + i)); return x;'
    exits 4 "$BUILD/halfres" run terraces --down min --up slow.glsl --timeout 0.5 -o out
    says 'slow.glsl: the shader hangs the device' --timeout
    holds '.complete == false' out/report.json
}

@test "fetches are counted as they are executed" {
    up counted 'float sum = lowSignalLinear(vec2(pixel)); if (pixel.y < 90) sum += lowNormal(pixel).x * keyAt(pixel) * 0.0; return sum;'
    exits 0 halfres run bars --down point,min --up nearest,bilateral,counted.glsl --scale 2,4 --scores cost --format csv
    check table stdout >rows
    holds '[.[].fetches] == ["1", "9", "2", "2", "10", "3", "1", "9", "2", "2", "10", "3"]' rows
    holds '[.[0, 6].shaded] == ["0.25", "0.0625"]' rows
}

@test "an engine's finished images are ranked beside the pairs" {
    exits 0 halfres run terraces bars --down checkerboard --up bilateral -o made
    for name in terraces bars; do
        cp -rL $name own-$name
        cp made/$name/*.exr own-$name/engine_ao.exr
    done
    flags=(own-* --down checkerboard --up 'linear,bilateral' --result ours=engine_ao.exr --scores all -o out)
    exits 0 halfres run "${flags[@]}" --html page.html
    [ ! -s stderr ]
    holds '.frames[1].results | (.[2] | .up == "ours" and .down == null and .scale == null and (has("stability") | not))
        and (.[1:] | map([.psnr, .ssim, .edge, .flip]) | .[0] == .[1])'
    holds '[.summary[] | [.rank, .up]] == [[1, "bilateral"], [2, "ours"], [3, "linear"]]'
    exits 0 halfres merge out/report.json
    cmp stdout out/report.json
    cp bars/ao.exr own-bars/engine_ao.exr
    exits 1 halfres run "${flags[@]}" --resume --min-stability 1
    holds '.frames[0].results[2].mse == 0'
    says 'ours (finished image): stability is undefined'
    exits 3 one_pair terraces --result ours=bars/ao.exr
    says 253x143 320x180
    exits 2 one_pair terraces --result ../ours=a.exr
}

@test "the upsamples are ranked on an engine's own low-res buffers" {
    exits 0 halfres downsample terraces --down cover --scale 4 -o low
    exits 0 halfres run terraces --low low --down cover --scale 4 --up hybrid,surface --scores cost
    holds '.frames[0].results | map(.down) == ["engine", "engine", "cover", "cover"] and
        (map([.scale, .mse, .edge]) | .[:2] == .[2:]) and .[0].cost.fetches < .[2].cost.fetches'
    mv stdout whole
    exits 0 halfres run terraces --low-ao low/ao.exr --down cover --up hybrid
    holds '.frames[0].results | length == 1 and .[0].engine and .[0].mse == $whole[0].frames[0].results[0].mse' \
        stdout --slurpfile whole whole
    exits 0 halfres run terraces --low low
    holds '.summary | length == 4'
    exits 2 halfres run terraces --low-ao low/ao.exr
    says 'need --down'
}

@test "a shader that could not be exported alike is refused, with its cause and its line" {
    for shader in "$ROOT"/tests/shaders/refused/*; do
        [[ $(head -n 1 "$shader") =~ ^//\ Refused\ at\ line\ ([0-9]+):\ (.+)$ ]]
        line=${BASH_REMATCH[1]} cause=${BASH_REMATCH[2]}
        exits 3 with_up "$shader"
        says "$shader:$line: " "$cause"
        exits 3 "$BUILD/halfres" export --down min --up "$shader" --lang "${shader##*.}" -o out
        [ ! -e out ]
    done
    exits 0 with_up "$ROOT/tests/shaders/refused/other_scale_only.glsl" --scale 4
}

# bats test_tags=exhaustive
@test "only live code declares, and a parameter may stand in a constant" {
    cp "$ROOT/tests/shaders/exported/quality_tiers.glsl" tiers.glsl
    exits 0 with_up tiers.glsl --scale 2,4 --scores cost -o plain
    holds '[.frames[0].results[] | [.params.spread, (.cost.fetches | floor)]] == [[0.25, 3], [0.75, 3]]'
    exits 0 with_up tiers.glsl --set spread=0.25,0.05 --depth-threshold 0.03,0.001 -o swept
    holds '[.frames[0].results[].psnr] | unique | length == 4'
    cmp plain/terraces/min_tiers_x2.exr swept/terraces/min_tiers_x2_dt0.03_spread0.25.exr
    exits 0 halfres downsample terraces --down min --scale 4 -o low
    exits 0 halfres upsample terraces --up tiers.glsl --low low -o staged.exr
    cmp staged.exr plain/terraces/min_tiers_x4.exr
}

@test "a file is included as often as it is meant, and a header with no guard only once" {
    exits 0 with_up "nearest,$ROOT/tests/shaders/exported/includes_twice.glsl"
    holds '.summary | .[0].psnr - .[1].psnr | fabs < 0.01'
}

@test "HLSL's remainder has the sign of its dividend" {
    echo 'float upsample(int2 p) { return float(-1 - p.x * 4) % 4 == -1 && (-1 - p.x * 4) % 4 == -1; }' >signs.hlsl
    exits 0 with_up signs.hlsl -o out
    exits 0 halfres compare "$DUMPS/odd-ao-constant/ao.exr" out/*/*.exr --max-error 0
}

@test "export compiles what it wrote, and writes nothing if that fails" {
    printf '#!/bin/sh\necho "<stdin>:7: error: out of order" >&2\nexit 1\n' >broken
    chmod +x broken
    HALFRES_GLSLC=./broken exits 3 halfres export --down spread --up facet --lang hlsl -o out
    says 'out of order' 'nothing was written'
    [ ! -e out ]
    HALFRES_GLSLC=no-such-compiler exits 0 halfres export --down spread --up facet --lang hlsl -o without
    exits 0 halfres export --down spread --up facet --lang hlsl -o with
    diff -r with without
}

@test "sources, templates and exports are fit to read" {
    mapfile -t downs < <(names_of down)
    i=0
    for up in $(names_of up); do
        for language in glsl hlsl; do
            down=${downs[i % ${#downs[@]}]}
            HALFRES_GLSLC=none "$BUILD/halfres" export --down "$down" --up "$up" --scale $((2 << i++ % 3)) \
                --lang $language -o "exports/$up-$language" &>/dev/null
            HALFRES_GLSLC=none "$BUILD/halfres" export --down "$down" --up "$up" --packed --origin bottom --viewport \
                --normal-encoding octahedral --lang $language -o "packed/$up-$language" >/dev/null
            "$BUILD/halfres" export --up "$up" --lang $language --template -o "templates/$up.$language" >/dev/null
            "$BUILD/halfres" export --down "$down" --lang $language --template -o "templates/$down.$language" >/dev/null
        done
    done
    exits 1 grep -rE '.{101}' "$ROOT/kernels/strategies" templates {exports,packed}/*/*.?lsl
    exits 1 grep -E '^#(if|el|endif)|SCALE *[=!<>]=? *[0-9]|hr_' exports/*/*.?lsl
    exits 1 grep -rE '\{\{|^@|hr_' packed
    check fields_are_read {exports,packed}/*/*.glsl
    grep -B1 -A1 '^// Holds the fitted slope' exports/facet-glsl/upsample.glsl | head -n 1 | grep -qx ''
}

@test "an export leaves a README of the user's alone" {
    exits 0 halfres export --down cover --up surface --lang glsl -o shaders
    grep -q 'Your effect' shaders/README.md
    echo mine >README.md
    exits 3 halfres export --down min --up linear --lang glsl -o .
    [ "$(cat README.md)" = mine ]
}
