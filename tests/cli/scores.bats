#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

@test "stability is that of padded frames run one by one, for colour too" {
    colour=(--signal-channels 'R,G,B' --peak 4 --down checkerboard --up bilateral --scale 4)
    check phases arcade light.exr
    exits 0 "$BUILD/halfres" run 'phase#' --signal 'phase#/light.exr' --frames 0-7 "${colour[@]}" -o slid
    exits 0 halfres run arcade --signal arcade/light.exr "${colour[@]}" --images shimmer -o out
    holds '.frames[0].results[0].channels | length == 3 and all(.stability > 0)'
    check stability arcade/light.exr slid out
}

# bats test_tags=exhaustive
@test "FLIP is flip-evaluator's for one to four channels, in run and in compare" {
    exits 0 one_pair arcade --signal arcade/light.exr --peak 2 --images exr,flip -o out
    result=out/arcade/checkerboard_hybrid_x2
    check flip arcade/light.exr $result.exr stdout ${result}_flip.png
    for names in Y RG RGBA; do
        check widen arcade/light.exr a.exr $names
        check widen $result.exr b.exr $names
        exits 0 halfres compare a.exr b.exr --scores flip --ppd $((15 * ${#names} + 6))
        check flip a.exr b.exr stdout
    done
    exits 0 halfres compare a.exr a.exr --max-flip 0
    exits 1 halfres compare a.exr b.exr --max-flip 0.001
    says 'FLIP 0.0' '--max-flip 0.001'
}

@test "ranking or gating by a score turns it on, and CSV and JUnit carry it" {
    exits 0 halfres run terraces --down min,checkerboard --rank-by stability
    holds '[.summary[].stability] | . == (sort | reverse)'
    holds '([.summary[].psnr] | . != (sort | reverse)) and (.summary[0] | has("flip") | not)'
    exits 1 one_pair terraces --min-stability 90 --max-flip 0.9 --junit junit.xml --format csv
    [[ $(head -n 1 stdout) == *,file,error,stability,settled_psnr,flip ]]
    grep -q 'failure message=".*stability .* is below --min-stability 90' junit.xml
    exits 0 one_pair terraces --format csv
    [[ $(head -n 1 stdout) == *,file,error ]]
}

@test "shards and --resume carry the new scores" {
    flags=(terraces bars --scores all --rank-by flip --min-stability 20 --up linear)
    exits 0 one_pair "${flags[@]}" -o whole
    for shard in 0 1; do
        exits 0 one_pair "${flags[@]}" --shard $shard/2 -o out
    done
    exits 0 halfres merge out
    cmp stdout whole/report.json
    exits 0 one_pair "${flags[@]}" -o whole --resume
    cmp stdout whole/report.json
    exits 0 one_pair terraces -o plain
    exits 0 one_pair terraces -o plain --resume --scores stability
    holds '.summary[0].stability > 0'
}
