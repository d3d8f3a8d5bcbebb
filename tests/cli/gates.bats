#!/usr/bin/env bats
# Gates that must not pass by mistake, and what they leave to look at.
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

@test "images that the last run did not write never pass" {
    exits 0 one_pair terraces bars -o golden
    cp -r golden new
    exits 0 one_pair terraces -o new
    exits 1 halfres compare golden new --max-error 0
    says 'new/bars/checkerboard_hybrid_x2.exr: is left over'
    exits 1 halfres compare golden/bars new/bars
    exits 0 halfres compare new golden --max-error 0
    says 'new/bars/checkerboard_hybrid_x2.exr: not compared'
    cp -r golden stopped
    VK_ICD_FILENAMES=/absent exits 4 one_pair terraces bars -o stopped
    exits 1 halfres compare golden stopped --max-error 0
    echo pixels >golden/shot.tga
    exits 1 halfres compare golden golden --strict
    says 'shot.tga: not compared'
}

@test "a folder takes one run at a time, but any number of shards" {
    mkdir out
    exits 3 flock --shared out halfres run terraces -o out
    says 'out: is locked'
    exits 3 flock --exclusive out halfres run terraces --shard 0/2 -o out
    exits 0 flock --shared out halfres run terraces --down min --up linear --shard 0/2 -o out
    mkdir out/.report-1-of-2.json.progress
    exits 3 flock out/.report-1-of-2.json.progress halfres run terraces --shard 1/2 -o out
}

@test "merge names stale, unfinished and missing shards at once, and its page has pictures" {
    make_frames 4
    for shard in 0 1 2 3; do
        exits 0 one_pair --list list --shard $shard/4 -o out
    done
    exits 0 halfres merge out --html page.html
    page_data page.html
    holds '.views | length == 4 and all(.reference and .results[0].picture)' data.json
    cp f001/depth.exr f001/ao.exr
    mkdir out/.report-1-of-4.json.progress
    rm out/report-2-of-4.json
    exits 3 halfres merge out
    says 'stale shards: 0/4' 'f001/ao.exr has changed' 'incomplete shards: 1/4' 'missing shards: 2/4'
}

@test "resuming loses no finished frame, and knows them by content" {
    exits 0 one_pair terraces bars -o out
    cp out/report.json first.json
    exits 3 one_pair teraces -o out --resume
    cmp first.json out/report.json
    exits 3 one_pair "$PWD/bars" teraces -o out --resume
    says 'skipped 1 of 2'
    holds '[.kept_frames[].name] == ["terraces"]'
    exits 0 one_pair terraces bars -o out --resume
    says 'skipped 2 of 2'
    cmp first.json out/report.json
}

@test "--baseline fails a drop or a lack, in a run and in a merge alike" {
    exits 0 one_pair terraces bars --scores stability -o base
    exits 0 one_pair terraces bars --baseline base/report.json
    jq '.frames[0].results[0].stability += 0.2 | .frames[1].results[0].psnr += 0.05 |
        .frames[1].results += [.frames[1].results[0] | .up = "linear"] |
        .frames += [.frames[0] | .name = "gone"]' base/report.json >better.json
    exits 1 one_pair terraces bars --baseline better.json -o whole
    holds '[.failures[].gate] == ["baseline", "baseline", "baseline"]'
    says 'terraces: checkerboard + hybrid x2: stability' 'bars: checkerboard + linear x2: is in the baseline' 'gone: is in'
    for shard in 0 1; do
        exits 1 one_pair terraces bars --baseline better.json --shard $shard/2 -o shards
    done
    exits 1 halfres merge shards
    cmp stdout whole/report.json
    exits 1 one_pair terraces bars --baseline better.json --max-drop 0.01 -o whole --resume
    holds '.failures | length == 4'
    exits 3 one_pair terraces bars --baseline base/report.json -o base
    exits 2 one_pair terraces --max-drop 1
}

@test "every released report serves as a baseline" {
    mapfile -t reports < <(grep -rl '"frames"' "$ROOT/tests/released" --include='*.json')
    ((${#reports[@]}))
    for report in "${reports[@]}"; do
        exits 1 one_pair terraces --baseline "$report" --peak "$(jq .settings.peak "$report")"
        holds '[.failures[].gate] | unique == ["baseline"]'
    done
}

@test "--allow-pixels counts pixels, and a failed comparison leaves a map and a page" {
    check spoil terraces/ao.exr spoilt.exr 7
    exits 0 halfres compare terraces/ao.exr spoilt.exr --max-error 0 --allow-pixels 1
    exits 0 halfres compare terraces/ao.exr spoilt.exr --max-error 0 --allow-pixels 0.003%
    exits 1 halfres compare terraces/ao.exr terraces/ao.exr spoilt.exr --max-error 0 --allow-pixels 0.002% \
        -o out --html page.html --junit junit.xml
    cmp stdout out/report.json
    holds '[.results[] | [.pixels_over, .error_map]] == [[0, null], [1, "spoilt_error.png"]]'
    [ "$(ls out)" = $'report.json\nspoilt_error.png' ]
    grep -qF '(4, 3)' junit.xml
    page_data page.html
    holds '.views | length == 1 and (.[0] | .worst == [4, 3] and .reference and .results[0].picture and .results[0].error)' data.json
    exits 2 halfres compare terraces/ao.exr spoilt.exr --allow-pixels 1
    exits 1 one_pair terraces --max-error 0.3 --allow-pixels 0 -o run
    over=$(jq '.frames[0].results[0].pixels_over' stdout)
    exits 0 one_pair terraces --max-error 0.3 --allow-pixels "$over"
    exits 1 halfres compare terraces/ao.exr run/terraces/*.exr --max-error 0.3 --allow-pixels $((over - 1))
}

@test "the host, in either instruction set, and the kernels give the same scores" {
    flags=(arcade --signal arcade/light.exr --peak 4 --crop 271x70+100+100 --scores "stability,flip" --images "shimmer,flip")
    exits 0 one_pair "${flags[@]}" -o host
    HALFRES_SIMD=baseline exits 0 one_pair "${flags[@]}" -o baseline
    diff -r host baseline
    exits 0 one_pair "${flags[@]}" --scoring device -o device
    holds '[., $host[0] | .frames[0].results[0]] | (.[0].flip - .[1].flip | fabs) < 1e-5 and (map(del(.flip)) | .[0] == .[1])' \
        stdout --slurpfile host host/report.json
    exits 0 halfres compare host device --max-error 0.02
    VK_ICD_FILENAMES=/absent exits 0 halfres compare host baseline --scores flip
    HALFRES_COUNT_SUBMITS=1 HALFRES_POISON='' exits 0 halfres run terraces --transfer staging
    says 'submits: 1'
}
