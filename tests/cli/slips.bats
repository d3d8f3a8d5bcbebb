#!/usr/bin/env bats
# Dumps that do not line up, or hold other than they seem to.
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

setup_file() {
    export SLIPS=$BATS_FILE_TMPDIR/slips
    "$PYTHON" "$ROOT/tests/tools/make_slips.py" "$ROOT/testdata/arcade" "$SLIPS"
    one_pair "$SLIPS/clean" >"$SLIPS/clean.json"
}

# warns CASE TEXT...
warns() {
    exits 0 halfres inspect "$SLIPS/$1"
    says "${@:2}"
}

# is_clean CASE DECIBELS [OPTIONS]: the first frame scores as the clean capture, to so much.
is_clean() {
    exits 0 one_pair "$SLIPS/$1" "${@:3}"
    holds "(.frames[0].results[0].psnr - \$clean[0].frames[0].results[0].psnr | fabs) <= $2" stdout \
        --slurpfile clean "$SLIPS/clean.json"
}

@test "clean captures are silent" {
    exits 0 halfres inspect arcade bars terraces "$SLIPS"/{turned-all,codes,millimetres,both,unreal,noisy-ao,prefix,xy,stereographic}
    [ ! -s stderr ]
    holds '[.paths[:3][].evidence[1:][].verdict] | unique == ["aligned"]'
    holds '[.paths[4, 5].inputs.depth.kind, .paths[-2:][].inputs.normal.encoding] == ["standard", "linear", "xy", "stereographic"]'
}

@test "a buffer that is upside down is named, and the option cures it" {
    for role in depth normal ao; do
        warns turned-$role "$role.exr: is upside down" "--upside-down $role"
    done
    is_clean turned-depth 0 --upside-down depth --strict
    is_clean turned-all 0 --upside-down all --strict
    exits 0 halfres ssao "$SLIPS/turned-all" --samples 2 -o ssao.exr
    says '--upside-down all'
}

@test "shifted, foreign and anti-aliased buffers, a border and a lack of edges are warned of" {
    warns shifted 'ao.exr: is shifted by (2, 0)'
    warns foreign 'ao.exr' 'another frame'
    warns soft-depth 'depth.exr: is anti-aliased'
    warns soft-normal 'normal.exr: is anti-aliased'
    warns soft-ao 'ao.exr: is anti-aliased'
    warns smooth 'no edges at all'
    warns viewport '--crop 480x270+0+24'
    is_clean viewport 0 --crop 480x270+0+24 --strict
    exits 3 one_pair arcade --crop 481x10
    says 'does not hold 481x10+0+0'
    exits 2 one_pair arcade --crop 10x10+1
}

@test "an engine's buffers are checked, turned and cropped too" {
    exits 0 halfres downsample "$SLIPS/turned-all" --down min -o low
    rm low/pick.exr
    exits 0 halfres upsample arcade --up bilateral --low low -o wrong.exr
    says 'low/depth.exr: is upside down' '--upside-down low'
    exits 0 halfres upsample arcade --up bilateral --low low --upside-down low -o right.exr
    [ ! -s stderr ]
    exits 0 halfres run arcade --down min --up linear --low-ao low/ao.exr --result "mine=$SLIPS/turned-ao/ao.exr"
    says '--upside-down low-signal' '--upside-down result'
    exits 0 halfres downsample "$SLIPS/viewport" --down min -o padded
    exits 0 halfres upsample "$SLIPS/viewport" --up nearest --low padded --crop 480x270+0+24 -o cut.exr
    exits 0 halfres run arcade --down min --up nearest -o whole
    exits 0 halfres compare whole/arcade/min_nearest_x2.exr cut.exr --max-error 0
}

@test "other kinds of depth are named, and with the option give the clean result" {
    warns radial '--depth-kind radial'
    warns log '--depth-kind log'
    warns packed '--depth-packing bgr'
    for kind in radial log orthographic; do
        is_clean $kind 0.1 --depth-kind $kind --strict
    done
    is_clean packed 0.1 --depth-packing bgr --strict
    is_clean codes 0.1
    echo '{}' >empty.json
    exits 2 one_pair "$SLIPS/log" --camera empty.json --depth-kind log
    says --far
    exits 0 halfres ssao arcade --samples 8 -o clean.exr
    for kind in radial log; do
        exits 0 halfres ssao "$SLIPS/$kind" --depth-kind $kind --samples 8 -o $kind.exr
    done
    exits 0 halfres compare clean.exr radial.exr log.exr --min-psnr 35
}

@test "SSAO on parallel rays finds the view's size, and darkens only round the ball" {
    flags=(--depth-kind orthographic --near 1 --far 21 --radius 1 --samples 64)
    exits 0 halfres ssao "$SLIPS/ball" "${flags[@]}" -o ball.exr
    holds '.warnings == [] and .camera.normals == "view" and (.camera.view_height - 8 | fabs) < 0.05'
    check crop ball.exr corner.exr 20 20 YE
    exits 0 halfres inspect ball.exr corner.exr
    holds '[.paths[].files[0].channels[] | select(.name == "Y").min] | .[0] < 0.7 and .[1] == 1'
}

