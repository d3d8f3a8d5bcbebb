#!/usr/bin/env bats
# A warning must be right: good captures give none, and each slip names its cure.
load helpers

setup_file() {
    export UNUSUAL=$BATS_FILE_TMPDIR/unusual
    "$PYTHON" -B "$ROOT/tests/tools/make_unusual.py" "$UNUSUAL" "$ROOT"/testdata/{arcade,bars,terraces}
}

@test "good but unusual captures give no warning" {
    mapfile -t folders <"$UNUSUAL/good"
    [ "${#folders[@]}" -ge 45 ]
    exits 0 one_pair "${folders[@]/#/$UNUSUAL/}" --strict
    exits 0 one_pair "${folders[@]/#/$UNUSUAL/}" --strict --ao-source ssao --radius 1 --reference-samples 2
}

# bats test_tags=exhaustive
@test "each slip names its cure, and the cure silences it" {
    local count=0
    while IFS='|' read -r folder options cure; do
        echo "$folder"
        read -ra options <<<"$options"
        read -ra cure <<<"$cure"
        exits 1 one_pair "$UNUSUAL/$folder" --strict "${options[@]}"
        says "${cure[*]}"
        exits 0 one_pair "$UNUSUAL/$folder" --strict "${options[@]}" "${cure[@]}"
        count=$((count + 1))
    done <"$UNUSUAL/slips"
    [ "$count" -ge 24 ]
}

@test "normals in any axes or curve give the SSAO of the plain ones" {
    exits 0 halfres ssao arcade --samples 8 -o plain.exr
    for case in left-handed z-up srgb-normals spheremap; do
        exits 0 halfres ssao "$UNUSUAL/arcade-$case" --radius 1 --samples 8 -o $case.exr
        exits 0 halfres compare plain.exr $case.exr --min-psnr 32
    done
}
