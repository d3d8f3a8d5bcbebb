#!/usr/bin/env bats
# Exported shaders, in hosts that share no code with halfres.
load ../cli/helpers
load setup

# each_pair FUNCTION: with DOWN UP SCALE, until every strategy and scale has had a turn.
each_pair() {
    local downs ups i
    mapfile -t downs < <(names_of down)
    mapfile -t ups < <(names_of up)
    ((${#ups[@]} >= ${#downs[@]} && ${#downs[@]} > 5))
    for i in "${!ups[@]}"; do
        "$1" "${downs[i % ${#downs[@]}]}" "${ups[i]}" $((2 << i % 3))
    done
    "$1" cover surface 2
}

# ports HOST LANGUAGE CAPTURE DOWN UP SCALE [OPTIONS]
ports() {
    local pair=(--down "$4" --up "$5" --scale "$6" "${@:7}") folder=${4##*/}-${5##*/}-$6-$2
    exits 0 halfres run "$3" "${pair[@]}" -o out
    local expected
    expected=out/$(jq -r '.frames[0].results[0].file' stdout)
    exits 0 halfres export "${pair[@]}" --lang "$2" -o "$folder"
    "$PYTHON" "$ROOT/tests/tools/run_export.py" "$1" "$folder" "$3" "$expected"
}

in_opengl() { ports opengl glsl terraces "$@"; }
in_vulkan() { ports vulkan hlsl terraces "$@"; }
through_dxc() { ports dxc hlsl terraces "$@"; }

@test "the GLSL of every strategy gives run's image in OpenGL" {
    each_pair in_opengl
    for shader in */*.glsl; do
        glslc -fshader-stage=compute -Werror "$shader" -o for-vulkan.spv
    done
}

@test "the HLSL of every strategy gives run's image in Vulkan" {
    each_pair in_vulkan
}

@test "it does so as DXC compiles it too" {
    each_pair through_dxc
}

# A file whose name starts with down_ is a downsample.
@test "shaders in other people's styles export to the image that was ranked" {
    local shader scale host
    for shader in "$ROOT"/tests/shaders/exported/*.?lsl; do
        host=$([[ $shader == *.hlsl ]] && echo through_dxc || echo in_opengl)
        for scale in 2 4; do
            if [[ $shader == */down_* ]]; then
                $host "$shader" bilateral $scale
            else
                $host checkerboard "$shader" $scale
            fi
        done
    done
    in_opengl min "$ROOT/tests/shaders/exported/quality_tiers.glsl" 8 --set spread=0.1 --depth-threshold 0.2
}

@test "device depth, thresholds, and users' own shaders with their parameters are exported too" {
    "$PYTHON" "$ROOT/tests/tools/make_dumps.py" terraces dumps
    ports vulkan glsl dumps/near-kind-reversed cover hybrid-depth 2 --depth-kind reversed --depth-threshold 0.2
    ports opengl glsl dumps/near-kind-standard max "$ROOT/docs/examples/normal_aware.glsl" 4 \
        --depth-kind standard --set sharpness=30
    ports vulkan hlsl terraces "$ROOT/docs/examples/nearest_to_mean.hlsl" hybrid 2 --normal-threshold 0.5
}

@test "every blur is exported too, between the effect and the upsample" {
    local blur
    for blur in $(names_of blur | grep -vxE 'none|edge-radius'); do
        ports opengl glsl noisy spread facet 2 --blur "$blur"
        rm -r spread-facet-2-glsl
        ports dxc hlsl noisy min-max bilateral 4 --blur "$blur" --blur-radius 3
        rm -r min-max-bilateral-4-hlsl
    done
}

@test "a host notices an export that is wrong" {
    in_opengl min bilateral 2
    sed -i 's/= 0\.001/= 0.002/' min-bilateral-2-glsl/upsample.glsl
    exits 1 "$PYTHON" "$ROOT/tests/tools/run_export.py" opengl min-bilateral-2-glsl terraces out/terraces/min_bilateral_x2.exr
}

@test "AMD's counts are printed for the exported shaders" {
    exits 0 "$PYTHON" "$ROOT/scripts/count_instructions.py" --build "$BUILD" checkerboard+bilateral cover+surface
    [ "$(grep -cE '^\| `.*\| [0-9]+ \| [0-9]+ \|$' stdout)" = 2 ]
}
