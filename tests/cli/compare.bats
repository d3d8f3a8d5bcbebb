#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
# bats file_tags=quick
load helpers

@test "compare gives run's scores, and passes any gate for identical images" {
    exits 0 one_pair terraces -o out
    exits 0 halfres compare terraces/ao.exr out/terraces/*.exr "$DUMPS/near-png-alpha-0/ao.png"
    holds '[.results[0], $run[0].frames[0].results[0] | [.mse, .psnr, .ssim, .max_error_at]] | .[0] == .[1]' stdout --slurpfile run out/report.json
    says 'is compared with 1' --channels
    exits 0 halfres compare terraces/ao.exr "$DUMPS/near-png-alpha-0/ao.png" --channels R --max-error 0.002
    exits 0 halfres compare arcade/light.exr arcade/light.exr --min-psnr 999 --min-ssim 1 --max-error 0
    holds '.results[0] | .mse == 0 and .psnr == null and .ssim == 1 and (.channels | length) == 3'
}

@test "each failed gate gives exit 1, in the report, on standard error and in JUnit" {
    exits 1 halfres run terraces --down min --up nearest,bilateral --min-psnr 90 --min-ssim 0.1 --max-error 0.01 --junit junit.xml
    holds '(.passed | not) and [.failures[].gate] == ["min_psnr", "max_error", "min_psnr", "max_error"]'
    says 'terraces: min + nearest x2: PSNR' '--max-error 0.01'
    check junit junit.xml >cases
    holds '.tests == "2" and .failures == "2"' cases
    exits 1 one_pair terraces --min-ssim 0.9999
    exits 0 one_pair terraces --min-psnr 10 --min-ssim 0.1 --max-error 1
}

@test "a NaN never passes, nor does an SSIM that cannot be computed" {
    for value in nan inf; do
        check spoil terraces/ao.exr spoilt.exr $value
        exits 1 halfres compare terraces/ao.exr spoilt.exr --max-error 1e9
        says 'spoilt.exr: 1 values' '(4, 3)'
        exits "$([[ $value == nan ]] && echo 1 || echo 0)" halfres compare spoilt.exr spoilt.exr --max-error 0
    done
    check crop terraces/ao.exr a.exr 9 99 Y
    check spoil a.exr b.exr 0.5
    exits 1 halfres compare a.exr b.exr --min-ssim 0
}

@test "folders are matched by path, and fail on a missing or resized image" {
    exits 0 one_pair terraces bars arcade -o golden
    cp -r golden new
    exits 0 halfres compare golden new --max-error 0
    holds '.results | length == 3'
    mv new/bars/*.exr new/terraces/
    cp new/arcade/*.exr new/extra.exr
    exits 1 halfres compare golden new --junit junit.xml
    says 'bars/checkerboard_hybrid_x2.exr: is missing' 253x143 320x180 extra.exr
    check junit junit.xml >cases
    holds '.tests == "3" and .failures == "2"' cases
    mkdir empty
    exits 3 halfres compare empty new
    says 'nothing to compare'
    exits 1 halfres compare golden empty
}

@test "images that cannot be compared are refused" {
    exits 3 halfres compare terraces/ao.exr bars/ao.exr
    says 253x143 320x180
    exits 3 halfres compare arcade/ao.exr arcade/light.exr
    says --channels
    layered=$DUMPS/same-channels-arnold/render.exr
    exits 0 halfres compare "$layered" "$layered"
    exits 0 halfres compare "$layered" "$layered" --channels N
    exits 2 halfres compare terraces terraces/ao.exr
}
