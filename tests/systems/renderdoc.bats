#!/usr/bin/env bats
# halfres-renderdoc on captures of our own. Needs `scripts/deps renderdoc`.
load ../cli/helpers
load ../drivers/setup

# record NAME LABEL...: makes NAME.rdc of terraces.
record() {
    local library
    library=$(dpkg -L librenderdoc | grep '/librenderdoc.so$')
    LD_PRELOAD=$library EGL_PLATFORM=surfaceless "$PYTHON" "$ROOT/tests/tools/make_rdc.py" terraces "$PWD/raw" "${@:2}"
    mv raw*.rdc "$1.rdc"
}

convert() {
    "$ROOT/scripts/halfres_renderdoc.py" "$@"
}

@test "labelled targets are found among decoys, and score as their source does" {
    record frame SceneDepth GBufferNormal SSAO SSAO_History
    echo damaged >bad.rdc
    exits 3 convert bad.rdc frame.rdc -o out
    says 'bad.rdc: cannot be opened' "ao is 'SSAO'"
    [ "$(cat stdout)" = out/frame ]
    exits 0 halfres compare terraces/ao.exr out/frame/ao.dds --max-error 0
    exits 0 one_pair out/frame terraces --strict
    holds '.frames[0].inputs.depth.kind == "standard" and (.frames[0].results[0].psnr - .frames[1].results[0].psnr | fabs) < 0.1'
}

@test "it lists the candidates when unsure, and takes names and an event" {
    record frame Target0 Target1 Target2 Target3
    exits 3 convert frame.rdc -o out
    says 'several textures could hold the ao' Target2 Target3 --ao
    [ ! -e out/frame ]
    exits 0 convert frame.rdc -o out --ao Target2
    exits 0 halfres compare terraces/ao.exr out/frame/ao.dds --max-error 0
    exits 0 convert frame.rdc -o out --ao Target2 --normal none --event 1
    [ ! -e out/frame/normal.dds ]
    exits 1 halfres compare terraces/ao.exr out/frame/ao.dds --max-error 0
    exits 3 convert frame.rdc -o out --ao Target2 --event 9999
    says 'no event 9999'
}
