#!/usr/bin/env bats
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

@test "the command reference is what the option table gives" {
    "$BUILD/describe" reference | diff - "$ROOT/docs/commands.md"
}

# bats test_tags=exhaustive
@test "the manual page is well-formed, and it and completion have every option of --help" {
    MANWIDTH=200 LC_ALL=C.UTF-8 man --warnings -l "$BUILD/halfres.1" >manual 2>stderr
    [ ! -s stderr ]
    shellcheck "$BUILD/halfres.bash"
    complete_line() {
        bash -c 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _halfres; echo "${COMPREPLY[*]}"' \
            "$BUILD/halfres.bash" halfres "$@"
    }
    for command in run recommend downsample upsample compare ssao inspect merge export; do
        for option in $(halfres $command --help | grep -oP '^  (-., )?\K--[a-z-]+'); do
            grep -qF -- "$option" manual
            [[ " $(complete_line $command --) " == *" $option "* ]]
        done
    done
    [ "$(complete_line ups)" = upsample ]
    [ "$(complete_line run --up linear,su)" = linear,surface ]
}

# Blocks marked `sh` run here; those marked `console` need root, a cluster or a long time.
# bats test_tags=exhaustive
@test "every command in the docs runs as written" {
    ln -s "$ROOT/testdata" .
    for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
        sed -n '/^```sh$/,/^```$/{/^```/!p}' "$page" >commands.sh
        PATH=$BUILD:$PATH exits 0 bash -euo pipefail commands.sh
    done
    [ -s out/all.html ]
}

@test "the CI recipe caches the folder that Mesa is told to fill" {
    folder=$(grep -oP 'MESA_SHADER_CACHE_DIR: \K\S+' "$ROOT/docs/ci.md")
    grep -qx " *path: $folder" "$ROOT/docs/ci.md"
    MESA_SHADER_CACHE_DISABLE=false MESA_SHADER_CACHE_DIR=$PWD/cache exits 0 "$BUILD/halfres" run terraces --down min --up linear
    [ "$(find cache -type f | wc -l)" -gt 1 ]
}

@test "every link in the docs leads to a file" {
    for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
        grep -oP '\]\(\K[^)#:]+(?=[)#])' "$page" >links || true
        while read -r link; do
            ls "$(dirname "$page")/$link"
        done <links
    done
}

@test "the generator is seeded, and testdata is what it makes" {
    "$BUILD/generate" terraces again 253 143
    exits 0 halfres compare terraces again --min-psnr 50
    "$BUILD/generate" arcade grainy 384 216 --step 40 --rays 4
    exits 0 halfres compare noisy/ao.exr grainy/ao.exr --min-psnr 50
    "$BUILD/generate" terraces other 253 143 --seed 2 --rays 4
    exits 1 halfres compare terraces/depth.exr other/depth.exr --min-psnr 50
    (($(du -sb "$ROOT/testdata" | cut -f1) < 3000000))
}
