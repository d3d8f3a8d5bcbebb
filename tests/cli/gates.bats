#!/usr/bin/env bats
# Gates that must not pass by mistake, and what they leave to look at.
# shellcheck disable=SC2016 # jq filters have variables of their own
# bats file_tags=quick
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

@test "a baseline that measured something else fails, and the difference is named" {
    cp -rL arcade own
    cp own/light.exr own/glow.exr
    ssao=(--ao-source ssao --reference-samples 4)
    differs() {
        local status=$1 said=$2 before after
        read -ra before <<<"$3"
        read -ra after <<<"$4"
        exits 0 "$BUILD/halfres" run own --down min --up linear "${before[@]}"
        mv stdout base.json
        exits "$status" one_pair own --down min --up linear "${after[@]}" --baseline base.json --max-drop 99
        says "$said"
    }
    differs 2 'with no --crop, but this run has --crop 120x60+0+0' '' '--crop 120x60'
    differs 2 '--crop 120x60+0+0, but this run has --crop 120x60+8+0' '--crop 120x60' '--crop 120x60+8+0'
    differs 2 '--peak 1, but this run has --peak 2' '' '--peak 2'
    differs 2 'with --ao-source capture' '' "${ssao[*]}"
    differs 2 'this run has --reference-samples 2' "${ssao[*]}" '--ao-source ssao --reference-samples 2'
    differs 1 'and this run SSAO with --radius 0.2' "${ssao[*]}" "${ssao[*]} --radius 0.2"
    differs 1 "the signal 'ao', and this run the signal 'light'" '' '--signal own/light.exr'
    differs 1 "the signal 'glow', and this run the signal 'light'" '--signal own/glow.exr' '--signal own/light.exr'
    mkdir gi shadow
    cp own/light.exr gi/0001.exr
    cp own/light.exr shadow/0001.exr
    differs 1 "the signal 'gi/', and this run the signal 'shadow/'" '--signal gi/0001.exr' '--signal shadow/0001.exr'
    differs 1 "with no --reference, and this run against the --reference 'ao'" '' "--reference $PWD/arcade/ao.exr"
    differs 1 'the channel R, and this run the channel B' '--ao own/light.exr --ao-channel R' '--ao own/light.exr --ao-channel B'
    differs 1 'a crop of the signal as it is stored' '--crop 120x60' '--crop 120x60 --upside-down all'

    exits 0 one_pair own -o base
    mv own/ao.exr own/SSAO_1240.exr
    exits 0 one_pair own --depth-kind linear --baseline base/report.json --strict
    rm -r own
    cp -rL bars own
    exits 1 one_pair own --baseline base/report.json --max-drop 99 -o out
    says 'own: the baseline scored a frame of 480x270, and this run a frame of 320x180'
    exits 1 halfres merge out/report.json
    cmp stdout out/report.json
}

@test "what the baseline does not cover is a warning, told once, and gone with the baseline" {
    exits 0 one_pair terraces -o base
    flags=(terraces bars --up linear -o out --resume)
    exits 0 one_pair "${flags[@]}" --baseline base/report.json
    says 'terraces: the baseline lacks checkerboard + linear x2' 'bars: the baseline lacks this frame'
    exits 1 one_pair "${flags[@]}" --baseline base/report.json --strict
    says 'skipped 2 of 2'
    holds '[.failures[].gate] == ["warning", "warning"] and all(.frames[]; .warnings | length == 1)'
    exits 0 one_pair "${flags[@]}" --strict
}

@test "channels that are constant and the same lift no score" {
    exits 0 one_pair terraces -o plain
    check pad terraces/ao.exr golden.exr
    check pad plain/terraces/*.exr new.exr
    exits 1 halfres compare golden.exr new.exr --min-psnr "$(jq '.summary[0].psnr + 1' stdout)"
    same='[.mse, .psnr, .ssim] == ($plain[0].frames[0].results[0] | [.mse, .psnr, .ssim]) and .constant_channels == ["G", "B", "A"]'
    holds ".results[0] | $same" stdout --slurpfile plain plain/report.json
    exits 0 one_pair terraces --signal golden.exr -o padded
    holds ".frames[0].results[0] | $same" stdout --slurpfile plain plain/report.json
    exits 0 halfres merge padded/report.json
    cmp stdout padded/report.json
    exits 0 halfres compare golden.exr golden.exr --min-psnr 99 --min-ssim 1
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

@test "the host, in every instruction set, and the kernels give the same scores" {
    flags=(arcade --signal arcade/light.exr --peak 4 --crop 271x70+100+100 --scores "stability,flip" --images "shimmer,flip")
    exits 0 one_pair "${flags[@]}" -o host
    HALFRES_SIMD=baseline exits 0 one_pair "${flags[@]}" -o baseline
    diff -r host baseline
    HALFRES_SIMD=avx2 exits 0 one_pair "${flags[@]}" -o avx2
    diff -r host avx2

    exits 0 one_pair "${flags[@]}" --scoring device -o device
    holds '[., $host[0] | .frames[0].results[0]] | (.[0].flip - .[1].flip | fabs) < 1e-5 and (map(del(.flip)) | .[0] == .[1])' \
        stdout --slurpfile host host/report.json
    exits 0 halfres compare host device --max-error 0.02
    VK_ICD_FILENAMES=/absent exits 0 halfres compare host baseline --scores flip
    HALFRES_COUNT_SUBMITS=1 HALFRES_POISON='' exits 0 halfres run terraces --transfer staging
    says 'submits: 1'
}

@test "a merged page shows the reference as the run read it, or not at all" {
    for change in '--invert ao' '--srgb ao' '--reference converged.exr --invert reference'; do
        read -ra flags <<<"$change"
        exits 0 one_pair noisy --crop 64x48 "${flags[@]}" --shard 0/1 -o out --html run.html
        page_data run.html
        mv data.json run.json
        exits 0 halfres merge out --html merged.html
        page_data merged.html
        holds '.views[0].reference | . != null and . == $run[0].views[0].reference' data.json --slurpfile run run.json
    done
    exits 0 one_pair noisy --crop 64x48 --sky-value 0.5 --shard 0/1 -o out
    exits 0 halfres merge out --html merged.html
    page_data merged.html
    holds '.views[0] | .reference == null and .results[0].picture != null' data.json
}
