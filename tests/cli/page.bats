#!/usr/bin/env bats
load helpers

@test "a long batch shows its worst frames, and the page is byte-stable" {
    make_frames 14
    exits 0 one_pair --list list --html page.html
    page_data page.html
    holds '.scored_frames == 14 and (.views | length) == 12 and
        ([.views[].psnr[0]] == ([.frames[].psnr[0]] | sort | .[:12]))' data.json
    exits 0 one_pair --list list --html again.html
    cmp page.html again.html
}

# bats test_tags=exhaustive
@test "pictures that would pass 30 MB are cropped" {
    "$BUILD/generate" arcade big 1600 900 --rays 1 --extras
    exits 0 "$BUILD/halfres" run big --signal big/light.exr --peak 4 --down core,point,spread \
        --up core,bilateral,depth-switch,facet --html page.html
    size=$(stat -c %s page.html)
    ((size > 10000000 && size < 30000000))
    page_data page.html
    holds '.views[0] | .width < 1600 and (.results | length == 42 and all(.picture))' data.json
}
