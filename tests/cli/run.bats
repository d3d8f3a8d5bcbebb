#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

@test "run writes 16 core pairs a scale, whose scores agree with scikit-image" {
    exits 0 halfres run terraces --scale 2,4,8 -o out
    [ ! -s stderr ]
    cmp stdout out/report.json
    holds '.schema == 1 and .passed and .complete and .failures == [] and (.summary | length) == 48'
    holds '.frames[0] | .name == "terraces" and .width == 253 and .height == 143 and .error == null'
    holds '.frames[0].results[3].file == "terraces/min_hybrid_x2.exr"'
    holds '[.summary[].psnr] | . == (sort | reverse)'
    [ "$(find out -type f | wc -l)" = 49 ]
    check scores terraces/ao.exr out
}

@test "images and reports are the same bytes on every run and by every transfer" {
    for transfer in auto copy staging; do
        exits 0 halfres run terraces bars --down cover --up all --images exr,png,low -o $transfer --transfer $transfer
    done
    diff -r auto copy
    diff -r auto staging
}

@test "the summary pools the frames' errors and names the worst" {
    exits 0 one_pair terraces bars
    holds '([.frames[].results[0].mse] | add / 2 | -10 * log10) - .summary[0].psnr | fabs < 1e-9'
    holds '([.frames[].results[0].ssim] | add / 2) - .summary[0].ssim | fabs < 1e-9'
    holds '.summary[0].worst_frame == (.frames | max_by(.results[0].mse).name) and .summary[0].frames == 2'
}

@test "a terminal gets a ranked table and a progress bar, and a pipe neither" {
    script -qec 'halfres run terraces bars' /dev/null >screen
    grep -Eq '^ *1 +[a-z-]+ +[a-z-]+ +2 +[0-9.]+ +0\.[0-9]{4}' screen
    grep -Eq '\[#*-*\] [01]/2, [0-9]+:[0-9]{2} left' screen
}

@test "a frame of one pixel has no SSIM and a null PSNR" {
    "$BUILD/generate" terraces dot 1 1
    exits 0 halfres run dot --down all --up all --min-psnr 99
    holds '[.frames[0].results[] | .ssim == null and .max_error < 1e-6] | all'
    holds '.frames[0].results[0] | .mse == 0 and .psnr == null'
}

# bats test_tags=exhaustive
@test "cover and surface rank first by both scores, and retouch beats linear" {
    for scale in 2 4; do
        exits 0 "$BUILD/halfres" run arcade bars terraces --down all --up all --scale $scale
        holds '.summary | .[0].down == "cover" and .[0].up == "surface" and .[0] == max_by(.ssim)'
        holds '[.summary[] | select(.down == "point") | {(.up): .psnr}] | add | .retouch > .linear + 2 / $scale' stdout --argjson scale $scale
    done
}

@test "a sweep equals single runs, and only a sweep changes file names" {
    exits 0 halfres run terraces --down min --up linear,hybrid,masked-linear -o out \
        --normal-threshold 0.5,0.99999 --depth-threshold 0.01,0.1
    holds '[.frames[0].results[].file | ltrimstr("terraces/min_")] == ["linear_x2.exr",
        "hybrid_x2_nt0.5.exr", "hybrid_x2_nt0.99999.exr",
        "masked-linear_x2_dt0.01.exr", "masked-linear_x2_dt0.1.exr"]'
    exits 0 halfres run terraces --down min --up masked-linear --depth-threshold 0.1 -o one
    cmp one/terraces/min_masked-linear_x2.exr out/terraces/min_masked-linear_x2_dt0.1.exr
    holds '[., $sweep[0] | .frames[0].results[-1] | del(.file, .normal_threshold, .edge)] | .[0] == .[1]' stdout --slurpfile sweep out/report.json
    # Every result has the edges of the first value.
    holds '[$sweep[0].frames[0].results[].edge.pixels] | unique | length == 1' stdout --slurpfile sweep out/report.json
    holds '.frames[0].results[0].edge.pixels < $sweep[0].frames[0].results[-1].edge.pixels' stdout --slurpfile sweep out/report.json
}

@test "a pair that skips a frame is ranked separately, and the table says why" {
    exits 0 halfres run bars "$DUMPS/odd-no-normals" --down max
    holds '[.summary[] | [.rank, .frames, .up == "hybrid", has("ranked_apart")]] ==
        [[1, 2, false, false], [2, 2, false, false], [3, 2, false, false], [1, 1, true, true]]'
    exits 0 halfres run bars "$DUMPS/odd-no-normals" --down max --format table
    tr -d '\n' <stdout | grep -q 'Ranked separately: these ran on only 1 of 2 frames.* no normals'
}

# bats test_tags=exhaustive
@test "poison changes no byte of any command's output" {
    every_command() {
        "$BUILD/halfres" run ../terraces --down all --up all --scale 4 --reshade --images exr,mask,low -o all
        "$BUILD/halfres" run ../terraces --ao-source ssao --reference-samples 32 --down point --up joint-bilateral \
            --blur all --scores all --images exr,error,shimmer,flip -o ssao --html page.html --transfer staging
        "$BUILD/halfres" downsample ../terraces --down cover -o low
        "$BUILD/halfres" upsample ../terraces --up retouch --low low -o up.exr
        "$BUILD/halfres" ssao ../terraces --samples 8 --blur staggered -o ssao.exr
        "$BUILD/halfres" compare up.exr ssao.exr --scores flip
        "$BUILD/halfres" inspect ../terraces
    }
    for byte in 0 127 255; do
        mkdir $byte
        (cd $byte && HALFRES_VALIDATE=0 HALFRES_POISON=$byte MALLOC_PERTURB_=$byte every_command >printed)
    done
    diff -r 0 127
    diff -r 0 255
}

