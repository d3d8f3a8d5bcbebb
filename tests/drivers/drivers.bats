#!/usr/bin/env bats
# shellcheck disable=SC2016 # the backticks are Markdown's
# A second driver and a GPU's compiler, beside lavapipe. `make test-drivers` runs it.
load ../cli/helpers
load setup

SWIFTSHADER=/usr/lib/chromium/vk_swiftshader_icd.json
LAVAPIPE=$(echo /usr/share/vulkan/icd.d/lvp_icd*.json)
RADEON=$(echo /usr/share/vulkan/icd.d/radeon_icd*.json)

on_swiftshader() {
    VK_ICD_FILENAMES=$SWIFTSHADER "$@"
}

with_amd() {
    VK_ICD_FILENAMES=$RADEON${ALSO:+:$ALSO} RADV_FORCE_FAMILY=navi21 "$@"
}

@test "SwiftShader gives lavapipe's core images, bit for bit, at 1080p" {
    "$BUILD/generate" arcade half 1920 1080 --rays 1
    check roughen half frame
    exits 0 halfres run frame --up core,hybrid-depth -o lavapipe
    HALFRES_POISON=255 exits 0 on_swiftshader halfres run frame --up core,hybrid-depth -o swiftshader
    holds '.device.name | test("SwiftShader")'
    diff -r lavapipe/frame swiftshader/frame
}

@test "the tolerances in docs/ci.md hold across drivers" {
    tolerance_for() {
        grep -F "| $1" "$ROOT/docs/ci.md" | grep -oP '`\K--m[^`]+'
    }
    for case in 'Any other upsample:--down checkerboard --up joint-bilateral,retouch,surface,facet' \
        '`spread`:--down spread --up bilateral' \
        'Computed AO:--ao-source ssao --reference-samples 64 --down checkerboard --up bilateral'; do
        read -ra flags <<<"${case#*:}"
        read -ra gates <<<"$(tolerance_for "${case%%:*}")"
        ((${#gates[@]}))
        rm -rf lavapipe swiftshader
        exits 0 halfres run terraces "${flags[@]}" -o lavapipe
        HALFRES_VALIDATE=1 exits 0 on_swiftshader halfres run terraces "${flags[@]}" -o swiftshader
        exits 0 halfres compare lavapipe swiftshader "${gates[@]}"
    done
}

@test "every score agrees across drivers" {
    exits 0 one_pair terraces --scores all -o lavapipe
    exits 0 on_swiftshader one_pair terraces --scores all
    # shellcheck disable=SC2016 # a jq variable
    holds '[., $other[0] | [.summary[0] | .. | numbers]] | transpose | all(.[0] - .[1] | fabs < 1e-4)' \
        stdout --slurpfile other lavapipe/report.json
}

@test "the default device has memory, and long texel buffers if there is a choice" {
    ALSO=$SWIFTSHADER:$LAVAPIPE exits 0 with_amd one_pair terraces
    holds '.device.name | test("llvmpipe")'
    exits 4 with_amd one_pair terraces
    exits 0 with_amd halfres devices
    holds '.devices[0] | .unusable == "it has no memory" and (.default | not)'
}

@test "a portability driver is listed" {
    jq --arg library "${SWIFTSHADER%/*}/libvk_swiftshader.so" \
        '.file_format_version = "1.0.1" | .ICD += {library_path: $library, is_portability_driver: true}' \
        "$SWIFTSHADER" >portability.json
    VK_ICD_FILENAMES=$PWD/portability.json exits 0 halfres devices
    holds '.devices[0].name | test("SwiftShader")'
}

@test "AMD's compiler builds every kernel, and fuses nothing in the exact ones" {
    for constants in 2,1,0,1,1,0,0,0,1 8,0,1,0,3; do
        with_amd count_instructions $constants "$BUILD"/spirv/*.spv "$BUILD"/spirv/folded/*.spv
    done | jq -s . >counts
    holds 'length > 100 and all(.Instructions > 0) and any(.Fused > 0)' counts
    holds '[.[] | select(.file | test("up_(linear|hybrid|hybrid_depth)(_tiled_x.)?.spv"))] | length > 0 and all(.Fused == 0)' counts
}
