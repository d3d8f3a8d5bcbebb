#!/usr/bin/env bats
# Needs `make` and `scripts/deps browser`. It leaves screenshots in build/screenshots.
load ../cli/helpers

export ROOT=$BATS_TEST_DIRNAME/../..

@test "the page works in Chromium, and hostile names stay text" {
    name='<img src=x onerror="document.title=1"><!--<script>{{data}}'
    cp -rL arcade "$name"
    exits 3 "$ROOT/build/halfres" run "$name" bars terraces 'x</script><img src=y>' \
        --down min,checkerboard,cover --up linear,hybrid,bilateral,surface --scale 2,4 \
        --timings --html page.html
    "${PYTHON:-/usr/bin/python3}" "$BATS_TEST_DIRNAME/drive_page.py" page.html "$name" "$ROOT/build/screenshots"
}
