#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

# same_choices FILE: stdout has that report's budgets, with the same figures.
same_choices() {
    holds '[$other[0], . | [.budgets[], .baseline | [.export, .psnr, .blind_psnr, .stability, .cost]]] | .[0] == .[1]' \
        stdout --slurpfile other "$1"
}

@test "--thorough gives the pairs that a full run finds unbeaten, cheapest first, with its figures" {
    flags=(terraces --down "point,checkerboard,spread,min-max" --up "nearest,linear,hybrid,bilateral,facet" --scale 4)
    exits 0 "$BUILD/halfres" run "${flags[@]}" --scores stability,cost
    jq '[.summary[] | {name: [.down, .up, .cost.bytes], at: [.psnr, .stability, -.cost.fetches, -.cost.shaded]}] as $all |
        [$all[] | . as $own | select(all($all[]; .at == $own.at or ([.at, $own.at] | transpose | any(.[0] < .[1]))))] | sort' \
        stdout >unbeaten.json
    exits 0 halfres recommend "${flags[@]}" --thorough
    holds '[.recommendations[] | {name: [.down, .up, .cost.bytes], at: [.psnr, .stability, -.cost.fetches, -.cost.shaded]}] |
        sort == $unbeaten[0]' stdout --slurpfile unbeaten unbeaten.json
    holds '.tried_for_stability < .tried and ([.recommendations[].cost.fetches] | . == sort)'
    holds '.best.psnr == ([.recommendations[].psnr] | max) and [.budgets[].budget] == ["small", "middling", "large"]'
    holds '.judged_by == "psnr" and all(.recommendations[]; .blur == "none") and .yours == []'
    exits 0 "$BUILD/halfres" recommend "${flags[@]}" --format csv
    [[ $(head -1 stdout) == down,up,scale,psnr,stability,fetches,shaded,export,blur,blur_radius,bytes* ]]
}

# bats test_tags=exhaustive
@test "the race on tiles chooses as --thorough does, on the host and on the device" {
    flags=(arcade bars terraces --down "min,checkerboard,spread" --up "linear,bilateral,depth-switch,facet" --scale "2,4")
    "$BUILD/halfres" recommend "${flags[@]}" --thorough >thorough.json
    exits 0 halfres recommend "${flags[@]}"
    same_choices thorough.json
    holds '.tried_on_whole_frames < .candidates / 2'
    exits 0 "$BUILD/halfres" recommend "${flags[@]}" --scoring device --transfer staging
    same_choices thorough.json
}

@test "stability decides among near equals, and the baseline is kept if nothing is clearly better" {
    exits 0 "$BUILD/halfres" recommend terraces --down checkerboard --max-fetches 8
    holds '.best.up == "nearest-depth" and all(.budgets[]; .up == "depth-switch" and (.keep_baseline | not))'
    exits 0 halfres recommend terraces --down checkerboard --up linear,bilateral --scale 2 --format table
    [ "$(grep -c 'keep the baseline' stdout)" = 3 ]
    exits 2 halfres recommend terraces --down min --up linear --max-fetches 0.5
    says 'allows no pair'
}

# bats test_tags=exhaustive
@test "a noisy signal gets a whole chain, by the blind score unless there is a reference" {
    flags=(noisy noisy noisy --down "checkerboard,spread" --up "bilateral,facet" --scale 2)
    exits 0 "$BUILD/halfres" recommend "${flags[@]}" --reference converged.exr
    holds '.judged_by == "psnr" and .blur_radii == [1, 2, 3] and (.best | has("blind_psnr") | not)'
    mv stdout referenced.json
    exits 0 "$BUILD/halfres" recommend "${flags[@]}"
    holds '.judged_by == "blind_psnr" and .baseline.blur == "separable" and .baseline.blur_radius == 2'
    holds '[$true[0], . | .budgets[1:][].export] | .[:2] == .[2:]' stdout --slurpfile true referenced.json
    holds '.budgets[0].max_fetches - 1.1 * .baseline.cost.fetches | fabs < 1e-6'
    holds 'all(.budgets[]; .blur != "none" and .blind_psnr >= .min_quality and .cost.fetches <= (.max_fetches // 1e9))'

    exits 0 halfres recommend noisy --down spread --up facet --scale 4 --blur plane,none --blur-radius 1 --format table
    grep -q '^Judged by blind PSNR' stdout
    grep -q 'baseline is checkerboard + bilateral x4, blur separable, radius 1' stdout
    grep -q 'ship spread + facet x4, blur plane, radius 1' stdout
    grep -q 'fetches and .* bytes per pixel' stdout
    [ ! -s stderr ]
    exits 0 "$BUILD/halfres" recommend terraces --down min --up linear --scale 4 --blur-radius 1
    says '--blur-radius has no effect'
}

@test "computed AO has its blurs searched, against the converged SSAO" {
    exits 0 halfres recommend terraces --crop 96x64+80+60 --ao-source ssao --reference-samples 64 --down spread --up hybrid,facet --scale 2
    holds '.judged_by == "psnr" and .baseline.blur == "separable" and (.settings.blur | index("plane") and (index("edge-radius") | not))'
}

