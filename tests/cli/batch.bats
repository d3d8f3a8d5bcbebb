#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

@test "frames of mixed sizes score as they do alone, and a bad one stops nothing" {
    exits 3 one_pair terraces arcade "$DUMPS/bad-truncated-exr" terraces -o out
    holds '[.frames[] | [.name, .error != null]] ==
        [["terraces", false], ["arcade", false], ["bad-truncated-exr", true], ["terraces-2", false]]'
    holds '.complete and (.passed | not) and .failures[0].frame == "bad-truncated-exr"'
    cmp out/terraces{,-2}/checkerboard_hybrid_x2.exr
    exits 0 one_pair arcade -o alone
    diff -r out/arcade alone/arcade
}

@test "sequences take #### and %04d" {
    for name in depth normal ao; do
        cp terraces/$name.exr $name.0008.exr
        cp bars/$name.exr $name.0010.exr
    done
    exits 3 one_pair --depth 'depth.####.exr' --normal normal.%04d.exr --ao 'ao.####.exr' --frames 8-10
    holds '[.frames[] | [.name, .width]] == [["depth.0008", 253], ["depth.0009", null], ["depth.0010", 320]]'
    exits 2 one_pair --depth 'depth.####.exr'
    says --frames
    exits 2 one_pair terraces --frames 1-2
}

@test "lists are read as Windows saves them" {
    mkdir 'sub dir'
    cp -rL bars 'sub dir/bär'
    for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE; do
        printf '\xef\xbb\xbfterraces \r\n\r\n# a note\r\n"sub dir\\bär"\r\n' | iconv -f UTF-8 -t $encoding >list
        exits 0 halfres inspect --list list
        holds '[.paths[].path] == ["terraces", "sub dir/bär"]'
    done
    printf 'terraces\r\n' | iconv -t UTF-16LE | exits 0 one_pair --list -
    echo bär >'sub dir/list'
    exits 0 one_pair --list 'sub dir/list'
    echo >list
    exits 3 one_pair --list list
    says 'list is empty'
}

# stop_with SIGNAL: stops a batch into `out` once it is on its third frame.
stop_with() {
    halfres run --list list -o out >stopped.json 2>stderr 3>&- &
    wait_for out/f003/min_linear_x2.exr
    kill "-$1" $!
    stopped=0
    wait $! || stopped=$?
}

resumes_to_the_whole() {
    touch -d '1 hour ago' out/f00[12]/*
    exits 0 halfres run --list list -o out --resume
    [ -z "$(find out/f00[12] -type f -mmin -30)" ]
    exits 0 halfres run --list list -o whole
    diff -r -x '.halfres-*.tmp' out whole
}

@test "Ctrl-C leaves a valid report of the finished frames, and --resume completes it" {
    make_frames 12
    stop_with INT
    [ "$stopped" = 130 ]
    cmp stopped.json out/report.json
    holds '(.complete or .passed | not) and (.frames | length >= 2 and length < 12 and all(.results | length == 16))' stopped.json
    exits 3 halfres merge stopped.json
    says incomplete
    resumes_to_the_whole
}

@test "--resume completes a batch that was killed" {
    make_frames 12
    stop_with KILL
    [ ! -e out/report.json ]
    resumes_to_the_whole
}

@test "--resume runs again what has other inputs, settings or images" {
    make_frames 4
    exits 0 one_pair --list list -o out
    cp "$DUMPS/odd-ao-constant/ao.exr" f001/ao.exr
    rm out/f002/*.exr
    echo damaged >>out/f003/checkerboard_hybrid_x2.exr
    touch -d '1 hour ago' out/*/*.exr
    exits 1 one_pair --list list -o out --resume --min-psnr 90
    [ "$(find out/*/ -type f -mmin +30)" = out/f004/checkerboard_hybrid_x2.exr ]
    exits 0 one_pair --list list -o out --resume --normal-threshold 0.5
    [ -z "$(find out/*/ -type f -mmin +30)" ]
}

@test "shards under GNU parallel share a folder, and merge to the unsharded run" {
    make_frames 5
    echo absent >>list
    exits 3 one_pair --list list -o whole
    exits 1 parallel --will-cite halfres run --down checkerboard --up hybrid --list list --shard {}/7 -o out ::: {0..6}
    sed 's/$/\r/' out/report-1-of-7.json | iconv -t UTF-16 >windows.json
    mv windows.json out/report-1-of-7.json
    exits 3 halfres merge out -o out --html page.html
    cmp stdout whole/report.json
    diff -r -x 'report-*' out whole
    [ -s page.html ]
}

@test "merge refuses shards that are missing, repeated, different or no reports" {
    one_pair terraces bars --shard 0/3 >a.json
    one_pair terraces bars --shard 1/3 >b.json
    one_pair terraces bars --shard 2/3 --peak 2 >peak.json
    one_pair terraces arcade --shard 2/3 >other.json
    jq '.schema = 2' a.json >later.json
    head -c 500 a.json >cut.json
    for case in 'a.json:1/3, 2/3' 'a.json a.json:both shard 0/3' 'a.json b.json peak.json:settings (peak)' \
        'a.json b.json other.json:not shards of one batch' 'later.json:upgrade' 'cut.json:not valid JSON' \
        'terraces/camera.json:not a report'; do
        # shellcheck disable=SC2086 # a list of files
        exits 3 halfres merge ${case%%:*}
        says "${case#*:}"
    done
}

@test "a batch runs under a cluster's limit on address space" {
    ulimit -v 700000
    HALFRES_VALIDATE=0 LP_NUM_THREADS=2 exits 0 "$BUILD/halfres" run arcade bars -o out
}
