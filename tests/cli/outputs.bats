#!/usr/bin/env bats
# bats file_tags=quick
load helpers

@test "an unwritable output is refused before any work" {
    touch file
    exits 3 one_pair terraces -o file/out
    says 'file/out: cannot be written'
    exits 3 one_pair terraces --html file/page.html
    [ ! -s stdout ]
}

@test "two outputs never share a file, however its path is spelt" {
    mkdir o
    ln -s o link
    for flags in '--html same --junit same' '-o ./o --html o/report.json' '-o o --junit link/report.json' \
        "--html o/../page --junit $PWD/page" '-o o --html link/terraces/checkerboard_hybrid_x2.exr'; do
        # shellcheck disable=SC2086 # several words
        exits 2 one_pair terraces $flags
        says 'is named for two outputs'
    done
}

@test "a full disk stops the batch and leaves no half file" {
    small_disk() (
        ulimit -f 16
        MESA_SHADER_CACHE_DISABLE=true one_pair "$@"
    )
    exits 3 small_disk arcade terraces -o out
    says 'checkerboard_hybrid_x2.exr: cannot be written' 'free some space'
    [ "$(find out -type f)" = out/report.json ]
    holds '.complete == false and .passed == false' out/report.json
    exits 3 one_pair terraces --junit /dev/full
    [ -c /dev/full ]
    exits 3 bash -c 'halfres strategies >/dev/full'
    says 'standard output'
}

@test "no output overwrites an input, by any path" {
    cp -rL terraces own
    ln -s own link
    echo own >list
    exits 0 halfres downsample own --down min -o low
    cp -r low low-before
    for command in 'downsample own --down min -o link' 'ssao own -o own/ao.exr' \
        'upsample own --up linear --low low -o link/../own/depth.exr' \
        'upsample own --up linear --low low -o low/pick.exr' 'run own --html own/normal.exr' \
        'run --list list --junit list' 'run bars own --junit link/ao.exr' \
        'compare own/ao.exr terraces/ao.exr --junit own/ao.exr'; do
        # shellcheck disable=SC2086 # the words of a command
        exits 3 halfres $command
        # The last word names the output.
        grep -Eq "error: ${command##* }(/depth.exr)?: is an input" stderr
    done
    diff -r own terraces/
    diff -r low low-before
}

@test "results written into a capture's own folder are not taken for its dumps" {
    cp -rL terraces own
    exits 0 halfres run own --down min --up nearest-depth,depth-switch -o .
    exits 0 halfres run own --down min --up nearest-depth,depth-switch -o .
}

@test "ssao may replace its own earlier output in a capture" {
    cp -rL "$DUMPS/bad-no-ao" own
    exits 0 halfres ssao own --samples 8 -o own/ssao.exr
    exits 0 halfres ssao own --samples 16 -o own/ssao.exr
    exits 0 one_pair own
    holds '.frames[0].inputs.ao.channels == ["Y"]'
}

@test "uncompressed EXRs hold the same pixels" {
    exits 0 one_pair terraces -o zip
    exits 0 one_pair terraces -o none --compression none
    (($(stat -c %s none/terraces/*.exr) > 4 * 253 * 143 && $(stat -c %s zip/terraces/*.exr) < 2 * 253 * 143))
    exits 0 halfres compare zip none --max-error 0
}