@test "the export command is whole, and its shaders score as the advice says" {
    mkdir engine
    cp "$DUMPS"/near-kind-standard/{depth,ao}.* "$DUMPS"/near-encoding-biased/normal.* engine
    exits 0 "$BUILD/halfres" recommend engine --down spread --up facet --scale 2 --format table
    eval "$(sed -n '/ship spread/,$p' stdout | sed -n '/halfres export/,/-o shaders/p')" >/dev/null 2>stderr
    [ ! -s stderr ]
    exits 0 "$BUILD/halfres" recommend engine --down spread --up facet --scale 2
    holds '.best.export | test("--blur none .*--packed --depth-kind standard --normal-encoding biased")'
    mv stdout advice.json
    exits 0 "$BUILD/halfres" run engine --down min --up linear --export shaders --scores cost --strict
    holds '$advice[0].best as $best | .summary[] | select(.up == "shaders") |
        (.psnr - $best.psnr | fabs < 0.15) and .cost.bytes == $best.cost.bytes' stdout --slurpfile advice advice.json

    exits 0 "$BUILD/halfres" recommend arcade --signal arcade/light.exr --peak 4 --normal-encoding none --down min --up linear --scale 4
    holds '.best.export | contains("--signal-format half --channel-count 3 --depth-kind linear --normal-encoding none")'
    eval "$(jq -r .best.export stdout)" >/dev/null
}

@test "the user's shaders are entered beside ours, and told of even if they lose" {
    cp "$ROOT/docs/examples/normal_aware.glsl" 'my up.glsl'
    echo 'float upsample(ivec2 pixel) { return 0.5; }' >grey.glsl
    flags=(terraces --crop 96x64+80+60 --down checkerboard --up 'my up.glsl,grey.glsl' --scale 2 --max-fetches 16)
    exits 0 halfres recommend "${flags[@]}"
    holds '.tried > 6 and all(.recommendations[]; .cost.fetches <= 16)'
    holds '[.yours[].shaders] == [["my up.glsl"], ["grey.glsl"]] and .yours[1].psnr < .baseline.psnr and .yours[1].stability != 0'
    holds '.yours[0].export | contains("'\''my up.glsl'\''")'
    exits 0 "$BUILD/halfres" recommend "${flags[@]}" --format table
    grep -q 'Your grey.glsl wins no budget' stdout
}

# bats test_tags=exhaustive
@test "a user's shader gets its best partners, and no credit for two layers' blind score" {
    echo 'float upsample(ivec2 pixel) { return lowSignal(pixel / SCALE); }' >own.glsl
    flags=(noisy noisy noisy --down "checkerboard,point,min-max" --up "facet,own.glsl" --blur "none,separable,plane" --blur-radius 2 --scale 2)
    "$BUILD/halfres" recommend "${flags[@]}" --thorough >thorough.json
    exits 0 "$BUILD/halfres" recommend "${flags[@]}"
    holds '.yours == $thorough[0].yours and .yours[0].down != "min-max"' stdout --slurpfile thorough thorough.json
}

@test "a shader's NaN is told by a pixel of the frame, and not of the tiles" {
    echo 'float upsample(ivec2 p) { return lowSignal(p / SCALE) / float(keyAt(p) < 1e9); }' >sky.glsl
    exits 3 "$BUILD/halfres" run terraces --down min --up sky.glsl
    place=$(grep -oP 'at pixel \(.*?\)' stderr)
    exits 3 halfres recommend terraces arcade bars --down min --up linear,sky.glsl --scale 2
    says "$place"
}

@test "a command that cannot export its whole chain says so" {
    echo 'int2 pick(int2 texel) { return texel * SCALE; }' >first.hlsl
    echo 'float upsample(ivec2 pixel) { return lowSignalLinear(vec2(pixel) + 0.5); }' >own.glsl
    exits 0 "$BUILD/halfres" recommend terraces --crop 96x64+80+60 --down first.hlsl,cover --up own.glsl,surface --scale 4 --max-fetches 5
    holds '.best.export_caveat | contains("all in GLSL")'
    exits 0 "$BUILD/halfres" recommend terraces --crop 96x64+80+60 --ao-source ssao --reference-samples 32 --blur edge-radius \
        --down min --up linear --scale 4 --format csv
    grep -q 'leaves out the blur' stdout
}

@test "on a terminal it speaks plainly, and one bar covers the search" {
    script -qec 'halfres recommend arcade bars --down checkerboard,spread --up bilateral,facet --scale 2' /dev/null >said
    grep -q 'On a middling budget, ship spread + facet' said
    grep -oP '\] \K\d+(?=/100)' said >steps
    sort -nc steps
    (($(sort -u steps | wc -l) > 1))
    script -qec 'halfres run terraces' /dev/null >said
    grep -q 'halfres recommend' said
}

@test "the page has pictures of the baseline and each choice, and never replaces an input" {
    exits 0 halfres recommend bars --down checkerboard,spread --up bilateral,facet --scale 2 --html page.html
    page_data page.html
    holds '.views[0] | .labels[:2] == ["checkerboard + bilateral x2, blur none", "spread + facet x2, blur none"] and
        all(.results[]; .phases | length == 8) and (.results[1].focus | length == 2)' data.json
    holds '[.advice.budgets[].command] == [$advice[0].budgets[].export]' data.json --slurpfile advice stdout
    cp -rL bars own
    exits 3 halfres recommend own --down min --up linear --html own/ao.exr
    cmp own/ao.exr bars/ao.exr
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

# bats test_tags=exhaustive
@test "the tuner climbs from the shipped constants" {
    exits 0 "$PYTHON" "$ROOT/scripts/tune.py" --halfres "$BUILD/halfres" --down point --up joint-bilateral --scale 4 terraces
    tuned=$(grep -oP 'On all captures: \K[\d.]+' stdout)
    exits 0 "$BUILD/halfres" run terraces --down point --up joint-bilateral --scale 4
    holds ".summary[0].psnr < $tuned - 0.01"
}
