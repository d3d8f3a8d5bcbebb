#!/usr/bin/env bats
# Exported shaders in real hosts, which share no code with halfres. Needs `scripts/deps ports`.
# shellcheck disable=SC2016 # jq filters have variables of their own
load ../cli/helpers
load ../drivers/setup

export PYTHONPATH=$ROOT/build/engines
OURS=(--down spread --blur plane --up facet)

# port HOST CAPTURE [OPTIONS]: runs the folder `shaders` into yours.exr.
port() {
    "$PYTHON" "$ROOT/tests/ports/port.py" "$1" shaders "$2" yours.exr "${@:3}"
}

# scores_as_run CAPTURE IMAGE CHAIN...: it is within 0.1 dB of what `run` makes.
scores_as_run() {
    exits 0 halfres run "$1" --result port="$2" "${@:3}"
    holds '[.frames[0].results[].psnr] | length == 2 and (.[0] - .[1] | fabs < 0.1)'
}

# in_host HOST CAPTURE 'CHAIN' FORM...
in_host() {
    local chain
    read -ra chain <<<"$3"
    rm -rf shaders
    exits 0 halfres export "${chain[@]}" "${@:4}" -o shaders
    port "$1" "$2"
    scores_as_run "$2" "$PWD/yours.exr" "${chain[@]}"
}

# readme_check STATUS CAPTURE: how the commands in the export's README end.
readme_check() {
    sed -n '/^```console$/,/^```$/{/^```/!p}' shaders/README.md | sed "s/CAPTURE/$2/g" >check.sh
    exits "$1" bash -e check.sh
    ((!$1)) || says 'is above --max-error'
}

# exactly DOWN UP SCALE [OPTIONS]: the plain form gives run's image, but where picks tie.
exactly() {
    local chain=(--down "$1" --up "$2" --scale "$3" "${@:4}")
    rm -rf shaders out
    exits 0 halfres export "${chain[@]}" --lang glsl -o shaders
    port opengl terraces
    exits 0 halfres run terraces "${chain[@]}" -o out
    exits 0 halfres compare out/terraces/*.exr yours.exr --max-error 1e-4 --allow-pixels 0.05%
}

@test "the GLSL of every strategy gives run's image in OpenGL" {
    each_pair exactly
    exactly spread facet 2 --blur plane
    exactly max "$ROOT/docs/examples/normal_aware.glsl" 4 --set sharpness=30
}

@test "every form runs in OpenGL" {
    local ours="${OURS[*]}" layers='--down min-max --blur separable --up linear --scale 4'
    in_host opengl terraces "$ours" --packed --lang glsl --origin bottom --depth-kind standard --normal-encoding biased
    in_host opengl terraces "$ours" --packed --lang glsl --stage fragment --viewport --normal-encoding octahedral
    in_host opengl terraces "$ours" --packed --lang essl --origin bottom --viewport --normal-encoding xy-signed
    in_host opengl terraces "$layers" --packed --lang essl --stage fragment --origin bottom --viewport --normal-encoding stereographic
    in_host opengl terraces "$layers" --lang essl --stage fragment --depth-kind reversed --normal-encoding xy
    in_host opengl bars '--down cover --up surface --scale 8' --packed --lang essl --signal-format half --origin bottom
}

@test "the fragment ESSL runs in OpenGL 3.3 once its first line says so" {
    exits 0 halfres export "${OURS[@]}" --packed --lang essl --stage fragment -o shaders
    sed -i '1s/.*/#version 330/' shaders/*.essl shaders/triangle.vert
    port opengl noisy
    scores_as_run noisy "$PWD/yours.exr" "${OURS[@]}"
}

@test "three channels go through in one run" {
    exits 0 halfres export "${OURS[@]}" --packed --lang glsl --channel-count 3 --signal-format half -o shaders
    port opengl arcade --signal light.exr
    scores_as_run arcade "$PWD/yours.exr" "${OURS[@]}" --signal arcade/light.exr
}

@test "the fragment form runs in WebGL 2" {
    local form=(--lang essl --stage fragment --origin bottom --depth-kind standard)
    in_host webgl noisy "${OURS[*]}" "${form[@]}" --packed --normal-encoding biased
    in_host webgl terraces '--down min-max --blur separable --up hybrid --scale 4' "${form[@]}" --packed --viewport
    in_host webgl terraces '--down checkerboard --up linear' "${form[@]}"
}

@test "both stages run in wgpu, with no optional feature" {
    local form=(--packed --lang hlsl --depth-kind reversed --normal-encoding octahedral)
    in_host webgpu noisy "${OURS[*]}" "${form[@]}" --signal-format rgba8
    in_host webgpu terraces "${OURS[*]}" "${form[@]}" --stage fragment --viewport
}

in_wgpu() {
    [[ $1 == cover ]] || in_host webgpu terraces "--down $1 --up $2 --scale $3" --packed --lang hlsl --stage fragment
}

@test "every strategy that has a fragment form runs in wgpu" {
    each_pair in_wgpu
}

@test "spirv-cross makes Metal of both stages" {
    for stage in compute fragment; do
        exits 0 halfres export "${OURS[@]}" --packed --lang glsl --stage $stage -o $stage
        for shader in "$stage"/*.glsl; do
            glslc -fshader-stage=$stage -Werror "$shader" -o shader.spv
            spirv-cross --msl --msl-version 20000 shader.spv | grep -qE '^(kernel|fragment) .* main0\('
        done
    done
}

@test "Panda3D's own SSAO goes through the unedited export, as the example says" {
    local example=$ROOT/docs/examples/panda3d_ssao.py
    sed -n '/^    halfres export/,/-o shaders$/p' "$example" >export.sh
    exits 0 bash -e export.sh
    exits 0 xvfb-run -a "$PYTHON" "$example" shaders frame
    scores_as_run frame result.png "${OURS[@]}"
    holds '.frames[0] | .inputs.ao.noise > 0.015 and .results[0].psnr < 40'
    sed -i 's|yours.exr|frame/result.png|' shaders/README.md
    readme_check 0 frame
}

@test "the README's check passes correct ports, of 8 bits too, and fails wrong ones" {
    local scale
    for scale in 2 4; do
        exits 0 halfres export --down spread --up facet --scale $scale --lang glsl --depth-kind reversed -o shaders
        port opengl arcade --eight-bits
        readme_check 0 arcade
        exits 0 halfres export --down spread --up facet --scale $scale --packed --lang glsl --depth-kind reversed -o shaders
        port opengl arcade
        readme_check 0 arcade
        for slip in --normal-encoding=biased --origin=bottom --depth-kind=standard; do
            port opengl arcade $slip
            readme_check 1 arcade
        done
    done
    exits 0 halfres export "${OURS[@]}" --packed --lang glsl --origin bottom --normal-encoding biased -o shaders
    port opengl terraces
    readme_check 0 terraces
    for slip in --origin=top --depth-kind=standard --depth-kind=reversed; do
        port opengl terraces $slip
        readme_check 1 terraces
    done
}

@test "the README's snippet finds the picked pixel and its position" {
    local form
    for form in '--scale 2' '--packed --scale 4 --origin bottom --depth-kind standard' \
        '--packed --scale 2 --origin bottom --viewport' '--packed --scale 8 --viewport --depth-kind reversed'; do
        read -ra form <<<"$form"
        exits 0 halfres export --down min --up linear --lang glsl "${form[@]}" -o shaders
        "$PYTHON" "$ROOT/tests/ports/snippet.py" shaders
    done
}