@test "tables fit 80 columns" {
    cp -rL terraces a-capture-with-quite-a-long-name-as-engines-give-them
    fits() {
        exits 0 halfres "$@" --format table
        (($(wc -L <stdout) <= 80))
    }
    fits run a-cap* --down most-representative --up joint-bilateral,hybrid --scores all --timings --normal-threshold 0.5,0.9
    grep -q '^Not shown: worst frame' stdout
    grep -q 'PSNR.*stability.*FLIP' stdout
    fits run terraces --down most-representative --up joint-bilateral
    fits inspect "$PWD"/a-cap* "$DUMPS/bad-no-ao"
    fits compare "$PWD"/a-cap*/ao.exr "$PWD"/a-cap*/ao.exr
    fits strategies
    fits devices
}

@test "reshaded results are marked, priced and ranked apart" {
    exits 0 halfres run bars --down point --up linear,retouch --reshade -o out
    holds '[.summary[] | [.rank, .reshade]] == [[1, null], [2, null], [1, true], [2, true]]'
    holds '.frames[0].results | .[2].psnr > .[0].psnr and .[2].file == "bars/point_linear_x2_reshade.exr"'
    holds '.frames[0].results[2].reshaded_fraction | . > 0 and . < 0.1'
}

@test "IDs decide retouch's surfaces" {
    exits 0 halfres run arcade --down point --up linear,retouch --images low -o plain
    exits 0 halfres run arcade --down point --up linear,retouch --images low -o ids --id arcade/id.exr
    holds '.frames[0] | .inputs.id.channels == ["Y"] and .results[1].psnr > .results[0].psnr + 1'
    exits 1 halfres compare {plain,ids}/arcade/retouch_offsets.exr --max-error 0
}

@test "a colour signal scores as scikit-image has it, and equals its channels run alone" {
    colour=(arcade --down cover --up all --signal arcade/light.exr --peak 4)
    exits 0 halfres run "${colour[@]}" -o out
    check scores arcade/light.exr out
    holds '[.frames[0].results[0].channels[].name] == ["R", "G", "B"]'
    exits 0 halfres run "${colour[@]}" --signal-channels G
    holds '[.frames[0].results[].channels[0]] == [$all[0].frames[0].results[].channels[1]]' stdout --slurpfile all out/report.json
}

@test "previews, error maps, masks and low-res buffers are written on request" {
    exits 0 one_pair terraces --images exr,png,error,mask,low -o out
    check pictures out/terraces/checkerboard_hybrid_x2 terraces/ao.exr
    check low terraces out/terraces/checkerboard_x2_low 2
    exits 0 one_pair terraces --images none -o bare
    [ "$(ls -A bare)" = report.json ]
}

@test "timings give each kernel's time and each result's cost" {
    exits 0 one_pair terraces --timings
    holds '[.frames[0].timings[] | select(.ms > 0).kernel] | sort ==
        ["down_checkerboard", "gather", "regions", "score", "up_hybrid"]'
    holds '.summary[0].timings | .up_ms > 0 and (.down_ms + .up_ms - .total_ms | fabs) < 1e-6'
}

@test "names stay text in JSON, CSV and JUnit" {
    name=$'=1+2,"x"<&\xff'
    cp -rL terraces "$name"
    exits 3 one_pair "$name" missing --format csv --junit junit.xml -o out
    check table stdout >rows
    holds '.[0].frame == "\u0027=1+2,\"x\"<&_" and .[0].psnr != "" and .[1].error != ""' rows
    iconv -f UTF-8 -t UTF-8 out/report.json >/dev/null
    [ -f "out/$(jq -r '.frames[0].results[0].file' out/report.json)" ]
    check junit junit.xml >cases
    holds '.classes == ["=1+2,\"x\"<&_", "missing"] and .errors == "1"' cases
}

@test "every command has help with examples, and the listings have every format" {
    exits 0 halfres --version
    grep -Eq '^halfres [0-9]+\.[0-9]+\.[0-9]+$' stdout
    for command in run downsample upsample compare ssao inspect merge export devices strategies; do
        exits 0 halfres $command --help
        grep -q "^  halfres $command" stdout
    done
    exits 0 halfres strategies
    holds '[.strategies[] | select(.core)] | length == 8'
    exits 0 halfres devices --format csv
    check table stdout >rows
    holds '[.[] | select(.default == "true")] | length == 1' rows
    exits 2 halfres run terraces --up hybird
    says "did you mean 'hybrid'"
    [ ! -s stdout ]
}

@test "devices are chosen by flag or environment, and a missing driver names its package" {
    HALFRES_DEVICE=nonesuch exits 4 one_pair terraces
    says nonesuch '0: '
    HALFRES_DEVICE=nonesuch exits 0 one_pair terraces --device lavapipe
    holds '.device.name | test("llvmpipe")'
    VK_ICD_FILENAMES=none.json VK_DRIVER_FILES=none.json exits 4 one_pair terraces
    says mesa-vulkan-drivers
    touch libvulkan.so.1 libvulkan.so
    LD_LIBRARY_PATH=$PWD exits 4 halfres devices
    says libvulkan1
}

@test "the kernels that promise the same bits everywhere are built so" {
    check exact "$BUILD"/spirv/{,folded/}{down_{min,max,checkerboard,most_representative_x{2,4,8},point},gather,regions}.spv \
        "$BUILD"/spirv/{,folded/}up_{nearest,linear,nearest_depth,hybrid,hybrid_depth}.spv \
        "$BUILD"/spirv/up_{nearest,linear,nearest_depth,hybrid,hybrid_depth}_tiled_x[248].spv
    exits 1 check exact "$BUILD"/spirv/up_bilateral.spv
}
