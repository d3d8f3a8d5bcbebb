#!/usr/bin/env bats
# Folders of render targets whose names tell nothing.
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

setup_file() {
    export UNNAMED=$BATS_FILE_TMPDIR/unnamed
    "$PYTHON" -B "$ROOT/tests/tools/make_unnamed.py" "$UNNAMED" "$ROOT"/testdata/{arcade,bars,terraces}
}

# target FOLDER NAME: the file that the generator made under that name.
target() {
    echo "$1/$(sed -n "s/ $2\$//p" "$1/key.txt")".*
}

# unname CAPTURE PREFIX: copies its depth, normals and AO to PREFIX1.exr and so on.
unname() {
    cp "$1/depth.exr" "${2}1.exr"
    cp "$1/normal.exr" "${2}2.exr"
    cp "$1/ao.exr" "${2}3.exr"
}

# bats test_tags=exhaustive
@test "depth, normals and AO are found among decoys, in every engine's layout" {
    local count=0
    while read -r folder expected; do
        echo "$folder"
        exits 0 halfres inspect "$UNNAMED/$folder"
        holds '.paths | length == 1 and .[0].warnings == [] and
            ([.[0].inputs | .depth, .normal, .ao | .file // "-" | sub(".*/"; "") | sub("\\..*"; "")]
             | join(" ")) == $expected' stdout --arg expected "$expected"
        count=$((count + 1))
    done <"$UNNAMED/table"
    [ "$count" -eq 27 ]
}

@test "a padded depth is cropped to its viewport, and scores as the named files do" {
    folder=$UNNAMED/arcade-opengl
    exits 0 one_pair arcade --ao "$(target "$folder" ao)" --normal "$(target "$folder" normal)"
    mv stdout named.json
    exits 0 one_pair "$folder" --strict
    says 'viewport, 480x270+0+24' 'for the depth:' 'for the normals:' 'for the AO:'
    holds '(.frames[0].results[0].psnr - $named[0].frames[0].results[0].psnr | fabs) < 0.1' stdout \
        --slurpfile named named.json
    holds '.frames[0].inputs | .depth.crop == "480x270+0+24" and .ao.crop == null'
    exits 0 one_pair "$folder" --reference arcade/ao.exr --ao-channel Y --strict
    exits 0 one_pair "$folder" --crop 200x100+8+8
    holds '.frames[0] | .width == 200 and .height == 100'
}

# bats test_tags=exhaustive
@test "targets that are all padded alike are cropped too, and a flipped one is named" {
    "$PYTHON" "$ROOT/tests/tools/make_slips.py" "$ROOT/testdata/arcade" slips
    mkdir padded
    unname slips/viewport padded/rt
    exits 0 one_pair arcade
    mv stdout named.json
    exits 0 one_pair padded --strict
    holds '.frames[0].results[0].psnr == $named[0].frames[0].results[0].psnr' stdout --slurpfile named named.json

    for turned in depth normal ao; do
        unname slips/turned-$turned padded/rt
        exits 0 one_pair padded
        says 'is upside down' "--upside-down $turned"
        [ "$(grep -c warning: stderr)" -eq 1 ]
        exits 0 one_pair padded --upside-down $turned --strict
        holds '.frames[0].results[0].psnr == $named[0].frames[0].results[0].psnr' stdout --slurpfile named named.json
    done
}

@test "flipped AO is named even if it is too blurred to show edges" {
    unname arcade rt
    PYTHONPATH=$ROOT/tests/tools "$PYTHON" -B -c 'from scenes import Scene, save_image
scene = Scene("arcade")
save_image("rt3", scene.blurred(scene.ao, radius=6)[::-1])'
    mkdir blurred
    mv rt?.exr blurred
    exits 1 one_pair blurred --strict
    says '--upside-down ao'
    exits 0 one_pair blurred --strict --upside-down ao
}

@test "AO at low resolution only gets commands that work" {
    cp -r "$UNNAMED/arcade-low-only" low
    cp arcade/camera.json low
    exits 3 one_pair low
    says 'low resolution only' 'low-res depth in'
    grep -o "'halfres [^']*'" stderr | tr -d "'" >commands
    [ "$(wc -l <commands)" -eq 2 ]
    while read -ra words; do
        exits 0 "${words[@]}"
    done <commands
    mv upsampled.exr low
    exits 3 one_pair low
}

@test "where it is unsure it takes nothing, lists candidates and draws them" {
    cp -r "$UNNAMED/arcade-forward" unsure
    ao=$(target unsure ao)
    mv "$ao" kept.exr
    exits 3 halfres run unsure
    says 'neither names nor pixels' --ao 'inspect -o'
    exits 0 halfres inspect unsure -o sheet.png
    holds '.paths[0] | (.runnable | not) and .inputs.ao == null and
        ([.candidates[] | length] | max <= 5) and (.candidates.ao | length > 0)'
    exits 0 halfres inspect sheet.png
    holds '.paths[0].files[0] | .width > 960 and .height > 540'
    exits 0 halfres run unsure --ao kept.exr --down min --up linear --strict

    # Two frames in one folder.
    mkdir two
    unname arcade two/a
    unname bars two/b
    exits 3 one_pair two
    says 'which file holds the depth' a1.exr b1.exr
    exits 0 one_pair two --depth two/b1.exr --strict
    holds '.frames[0].inputs | [.normal.file, .ao.file] == ["two/b2.exr", "two/b3.exr"]'
}

@test "without the frame's depth, neither its low-res copy nor another buffer stands in" {
    cp -r "$UNNAMED/arcade-forward" lacking
    rm "$(target lacking depth)" "$(target lacking velocity)" "$(target lacking position)"
    exits 3 halfres ssao lacking --camera arcade/camera.json -o ssao.exr
    says 'which file holds the depth'
}

@test "names win, and a folder that they suffice for is not searched" {
    cp -r "$UNNAMED/arcade-deferred" named
    cp arcade/{depth,ao}.exr named
    exits 0 halfres run named --down min --up linear
    holds '.frames[0].inputs | .depth.file == "named/depth.exr" and .normal == null'
    [ ! -s stderr ]
}

@test "results in the folder and a damaged file do not mislead" {
    cp -r "$UNNAMED/bars-deferred" again
    exits 0 one_pair again -o out
    mv stdout first.json
    cp out/again/*.exr again
    head -c 600 "$(target again colour)" >again/rt999.exr
    exits 0 one_pair again
    says rt999.exr
    holds '.frames[0].inputs == $first[0].frames[0].inputs' stdout --slurpfile first first.json
}
