#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
# bats file_tags=quick
load helpers

# One batch reads every dump that tests/tools/make_dumps.py made.
setup_file() {
    export ALL=$BATS_FILE_TMPDIR/all.json
    halfres run "$DUMPS"/* --down checkerboard --up core,bilateral >"$ALL" 2>/dev/null || (($? == 3))
}

# frames PREFIX FILTER: true of every such frame, with $plain the source's results.
frames() {
    holds "(.frames[] | select(.name == \"same-plain\").results) as \$plain
        | [.frames[] | select(.name | startswith(\"$1\"))] | length > 0 and all($2)" "$ALL" >/dev/null || {
        jq -c ".frames[] | select(.name | startswith(\"$1\")) | [.name, .error, .warnings, .inputs, .results[3].psnr]" "$ALL"
        return 1
    }
}

reads_the_same() {
    frames "$1" '.results == $plain and .warnings == []'
}

reads_nearly_the_same() {
    frames "$1" '.warnings == [] and ([.results, $plain] | transpose | all(.[0].psnr - .[1].psnr | fabs < 0.1))'
}

warns() {
    frames "$1" ".error == null and (.warnings | any(test(\"$2\")))"
}

refuses() {
    frames "$1" ".results == [] and (.error | test(\"$2\"))"
}

@test "every EXR compression" {
    reads_the_same same-compression
    reads_nearly_the_same near-compression
}

@test "tiles, mip levels and line orders" { reads_the_same same-layout; }
@test "data windows are placed on the display window" { reads_the_same same-window; }
@test "PFM in either byte order" { reads_the_same same-pfm; }
@test "PNG is data, whatever its alpha" { reads_nearly_the_same near-png; }
@test "integer depth" { reads_nearly_the_same near-uint; }
@test "files are found by engines' words" { reads_the_same same-files; }
@test "channels are found among layers, parts and views" { reads_the_same same-channels; }
@test "linear depth in any unit or sign" { reads_the_same same-depth; }

@test "every kind of sky" {
    reads_the_same same-sky
    frames odd-sky-nan '.results == $plain'
    warns odd-sky-nan 'NaN depth'
    warns odd-sky-far '--sky-depth 1000'
    exits 0 halfres run "$DUMPS"/odd-sky-far --down checkerboard --up core,bilateral --sky-depth 1000
    holds '.frames[0].results == ($all[0].frames[] | select(.name == "same-plain").results)' stdout --slurpfile all "$ALL"
}

@test "depth kinds are found from the pixels" {
    reads_nearly_the_same near-kind
    frames near-kind '.inputs.depth.kind == (.name | split("-")[2])'
    frames odd-over-far '.results == $plain and .inputs.depth.kind == "linear" and .inputs.depth.sky_depth == 1'
    frames odd-blue '.results == $plain and .inputs.depth.channels == ["B"] and .inputs.depth.negative'
}

@test "a guessed depth kind names its flag, which settles it" {
    warns odd-flat '--depth-kind'
    frames odd-flat-cropped '.inputs.depth.kind == "standard"'
    exits 0 one_pair "$DUMPS"/odd-flat --depth-kind reversed
    holds '.frames[0] | .warnings == [] and .inputs.depth.kind == "reversed"'
    exits 0 one_pair terraces --depth-kind standard
    says 'check --depth-kind'
}

@test "normal encodings are found from the pixels" {
    reads_nearly_the_same near-encoding
    frames near-encoding '.inputs.normal.encoding == (.name | split("-")[2])'
    exits 0 one_pair terraces --normal-encoding biased
    says 'not of unit length'
}

@test "doubtful buffers get a warning" {
    warns odd-half 'half-precision'
    warns odd-long-normals 'not of unit length'
    warns odd-8-bit '8-bit'
    warns odd-ao-255 '--peak'
    warns odd-ao-constant 'constant'
    warns odd-preview 'not ao_preview.png'
    warns odd-ao-nan-sky 'count as 1'
    frames odd-ao-nan-sky '.results == $plain'
}

@test "without normals, core leaves out hybrid, and naming it is an error" {
    warns odd-no-normals "'hybrid' is left out"
    frames odd-no-normals '.results == [$plain[] | select(.up != "hybrid")]'
    exits 3 one_pair "$DUMPS"/odd-no-normals
    says 'no normals' hybrid --normal
}

@test "damaged files are refused by name and cause" {
    refuses bad-empty 'depth.exr: the file is empty'
    refuses bad-text 'depth.exr: not an EXR'
    refuses bad-truncated 'depth.(exr|png|pfm): .*truncated'
    refuses bad-damaged 'depth.(exr|png): .*damaged'
    refuses bad-deep 'depth.exr: a deep EXR'
    refuses bad-size 'depth.exr is 253x143 but .*ao.exr is 60x50'
    refuses bad-ao-nan 'ao.exr.* 3 NaN.* first at .5, 141.'
    refuses bad-no-depth 'no depth among its channels'
    refuses bad-no-ao '--ao-source ssao'
    mkfifo pipe.exr
    exits 3 halfres run pipe.exr absent
    says 'pipe.exr: is a pipe' 'absent: cannot be read'
}

@test "equal candidates are listed with the flag that chooses" {
    refuses bad-two-files 'SceneDepth.exr, depth.exr.*--depth'
    refuses bad-two-layers 'a.Depth.Z, b.Depth.Z.*--depth-channel'
    exits 0 one_pair "$DUMPS"/bad-two-files --depth "$DUMPS"/bad-two-files/SceneDepth.exr
    exits 0 one_pair "$DUMPS"/bad-two-layers --depth-channel a.Depth.Z
    exits 0 one_pair "$DUMPS"/same-channels-parts/render.exr --depth-channel depth_left/Z
    holds '.frames[0].inputs.depth.part == "depth_left"'
    exits 3 one_pair "$DUMPS"/bad-two-layers --depth-channel a.depth.z
    says "did you mean 'a.Depth.Z'"
    exits 2 one_pair terraces --normal-channels R,R,B
}

@test "a huge header is refused without allocating" {
    limited() (
        ulimit -v 200000
        "$BUILD/halfres" "$@"
    )
    for capture in "$DUMPS"/bad-huge-*; do
        exits 3 limited run "$capture"
        says 'too large' 7680x4320
        exits 3 limited compare "$capture"/depth.* terraces/ao.exr
        exits 3 limited inspect "$capture"
    done
    exits 3 limited run "$DUMPS/bad-damaged-attribute"
    says 'truncated or damaged'
}

@test "inspect shows channels, bad values and the reading, with no device" {
    export VK_ICD_FILENAMES=none.json
    exits 0 halfres inspect "$DUMPS"/{near-kind-reversed,bad-ao-nan,near-encoding-biased/normal.exr}
    holds '.paths[0] | .runnable and .inputs.depth.kind == "reversed"'
    holds '.paths[1] | (.runnable | not) and .files[0].channels[0].nan == 3 and .files[0].channels[0].max == 1'
    holds '.paths[2] | .inputs.normal.encoding == "biased" and (.problems[0] | test("no depth"))'
    exits 0 halfres inspect "$DUMPS"/same-channels-arnold/render.exr --format table
    grep -Eq '^N\.Y .* normal \(signed\)$' stdout
    exits 3 halfres inspect "$DUMPS"/bad-truncated-exr
}

@test "--sky-depth is a stored value, whatever --depth-range and the files' names are" {
    mkdir named unnamed
    PYTHONPATH=$ROOT/tests/tools "$PYTHON" - <<'EOF'
import numpy as np
from images import read, write
z = read("terraces/depth.exr")[..., :1]
sky = ~((abs(z) > 0) & (abs(z) < 1e9))
depth = np.where(sky, 0.8, 0.75 - 0.5 * abs(z)[~sky].min() / np.where(sky, 1, abs(z)))
write("named/depth.exr", depth.astype("float32"), ["Z"])
write("clip.exr", np.where(sky, 0, depth).astype("float32"), ["Z"])

EOF
    cp terraces/{normal,ao}.exr named
    cp named/depth.exr unnamed/1.exr
    cp named/normal.exr unnamed/2.exr
    cp named/ao.exr unnamed/3.exr
    one_pair terraces >whole.json
    for folder in named unnamed; do
        exits 0 one_pair $folder --depth-kind standard --depth-range 0.1,1 --sky-depth 0.8
        holds '.frames[0] | .inputs.depth.sky_depth == 0.8 and
            .results[0].geometry.pixels == $whole[0].frames[0].results[0].geometry.pixels' stdout --slurpfile whole whole.json
    done
    exits 0 one_pair terraces --depth clip.exr --depth-kind standard --depth-range -1,1 --sky-depth 0
    holds '[., $whole[0] | .frames[0].results[0].geometry.pixels] | .[0] == .[1]' stdout --slurpfile whole whole.json
}

@test "a JPEG is refused by name, with either extension" {
    for extension in jpg jpeg; do
        mkdir $extension
        cp terraces/depth.exr $extension
        printf '\xff\xd8\xff\xe0 and the rest of a header' >$extension/ao.$extension
        exits 3 halfres run $extension
        says "ao.$extension" 'JPEG is lossy'
    done
}

@test "halfres-renderdoc names a damaged cameras.json" {
    mkdir frame
    for text in '[{' '7' '[1]'; do
        echo "$text" >frame/cameras.json
        exits 3 "$PYTHON" "$ROOT/scripts/halfres_renderdoc.py" frame
        says 'frame: its cameras.json is damaged'
    done
}
