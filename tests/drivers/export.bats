#!/usr/bin/env bats
# Every strategy's export, through both compilers of HLSL, and as AMD's compiler counts it.
# shellcheck disable=SC2016 # jq filters have variables of their own
load ../cli/helpers
load setup

export HALFRES_VALIDATE=1

# This DXC is older than vk::image_format, and so takes every image for one of 32-bit channels.
widen_for_dxc() {
    sed -i -E 's/16(f|ui)"/32\1"/' "$@"
}

# exported COMPILER LANGUAGE CAPTURE DOWN UP SCALE [OPTIONS]: the plain form gives run's image but
# where picks tie, and the packed one its score.
exported() {
    local chain=(--down "$4" --up "$5" --scale "$6" "${@:7}")
    rm -rf plain packed expected out
    exits 0 halfres run "$3" "${chain[@]}" -o expected
    exits 0 halfres export "${chain[@]}" --lang "$2" -o plain
    exits 0 halfres export "${chain[@]}" --lang "$2" --packed --signal-format half -o packed
    [[ $1 == glslc ]] || widen_for_dxc packed/passes.json
    HALFRES_GLSLC=$1 exits 0 halfres run "$3" --down min --up nearest --export plain --export packed -o out
    # One shader's values are beyond what half floats hold.
    holds '.frames[0].results[1:] | .[0].max_error > 65504 or (.[0].psnr - .[1].psnr | fabs < 0.15)'
    exits 0 halfres compare expected/*/*.exr out/*/result_plain.exr --max-error 1e-4 --allow-pixels 0.05%
}

as_glsl() { exported glslc glsl terraces "$@"; }
as_hlsl() { exported glslc hlsl terraces "$@"; }
through_dxc() { exported "$ROOT/tests/tools/dxc.py" hlsl terraces "$@"; }

@test "the GLSL of every strategy gives run's image" {
    each_pair as_glsl
}

@test "so does the HLSL, as DXC compiles it" {
    each_pair through_dxc
}

@test "DXC compiles the fragment form, a viewport and several channels too" {
    local chain=(--down spread --blur plane --up facet) stage
    for stage in compute fragment; do
        exits 0 halfres export "${chain[@]}" --lang hlsl --packed --stage $stage --viewport --origin bottom \
            --channel-count 3 --signal-format half --normal-encoding octahedral -o $stage
    done
    widen_for_dxc {compute,fragment}/passes.json
    HALFRES_GLSLC=$ROOT/tests/tools/dxc.py exits 0 halfres run arcade "${chain[@]}" --signal arcade/light.exr \
        --export compute --export fragment
    holds '[.frames[0].results[].psnr] | length == 3 and max - min < 0.1'
}

# A file whose name starts with down_ is a downsample.
@test "shaders in other people's styles export to the image that was ranked" {
    local shader scale hosts host
    for shader in "$ROOT"/tests/shaders/exported/*.?lsl; do
        [[ $shader == *.hlsl ]] && hosts=(through_dxc as_hlsl) || hosts=(as_glsl as_glsl)
        for scale in 2 4; do
            host=${hosts[scale / 4]}
            if [[ $shader == */down_* ]]; then
                $host "$shader" bilateral $scale
            else
                $host checkerboard "$shader" $scale
            fi
        done
    done
    as_glsl min "$ROOT/tests/shaders/exported/quality_tiers.glsl" 8 --set spread=0.1 --depth-threshold 0.2
}

@test "device depth, thresholds, and users' own shaders with their parameters are exported too" {
    "$PYTHON" "$ROOT/tests/tools/make_dumps.py" terraces dumps
    exported glslc glsl dumps/near-kind-reversed cover hybrid-depth 2 --depth-kind reversed --depth-threshold 0.2
    exported glslc glsl dumps/near-kind-standard max "$ROOT/docs/examples/normal_aware.glsl" 4 \
        --depth-kind standard --set sharpness=30
    as_hlsl "$ROOT/docs/examples/nearest_to_mean.hlsl" hybrid 2 --normal-threshold 0.5
}

@test "every blur is exported too, between the effect and the upsample" {
    local blur
    for blur in $(names_of blur | grep -vxE 'none|edge-radius'); do
        exported glslc glsl noisy spread facet 2 --blur "$blur"
        exported "$ROOT/tests/tools/dxc.py" hlsl noisy min-max bilateral 4 --blur "$blur" --blur-radius 3
    done
}

@test "packed, our pair takes two passes, 22 bytes, and 620 of AMD's instructions in 64 registers" {
    for kind in linear standard reversed; do
        exits 0 "$PYTHON" "$ROOT/scripts/count_instructions.py" --build "$BUILD" spread+facet \
            --depth-kind $kind --normal-encoding biased
        tail -n 1 stdout | awk -F '|' '{ exit !($3 == 2 && $4 <= 22 && $5 > 300 && $5 <= 620 && $6 <= 64 && $7 == 0) }'
    done
}