@test "an off-centre view with its projection gives the SSAO of the whole frame" {
    exits 0 halfres ssao arcade --radius 1 --samples 256 -o whole.exr
    exits 0 halfres ssao "$SLIPS/off-centre" --samples 256 -o part.exr
    holds '.warnings == [] and .camera.normals == "view"'
    jq '.projection[0] |= [.[0] * 300 / 480, 0, 0, 0] | .projection[1] |= [0, .[1] * 200 / 270, 0, 0]' \
        "$SLIPS/off-centre/camera.json" >whole.json
    exits 0 halfres ssao arcade --camera whole.json --crop 300x200+0+40 --samples 256 -o cropped.exr
    exits 0 halfres compare part.exr cropped.exr --min-psnr 50
    exits 0 halfres ssao "$SLIPS/off-centre" --camera arcade/camera.json --fov 42 --samples 256 -o centred.exr
    PYTHONPATH=$ROOT/tests/tools "$PYTHON" -B -c 'from images import read
part, centred = (abs(read("whole.exr", "Y")[40:240, :300] - read(name, "Y"))[50:150, :220].mean()
                 for name in ("part.exr", "centred.exr"))
assert part < 0.015 and part < centred, (part, centred)'
}

@test "messages name all that is missing, and the likely cause" {
    echo '{}' >empty.json
    exits 2 halfres ssao "$SLIPS/codes" --camera empty.json -o ssao.exr
    says '--fov, --radius, --near, --far'
    exits 0 halfres ssao arcade --fov 80 --samples 2 -o ssao.exr
    says 'about 55 degrees' --fov
    exits 3 one_pair "$SLIPS/half-size"
    says 'sizes differ' --low-ao
    exits 3 one_pair "$SLIPS/typeless"
    says 'saved as half floats'
    exits 1 halfres compare "$SLIPS"/{clean,turned-ao}/ao.exr --strict
    says 'is upside down' '--upside-down test'
    exits 0 halfres compare "$SLIPS"/{clean,turned-ao}/ao.exr --upside-down test --max-error 0 --strict
}

@test "normals that were clipped, or are not of unit length, are warned of" {
    warns clipped 'clipped by their format'
    warns long 'not of unit length'
    is_clean stereographic 0.01
}

@test "the channel and the file are chosen by evidence, or warned of" {
    is_clean ao-in-alpha 0
    says 'so A is read' --ao-channel
    is_clean depth-in-alpha 0
    warns ao-rivals 'differ from it (G)' --ao-channel
    warns baked 'not a screen-space effect'
    for case in both unreal prefix numbered; do
        is_clean $case 0 --strict
    done
    holds '[.frames[].name] == ["numbered.0009", "numbered.0010"]'
    exits 0 halfres inspect "$SLIPS/numbered" --frames 10
    holds '[.paths[].inputs.ao.file] | length == 1 and (.[0] | endswith("ao.0010.exr"))'
}

@test "inspect draws a contact sheet" {
    exits 0 halfres inspect "$SLIPS/turned-ao" -o sheet.png
    exits 0 halfres inspect "$SLIPS/turned-ao" --upside-down ao -o cured.png
    exits 0 halfres inspect arcade -o clean.png
    cmp cured.png clean.png
    exits 1 halfres compare clean.png sheet.png --min-psnr 25
    # The longest caption, of the fourth tile, is whole.
    PYTHONPATH=$ROOT/tests/tools "$PYTHON" -B -c 'from images import read
sheet = read("clean.png")
assert sheet[len(sheet) // 2:][:28, -220:].max() == 1'
    exits 2 halfres inspect arcade bars -o two.png
}

@test "compare leaves no channel, view or small difference out" {
    for case in z view tiny ids alpha lacking; do
        exits 1 halfres compare "$SLIPS"/{golden,new}-$case.exr --max-error 0
    done
    says 'lacks channels' '(Z)'
    exits 0 halfres compare "$SLIPS"/{golden,new}-z.exr --max-error 0 --channels R,G,B
    exits 0 halfres compare "$SLIPS"/tall.{exr,npy} --max-error 0
}

@test "--strict fails a broken effect, and JUnit carries the warning either way" {
    exits 0 one_pair arcade --ao "$SLIPS/white.exr" --min-psnr 30 --junit lax.xml
    grep -q '<system-err>warning: .*is constant' lax.xml
    exits 1 one_pair arcade --ao "$SLIPS/white.exr" --min-psnr 30 --junit strict.xml --strict
    holds '[.failures[].gate] == ["warning"]'
    check junit strict.xml >cases
    holds '.failures == "1"' cases
}

@test "every format gives its values, and a damaged or refused file says why" {
    "$PYTHON" "$ROOT/tests/tools/make_formats.py" formats
    exits 0 halfres compare formats/{golden,new} --max-error 1e-7 --strict
    holds '.results | length > 35'
    while read -r name text; do
        exits 3 halfres compare "formats/bad/$name"{,}
        says "$name: " "$text"
    done <formats/bad.txt
    exits 1 halfres compare formats/slices.dds{,} --strict
    says 'only the first is read'
    exits 1 halfres compare formats/golden/dxgi28.dds formats/srgb.dds --strict
    says 'its format is sRGB'
}
