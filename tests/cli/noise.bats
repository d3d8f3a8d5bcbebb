#!/usr/bin/env bats
# References, the blind score and the estimate of noise. blurs.bats has the denoisers.
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

@test "--reference changes what is scored against, and not what is sampled" {
    exits 0 one_pair noisy -o alone
    exits 0 one_pair noisy --reference converged.exr -o out --strict
    [ ! -s stderr ]
    cmp {alone,out}/noisy/checkerboard_hybrid_x2.exr
    check scores noisy/converged.exr out
    holds '.frames[0].inputs.reference.file == "noisy/converged.exr"'
    exits 0 halfres merge out/report.json
    cmp stdout out/report.json
}

@test "several references are averaged" {
    for seed in 1 2 3; do
        check_noise add_noise noisy/converged.exr still$seed.exr 0.05 $seed
    done
    check_noise average mean.exr still?.exr
    exits 0 one_pair noisy --reference still1.exr --reference still2.exr --reference still3.exr -o out
    check scores mean.exr out
}

@test "each frame of a sequence has its own reference" {
    cp -rL noisy shot1
    cp -rL noisy shot2
    cp noisy/converged.exr truth.0001.exr
    cp noisy/ao.exr truth.0002.exr
    exits 0 one_pair 'shot%d' --frames 1-2 --reference 'truth.####.exr'
    holds '[.frames[].inputs.reference.file] == ["truth.0001.exr", "truth.0002.exr"]'
}

@test "a reference is checked as any buffer is" {
    exits 3 one_pair noisy --reference bars/ao.exr
    says bars/ao.exr 320x180 384x216
    check_noise change noisy/converged.exr holed.exr nan
    exits 3 one_pair noisy --reference holed.exr
    says holed.exr NaN
    exits 3 one_pair noisy --reference absent.exr
    says absent.exr
    check_noise change noisy/converged.exr turned.exr flip
    exits 0 one_pair noisy --reference turned.exr
    says turned.exr '--upside-down reference'
    exits 0 one_pair noisy --reference turned.exr --upside-down reference --strict -o out
    check scores noisy/converged.exr out
}

@test "the reference counts in --resume, merge and baselines" {
    cp noisy/converged.exr truth.exr
    exits 0 one_pair noisy --reference truth.exr -o out
    mv stdout first
    exits 0 one_pair noisy --reference truth.exr --baseline first --strict
    exits 1 one_pair noisy --baseline first
    says reference
    cp noisy/ao.exr truth.exr
    exits 0 one_pair noisy --reference truth.exr -o out --resume
    check scores noisy/ao.exr out
    cp -rL noisy other
    exits 0 one_pair noisy other --shard 0/2 --reference converged.exr -o shards
    exits 0 one_pair noisy other --shard 1/2 -o shards
    exits 3 halfres merge shards
    says reference
}

# bats test_tags=exhaustive
@test "the blind score is NumPy's, in both layers, at every scale and with several channels" {
    for where in host device; do
        exits 0 halfres run terraces --down spread,min-max --up bilateral --scale 2,4,8 --scores blind \
            --scoring $where --images exr,low -o $where
        check_noise blind terraces/ao.exr $where
    done
    holds '.summary == $host[0].summary' stdout --slurpfile host host/report.json
    exits 0 one_pair arcade --signal arcade/light.exr --peak 4 --scores blind --images exr,low -o light
    check_noise blind arcade/light.exr light
}

@test "the blind score finds the true winner, and does not reward copying the noise as PSNR does" {
    chains=(noisy --down spread --blur 'none,separable,plane' --up 'nearest,bilateral,facet')
    exits 0 halfres run "${chains[@]}" --reference converged.exr --scores blind
    mv stdout truth
    exits 0 halfres run "${chains[@]}" --rank-by blind
    holds '[., $truth[0] | .summary[0] | [.blur, .up]] | .[0] == .[1]' stdout --slurpfile truth truth
    holds '[., $truth[0] | [.frames[0].results[].blind_psnr]] | .[0] == .[1]' stdout --slurpfile truth truth
    holds '.summary | sort_by(-.psnr)[1].blur == "none" and all(.[:4][]; .blur != "none")'
}

