#!/usr/bin/env bats
load helpers

# bats test_tags=exhaustive
@test "a kernel that joins a batch again is compiled from its present source" {
    cp -a "$ROOT"/{Makefile,cli,src,kernels,scripts} .
    source=kernels/strategies/down/point.glsl
    original=$(<$source)
    per_scale=$'#if SCALE == 8\nconst int UNUSED = 1;\n#endif'
    build_with() {
        printf '%s\n' "$@" >$source
        exits 0 env -u MAKEFLAGS -u BUILD make -s -j2 build/kernels.c CFLAGS=-O0 SPIRV_PASSES=--strip-debug
    }
    build_with "$original" "$per_scale"
    cp build/spirv/down_point_x2.spv wanted.spv
    build_with "${original/SCALE;/SCALE + 1;}" "$per_scale"
    exits 1 cmp build/spirv/down_point_x2.spv wanted.spv
    build_with "$original"
    build_with "$original" "$per_scale"
    cmp build/spirv/down_point_x2.spv wanted.spv
}
