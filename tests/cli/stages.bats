#!/usr/bin/env bats
# bats file_tags=quick
load helpers

# bats test_tags=exhaustive
@test "downsample then upsample equals run, bit for bit" {
    exits 0 halfres run terraces --down cover --up all --scale 4 -o out
    exits 0 halfres downsample terraces --down cover --scale 4 -o low
    check low terraces low 4
    for up in $(halfres strategies | jq -r '.strategies[] | select(.stage == "up").name'); do
        exits 0 halfres upsample "$DUMPS/bad-no-ao" --up "$up" --low low -o up.exr
        cmp up.exr "out/terraces/cover_${up}_x4.exr"
    done
}

@test "the same holds for device depth, packed normals, colour and reshading" {
    capture=(--depth "$DUMPS/near-kind-standard/depth.exr" --normal "$DUMPS/near-encoding-octahedral/normal.exr"
        --normal-encoding octahedral --signal terraces/normal.exr --peak 8)
    exits 0 halfres run "${capture[@]}" --down max --up hybrid --scale 8 --reshade -o out
    exits 0 halfres downsample "${capture[@]}" --down max --scale 8 -o low
    exits 0 halfres upsample "${capture[@]}" --up hybrid --low low --reshade -o up.exr
    holds '.settings.scale == 8 and .reshaded_fraction > 0'
    cmp up.exr out/depth/max_hybrid_x8_reshade.exr
}

@test "without pick.exr the picks are found by depth" {
    exits 0 halfres downsample arcade --down cover -o low
    exits 0 halfres upsample arcade --up surface --low low -o with.exr
    rm low/pick.exr low/normal.exr
    exits 0 halfres upsample arcade --up surface --low low -o without.exr
    exits 0 halfres compare with.exr without.exr --min-psnr 50
}

@test "an engine's low-res AO is taken with sizes rounded up or down" {
    exits 0 halfres downsample terraces --down checkerboard -o low
    exits 0 halfres upsample terraces --up hybrid --low low -o whole.exr
    exits 0 halfres upsample terraces --up hybrid --low-ao low/ao.exr --down checkerboard -o up.exr
    cmp whole.exr up.exr
    check crop low/ao.exr engine/HalfSSAO.exr 126 71 Y
    check crop low/depth.exr engine/HalfDepth.exr 126 71 R
    exits 0 halfres upsample terraces --up hybrid --low engine -o a.exr
    exits 0 halfres upsample terraces --up hybrid --low-ao engine/HalfSSAO.exr --down checkerboard -o b.exr
    exits 0 halfres compare whole.exr a.exr b.exr --min-psnr 45
}

@test "low-res buffers that do not fit are refused or doubted" {
    exits 0 halfres downsample terraces --down min -o low
    exits 3 halfres upsample bars --up linear --low low -o up.exr
    says 127x72 320x180
    exits 0 halfres upsample "$DUMPS/same-depth-large-unit" --up linear --low low -o up.exr
    says 'hardly resembles'
    cp low/depth.exr low/signal.exr
    exits 3 halfres upsample terraces --up linear --low low -o up.exr
    says --low-ao
}

@test "downsample clears what an earlier frame left in its folder" {
    exits 0 halfres downsample terraces --down min -o low
    cp low/ao.exr low/EngineSSAO.exr
    exits 0 halfres downsample "$DUMPS/bad-no-ao" --down max -o low
    says 'low/ao.exr: removed' 'low/EngineSSAO.exr: is older'
    rm low/EngineSSAO.exr
    exits 3 halfres upsample terraces --up linear --low low -o up.exr
    says 'no low-res AO'
    exits 0 halfres run terraces --down min --up linear --images low -o out
    cp -r "$DUMPS/odd-no-normals" . && rm terraces && mv odd-no-normals terraces
    exits 0 halfres run terraces --down min --up linear --images low -o out
    [ "$(echo out/terraces/min_x2_low/*)" = "$(echo out/terraces/min_x2_low/{ao,depth,pick}.exr)" ]
}