@test "the blind score is null where the picks are unknown" {
    exits 0 halfres downsample noisy --down spread -o low
    exits 0 halfres run noisy --low low --up facet --result shipped=noisy/converged.exr --scores blind
    holds '[.frames[0].results[].blind_psnr | type] == ["number", "null"]'
    rm low/pick.exr
    exits 0 halfres run noisy --low low --up facet --scores blind
    holds '.frames[0].results[0] | has("blind_psnr") and .blind_psnr == null'
    exits 0 halfres run noisy --low-ao low/ao.exr --down spread,point --up facet --scores blind -o out
    holds '[.frames[0].results[].blind_psnr] == [null, null]'
    exits 0 halfres run noisy --low-ao low/ao.exr --down spread,point --up facet --baseline out/report.json
    exits 2 halfres run noisy --low low --up facet --rank-by blind
    says 'no result can be ranked' pick.exr
    exits 1 halfres run noisy --low low --up facet --min-blind 0
    says undefined
}

@test "noise is the deviation that was added, as a share of the peak" {
    for deviation in 0.02 0.08; do
        check_noise add_noise noisy/converged.exr grain.exr $deviation
        exits 0 one_pair noisy --ao grain.exr
        holds ".frames[0].inputs.ao.noise / $deviation | . > 0.85 and . < 1.15"
    done
    exits 0 one_pair noisy --signal grain.exr --peak 2
    holds '.frames[0].inputs.signal.noise / 0.04 | . > 0.85 and . < 1.15'
    exits 0 halfres inspect noisy
    holds '[.. | .noise? // empty] | length == 1 and .[0] > 0.05'
}

@test "a noisy signal gets a note, which --strict lets pass, and a clean one gets none" {
    exits 0 one_pair noisy --strict
    says note: noisy/ao.exr --reference --blur '--rank-by blind'
    exits 0 one_pair arcade bars terraces
    [ ! -s stderr ]
    exits 0 one_pair arcade --signal arcade/light.exr --peak 4
    [ ! -s stderr ]
}

# bats test_tags=exhaustive
@test "heavy noise is not taken for anti-aliasing or a shift, but a foreign frame is still found" {
    for seed in 4 8 9; do
        check_noise redraw terraces/ao.exr tiled.exr 4 4 $seed
        exits 0 one_pair terraces --ao tiled.exr --strict
        check_noise redraw terraces/ao.exr single.exr 1 256 $seed
        exits 0 one_pair terraces --ao single.exr --strict
    done
    check crop arcade/ao.exr foreign.exr 384 216 Y
    check_noise redraw foreign.exr foreign.exr 4 512 1
    exits 1 one_pair noisy --ao foreign.exr --strict
    says 'another frame'
}

@test "gates follow the blind score, where PSNR against the noise points the other way" {
    chain() { halfres run noisy --down min-max --up bilateral --blur plane "$@"; }
    exits 0 chain --rank-by blind -o with
    exits 0 chain --blur-radius 0 --rank-by blind -o without
    holds '.summary[0].psnr > $with[0].summary[0].psnr + 0.2' stdout --slurpfile with with/report.json
    exits 1 chain --blur-radius 0 --baseline with/report.json
    holds '[.failures[].score] == ["blind_psnr"]'
    exits 0 chain --rank-by blind --baseline without/report.json --strict
    exits 0 chain --min-blind 19
    exits 1 chain --min-blind 19 --blur-radius 0
}

@test "a baseline tells references apart by the numbers in their names" {
    cp noisy/converged.exr rays_128.exr
    cp noisy/converged.exr rays_512.exr
    exits 0 one_pair noisy --reference rays_128.exr -o base
    exits 1 one_pair noisy --reference rays_512.exr --baseline base/report.json
    says rays_128 rays_512
}

@test "a noisy signal among its own references is warned of" {
    exits 1 one_pair noisy --reference ao.exr --reference converged.exr --strict
    says 'noisy/ao.exr: is both the noisy signal and a reference'
    exits 0 one_pair terraces --reference ao.exr --strict
}

@test "an engine's low-res AO needs no full-resolution one beside a reference" {
    exits 0 halfres downsample noisy --down spread -o low
    cp -rL noisy bare
    rm bare/ao.exr
    for capture in noisy bare; do
        exits 0 halfres run $capture --low low --blur plane --up facet --reference converged.exr -o out-$capture --html page.html
        check scores noisy/converged.exr out-$capture
    done
    cmp out-noisy/noisy/engine*.exr out-bare/bare/engine*.exr
    exits 3 halfres run bare --low low --up facet
    exits 3 one_pair bare --reference converged.exr
}
