#!/usr/bin/env bats
# Every kind of thread, under ThreadSanitizer. `make test-threads` runs it.
load ../cli/helpers

export ROOT=$BATS_TEST_DIRNAME/../..
export TSAN_OPTIONS="exitcode=99 suppressions=$BATS_TEST_DIRNAME/races.supp"

halfres() {
    setarch -R "$BUILD/threads/halfres" "$@" # its shadow memory needs fixed addresses
}

@test "decoding, building pipelines, scoring and writing do not race" {
    flags=(arcade terraces bars --scores all --images 'exr,png,error,low,shimmer' -o out --html page.html)
    HALFRES_VALIDATE=1 exits 0 halfres run --down checkerboard "${flags[@]}"
    rm out/bars/*.exr
    exits 0 halfres run --down checkerboard "${flags[@]}" --resume
    exits 0 halfres compare out/arcade out/arcade --scores flip
    exits 0 halfres upsample arcade --up linear --low out/arcade/checkerboard_x2_low -o up.exr
    exits 0 halfres recommend arcade terraces bars --down min,spread --up linear,facet --blur none,separable --scale 2
}
