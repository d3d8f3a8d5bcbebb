#!/usr/bin/env bats
# What released versions wrote must go on opening. tests/released/README.md says how each was made.
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

# holds_as_baseline REPORT ARGUMENTS...: a run with those arguments meets every score of the report,
# and fails each of them once it is raised.
holds_as_baseline() {
    local report=$1
    shift
    exits 0 halfres run "$@" --baseline "$report" --max-drop 0.001
    holds '[.frames[].results[] | .baseline.psnr - .psnr | fabs < 0.001] | length > 0 and all'
    jq '.frames[].results[] |= (.psnr += 1 | (.channels // empty)[].mse /= 1.26)' "$report" >raised.json
    exits 1 halfres run "$@" --baseline raised.json
    holds '[.failures[] | select(.score == "psnr")] | length == ($old[0] | [.frames[].results[]] | length)' \
        stdout --slurpfile old "$report"
}

@test "the shards and images of 1.0 still open" {
    released=$ROOT/tests/released/schema-1
    exits 0 halfres merge "$released"
    holds '. == $whole[0]' stdout --slurpfile whole "$released/report.json"
    exits 0 halfres upsample "$released/capture" --up hybrid --low "$released/capture/min_x2_low" -o again.exr
    exits 0 halfres compare "$released/capture/min_hybrid_x2.exr" again.exr --max-error 0
}

@test "every released report serves as a baseline" {
    cp -r "$ROOT"/tests/released/{schema-1/capture,1.1/*} .
    holds_as_baseline "$ROOT/tests/released/schema-1/report.json" capture capture --down min --up hybrid
    holds_as_baseline report.json capture --down min-max,spread --up facet,own.glsl --set gain=0.5,1 --scores all
    holds_as_baseline padded.json capture --down min --up linear --signal padded.exr
}

@test "a report of 1.1 opens whole, and the same command still gives it" {
    cp -r "$ROOT"/tests/released/{schema-1/capture,1.1/*} .
    exits 0 halfres merge report.json
    cmp stdout report.json
    exits 0 halfres run capture --down min-max,spread --up facet,own.glsl --set gain=0.5,1 --scores stability,flip,cost
    holds '[., $old[0] | del(.tool, .device, .frames[].inputs[].noise, (.frames[].results[], .summary[]).cost.bytes) | [paths(scalars)]] | .[0] == .[1]' stdout --slurpfile old report.json
    holds '[., $old[0] | [.settings, (.summary | del(.[].cost.bytes))] | [.. | scalars]] | transpose | all(.[0] == .[1] or (.[0] - .[1] | fabs < 1e-3))' \
        stdout --slurpfile old report.json
}

@test "a min-max folder and a user's shader of 1.1 give the image that they gave" {
    cp -r "$ROOT"/tests/released/{schema-1/capture,1.1/*} .
    exits 0 halfres upsample capture --up own.glsl --low min-max_x2_low -o again.exr
    exits 0 halfres compare min-max_own_x2.exr again.exr --max-error 1e-6
}

@test "an export keeps the files, textures and bindings of 1.1" {
    for released in "$ROOT"/tests/released/1.1/passes/*.json; do
        read -ra flags < <(jq -r '"--down \(.down) --up \(.up) --scale \(.scale) --lang \(.language)"' "$released")
        exits 0 halfres export "${flags[@]}" -o out
        holds '. as $new | $old[0] | (.passes | map(.bindings | length)) == ($new.passes | map(.bindings | length)) and
            ([paths(scalars) as $at | getpath($at) == ($new | getpath($at))] | all) and
            (.textures | length) == ($new.textures | length)' out/passes.json --slurpfile old "$released"
    done
}

@test "an export folder of 1.1 runs, and gives the image that run does" {
    exits 0 halfres run terraces --down checkerboard --up hybrid --export "$ROOT/tests/released/1.1/export" -o out
    exits 0 halfres compare out/terraces/{checkerboard_hybrid_x2,result_export}.exr --max-error 1e-4 --allow-pixels 0.05%
}
