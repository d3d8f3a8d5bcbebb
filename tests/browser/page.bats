#!/usr/bin/env bats
# Needs `make` and `scripts/deps browser`. It leaves screenshots in build/screenshots.
load ../cli/helpers

export ROOT=$BATS_TEST_DIRNAME/../..

@test "the page works in Chromium, and hostile names stay text" {
    name='<img src=x onerror="document.title=1"><!--<script>{{data}}'
    cp -rL arcade "$name"
    exits 3 "$ROOT/build/halfres" run "$name" bars terraces 'x</script><img src=y>' \
        --down min,checkerboard,spread --up linear,hybrid,bilateral,facet --scale 2,4 \
        --timings --scores all --html page.html
    PATH=$ROOT/build:$PATH
    exits 0 halfres run "$name" --down min --up linear,nearest --shard 0/1 -o shards
    exits 1 halfres compare arcade/ao.exr shards/*/*.exr --max-error 0.01 --html compare.html
    exits 0 halfres run noisy --down spread --blur none,plane --up facet --scores all --rank-by blind --html blind.html
        cp "$ROOT/docs/examples/normal_aware.glsl" '<b>mine.glsl'
    exits 0 halfres recommend "$name" noisy --scale 2 --down checkerboard,spread --up 'bilateral,facet,<b>mine.glsl' --html advice.html
    rm -r "$name"
    exits 0 halfres merge shards --html merged.html
    "${PYTHON:-/usr/bin/python3}" "$BATS_TEST_DIRNAME/drive_page.py" page.html "$name" "$ROOT/build/screenshots"
}
