#!/usr/bin/env bats
# halfres-renderdoc on captures of our own. Needs `scripts/deps renderdoc ports`.
load ../cli/helpers
load ../drivers/setup

# under_renderdoc NAME SCRIPT ARGUMENT...: makes NAME.rdc. The script's stem is $PWD/raw.
under_renderdoc() {
    local library
    library=$(dpkg -L librenderdoc | grep '/librenderdoc.so$')
    "${display[@]}" env LD_PRELOAD="$library" PYTHONPATH="$ROOT/build/engines" "$PYTHON" "$ROOT/tests/tools/$2" "${@:3}" &&
        mv raw*.rdc "$1.rdc"
}

# record NAME LABEL...: makes NAME.rdc of terraces.
record() {
    EGL_PLATFORM=surfaceless under_renderdoc "$1" make_rdc.py terraces "$PWD/raw" "${@:2}"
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

@test "unlabelled targets are all saved for halfres to choose from, and names and an event are taken" {
    record frame Target0 Target1 Target2 Target3
    exits 0 convert frame.rdc -o out
    exits 0 one_pair out/frame terraces --strict
    holds '(.frames[0].results[0].psnr - .frames[1].results[0].psnr | fabs) < 0.1'
    exits 0 convert frame.rdc -o out --ao Target2
    exits 0 halfres compare terraces/ao.exr out/frame/ao.dds --max-error 0
    exits 0 convert frame.rdc -o out --ao Target2 --normal none --event 1
    [ ! -e out/frame/normal.dds ]
    exits 1 halfres compare terraces/ao.exr out/frame/ao.dds --max-error 0
    exits 3 convert frame.rdc -o out --ao Target2 --event 9999
    says 'no event 9999'
}

@test "Panda3D's frame goes to a ranking with no flags, and gives its camera" {
    local display=(xvfb-run -a)
    under_renderdoc panda make_panda_rdc.py "$PWD/raw"
    exits 0 convert panda.rdc -o out
    [ "$(cat stdout)" = out/panda ]
    holds '.near == 1 and (.far - 200 | fabs) < 0.1 and (.projection[1][1] - 2.7475 | fabs) < 0.001' out/panda/camera.json
    exits 0 halfres run out/panda --strict
    holds '.frames[0].inputs | .depth.kind == "standard" and .normal.encoding == "biased"'
    ao=$(jq -r '.frames[0].inputs.ao.file' stdout)
    exits 0 halfres compare raw-ao.png "$ao" --channels R --max-error 0
    exits 0 one_pair out/panda --strict --ao-source ssao --radius 1 --reference-samples 4
    holds '.frames[0].camera.normals == "view"'

    # A projection that the pixels contradict is not written.
    jq '[.projection[0][0] *= 2 | .projection[1][1] *= 2]' out/panda/camera.json >out/panda/cameras.json
    rm out/panda/camera.json
    exits 0 convert out/panda
    says 'camera.json is not written'
    [ ! -e out/panda/camera.json ]
}

@test "a Vulkan frame with default names and a discarded depth scores as its source does" {
    # RenderDoc 1.24 itself crashes at the end of about one such capture in ten.
    for _ in 1 2 3 4 5; do
        rm -f raw*.rdc
        ENABLE_VULKAN_RENDERDOC_CAPTURE=1 WGPU_BACKEND_TYPE=Vulkan \
            under_renderdoc vulkan make_vulkan_rdc.py terraces "$PWD/raw" && break
    done
    exits 0 convert vulkan.rdc -o out
    [ ! -e out/vulkan/depth.dds ]
    exits 0 halfres run out/vulkan terraces --down min --up bilateral --strict
    holds '.frames[0].inputs.depth.kind == "reversed" and (.frames[0].results[0].psnr - .frames[1].results[0].psnr | fabs) < 0.1'
}

@test "the saving half is Python 3.6, and runs as a script of RenderDoc's window" {
    record frame Target0 Target1 Target2 Target3
    EGL_PLATFORM=surfaceless PATH=/usr/bin:/bin exits 0 "$PYTHON" "$ROOT/tests/tools/renderdoc_window.py" \
        "$ROOT/scripts/halfres_renderdoc.py" frame.rdc
    grep -q '^Saved 4 textures in frame' stdout
    exits 0 convert frame
    exits 0 one_pair frame --strict
}
