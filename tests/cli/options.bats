#!/usr/bin/env bats
# Every option that decides results, from the option table, against --resume and `merge`.
load helpers

# Two frames, with a second choice of every file and channel.
make_small_frames() {
    local frame name
    for frame in f1 f2; do
        mkdir $frame
        for name in depth:Z normal:RGB ao:Y light:RGB id:Y; do
            check crop "arcade/${name%:*}.exr" "$frame/${name%:*}.exr" 48 32 "${name#*:}"
        done
        cp arcade/camera.json $frame
        "$BUILD/halfres" downsample $frame --down min -o $frame/low
        "$BUILD/halfres" downsample $frame --down max --signal $frame/light.exr -o $frame/lit
        "$BUILD/halfres" downsample $frame --down max -o $frame/other
    done >/dev/null 2>&1
    for frame in 1 2; do
        cp f1/depth.exr depth$frame.exr
        check crop bars/depth.exr z$frame.exr 48 32 Z
        check crop bars/normal.exr n$frame.exr 48 32 RGB
        check crop terraces/ao.exr a$frame.exr 48 32 Y
        check crop bars/depth.exr id$frame.exr 48 32 Y
    done
    for name in first second; do
        "$BUILD/halfres" export --down min --up linear --lang glsl -o $name >/dev/null
    done
    sed 's/"ao_distance": *[0-9.]*/"ao_distance": 0.3/' arcade/camera.json >near.json
    printf 'PARAM(gain, 1)\nfloat upsample(ivec2 p) { return gain * lowSignal(p / SCALE); }\n' >gain.glsl
}

# change_for OPTION: sets `common` to what both runs have, and `changed` to what the second adds.
change_for() {
    local ssao=(--ao-source ssao --reference-samples 4 --samples 4)
    common=()
    case $1 in
    --down) changed=max ;;
    --up) changed=nearest ;;
    --scale) changed=4 ;;
    --normal-threshold | --depth-threshold | --peak) changed=0.5 ;;
    --reshade | --timings) changed= ;;
    --set) common=(--up gain.glsl) changed=gain=0.5 ;;
    --result) common=(--result mine=ao.exr) changed=theirs=ao.exr ;;
    --export) common=(--export first) changed=second ;;
    --low) common=(--low low) changed=other ;;
    --low-ao) common=(--low-ao low/ao.exr) changed=other/ao.exr ;;
    --low-signal) common=(--low-signal low/ao.exr) changed=other/ao.exr ;;
    --low-channels) common=(--low-signal lit/signal.exr --low-channels R) changed=B ;;
    --depth) changed='z#.exr' ;;
    --normal) changed='n#.exr' ;;
    --ao | --signal) changed='a#.exr' ;;
    --id) changed='id#.exr' ;;
    --reference) common=(--reference 'a#.exr') changed='z#.exr' ;;
    --depth-kind) changed=reversed ;;
    --normal-encoding) changed=biased ;;
    --sky-depth) changed=9 ;;
    --invert | --srgb) changed=ao ;;
    --sky-value) changed=0.5 ;;
    --depth-range) changed=0,0.9 ;;
    --crop) changed=20x20 ;;
    --upside-down) changed=all ;;
    --depth-packing) common=(--depth 'n#.exr' --depth-channel R) changed=rgb ;;
    --depth-channel) common=(--depth 'n#.exr' --depth-channel R) changed=B ;;
    --normal-channels) changed=B,G,R ;;
    --ao-channel) common=(--ao 'f#/light.exr' --ao-channel R) changed=B ;;
    --signal-channels) common=(--signal 'f#/light.exr') changed=B ;;
    --id-channels) common=(--id 'f#/light.exr') changed=B ;;
    --ao-source) changed=ssao ;;
    --blur) common=("${ssao[@]}") changed=staggered ;;
    --samples | --reference-samples | --seed | --blur-radius | --slices) common=("${ssao[@]}") changed=1 ;;
    --edge-threshold | --view-height | --fov | --near | --radius) common=("${ssao[@]}") changed=0.05 ;;
    --far) common=("${ssao[@]}") changed=77 ;;
    --camera) common=("${ssao[@]}") changed=near.json ;;
    --images) changed=png ;;
    --compression) changed=none ;;
    --scores) changed=cost ;;
    --ppd) common=(--scores flip) changed=30 ;;
    *) echo "$1 has no change to try" && return 1 ;;
    esac
}

# bats test_tags=exhaustive
@test "changing any option that decides results runs the frame again, and stops a merge" {
    make_small_frames
    shard() {
        HALFRES_VALIDATE=0 "$BUILD/halfres" run 'f#' --frames 1-2 --down min --up linear "${common[@]}" --shard "$@"
    }
    mapfile -t deciding < <("$BUILD/describe" deciding)
    ((${#deciding[@]} > 40))
    for option in "${deciding[@]}"; do
        echo "$option"
        change_for "$option"
        out="out$option"
        exits 0 shard 0/2 -o "$out"
        exits 0 shard 0/2 -o "$out" --resume
        says 'skipped 1 of 1'
        mv stdout first.json
        shard 0/2 -o "$out" --resume "$option" ${changed:+"$changed"} >stdout 2>stderr || true
        says 'skipped 0 of 1'
        jq '.shard.index = 1' stdout >second.json
        exits 3 "$BUILD/halfres" merge first.json second.json
        says 'have different settings'
    done
}

@test "shards agree on their files wherever each machine mounts them" {
    for machine in a b; do
        mkdir $machine
        cp -rL terraces $machine/f1
        cp -rL terraces $machine/f2
    done
    one_pair "$PWD/a/f#" --frames 1-2 --signal "$PWD/a/f#/ao.exr" --shard 0/2 >a.json
    one_pair "$PWD/b/f#" --frames 1-2 --signal "$PWD/b/f#/ao.exr" --shard 1/2 >b.json
    exits 0 halfres merge a.json b.json
    holds '.settings.files == {signal: "f#/ao.exr"}'
    for shard in 0 1; do
        mkdir -p m$shard/{depth,ao}
        for name in depth/1 depth/2 ao/1 ao/2; do
            cp "terraces/${name%/*}.exr" m$shard/$name.exr
        done
        halfres run --depth "$PWD/m$shard/depth/#.exr" --ao "m$shard/ao/#.exr" --frames 1-2 --down min --up linear \
            --shard $shard/2 -o shards >/dev/null
    done
    exits 0 halfres merge shards
}
