#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

@test "recommend gives the pairs that a full run finds unbeaten, cheapest first" {
    flags=(terraces --down "point,checkerboard,spread,min-max" --up "nearest,linear,hybrid,bilateral,facet" --scale 4)
    exits 0 "$BUILD/halfres" run "${flags[@]}" --scores stability,cost
    jq '[.summary[] | {name: [.down, .up], at: [.psnr, .stability, -.cost.fetches, -.cost.shaded]}] as $all |
        [$all[] | . as $own | select(all($all[]; .at == $own.at or ([.at, $own.at] | transpose | any(.[0] < .[1])))).name] | sort' \
        stdout >unbeaten.json
    exits 0 halfres recommend "${flags[@]}"
    holds '([.recommendations[] | [.down, .up]] | sort) == $unbeaten[0] and .tried_for_stability < .tried' stdout --slurpfile unbeaten unbeaten.json
    holds '[.recommendations[].cost.fetches] | . == sort'
    holds '.best.psnr == ([.recommendations[].psnr] | max) and [.budgets[].budget] == ["small", "middling", "large"]'
    eval "$(jq -r .best.export stdout)" >/dev/null
    [ -s shaders/passes.json ]
}

@test "it takes a limit and the user's shaders, and speaks plainly on a terminal" {
    cp "$ROOT/docs/examples/normal_aware.glsl" 'my up.glsl'
    exits 0 "$BUILD/halfres" recommend terraces --crop 96x64+80+60 --down checkerboard --up 'my up.glsl' --scale 2 --max-fetches 16
    holds '.tried > 6 and all(.recommendations[]; .cost.fetches <= 16) and any(.recommendations[]; .export | contains("'\''my up.glsl'\''"))'
    exits 2 halfres recommend terraces --down min --up linear --max-fetches 0.5
    says 'allows no pair'
    script -qec 'halfres recommend terraces --down checkerboard,spread --up bilateral,facet --scale 2' /dev/null >said
    grep -q 'On a middling budget, ship spread + facet' said
    script -qec 'halfres run terraces' /dev/null >said
    grep -q 'halfres recommend' said
}

@test "spread + facet beats the usual pair, and min-max costs twice the shading" {
    exits 0 "$BUILD/halfres" run arcade --down checkerboard,spread,min,min-max --up bilateral,facet,linear --scores stability,cost
    holds '[.summary[] | {key: "\(.down) \(.up)", value: .}] | from_entries |
        .["spread facet"].psnr > .["checkerboard bilateral"].psnr + 3 and
        .["spread facet"].stability > .["checkerboard bilateral"].stability + 2 and
        .["min-max linear"].psnr > .["min linear"].psnr + 3 and .["min-max linear"].cost.shaded == 0.5'
}

@test "both of min-max's layers pass through a low-res folder, and leave with it" {
    exits 0 halfres run terraces --down min-max --up retouch -o run
    exits 0 halfres downsample terraces --down min-max -o low
    exits 0 halfres upsample terraces --up retouch --low low -o staged.exr
    cmp staged.exr run/terraces/*.exr
    exits 2 halfres upsample terraces --up linear --low-ao low/ao.exr --down min-max -o half.exr
    exits 0 halfres downsample terraces --down min -o low
    [ ! -e low/far ]
}

@test "more slices and the surface blur each improve computed AO" {
    flags=(terraces --ao-source ssao --reference-samples 128 --down spread --up facet --blur "separable,surface")
    exits 0 "$BUILD/halfres" run "${flags[@]}" -o one
    exits 0 halfres run "${flags[@]}" --slices 2 -o two
    cmp {one,two}/terraces/reference.exr
    holds '[$one[0], . | .frames[0].results[].psnr] | .[1] > .[0] and .[3] > .[2] and .[3] > .[1]' stdout --slurpfile one one/report.json
    exits 2 halfres run "${flags[@]}" --slices 3
}

@test "the tuner climbs from the shipped constants" {
    exits 0 "$PYTHON" "$ROOT/scripts/tune.py" --halfres "$BUILD/halfres" --down point --up joint-bilateral --scale 4 terraces
    tuned=$(grep -oP 'On all captures: \K[\d.]+' stdout)
    exits 0 "$BUILD/halfres" run terraces --down point --up joint-bilateral --scale 4
    holds ".summary[0].psnr < $tuned - 0.01"
}
