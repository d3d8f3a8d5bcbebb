#!/usr/bin/env bats
# Blurs as strategies: the built-in ones on any signal, and users' own.
# shellcheck disable=SC2016 # jq filters have variables of their own
load helpers

# blur NAME BODY [BEFORE]: writes NAME.glsl, with the body on its third line.
blur() {
    printf '%s\nfloat denoise(ivec2 texel) {\n%s\n}\n' "${3:-}" "$2" >"$1.glsl"
}

with_blur() {
    halfres run noisy --down spread --up facet --reference converged.exr --blur "$@"
}

@test "plane is what the manual states" {
    for scale in 2 4; do
        exits 0 halfres downsample noisy --down spread --scale $scale -o low$scale
        exits 0 halfres upsample noisy --low low$scale --blur plane --up nearest -o blurred.exr
        check_noise plane noisy low$scale $scale blurred.exr
    done
}

@test "on picked AO, all leaves out edge-radius, and plane leads with fewer fetches than surface" {
    exits 0 with_blur all --scores cost,stability
    holds '[.summary[].blur] | sort == ["none", "plane", "separable", "staggered", "surface"]'
    holds '.summary | .[0].blur == "plane" and .[-1].blur == "none" and .[0].psnr > .[-1].psnr + 4'
    holds '.summary | .[0].stability > .[-1].stability + 4'
    holds '.summary | map({key: .blur, value: .cost.fetches}) | from_entries
        | .none < .separable and .separable < .plane and .plane < .surface'
    exits 2 with_blur edge-radius
    says edge-radius '--ao-source ssao'
}

@test "a blur's fetches are added to the cost" {
    blur three 'return (lowSignal(texel - 1) + lowSignal(texel) + lowSignal(texel + 1)) / 3.0;'
    exits 0 with_blur none,three.glsl --scores cost
    holds '[.frames[0].results[].cost.fetches] | .[1] - .[0] - 3 / 4 | fabs < 1e-6'
}

@test "run, run --low and upsample blur alike, in both layers too" {
    for down in spread min-max; do
        exits 0 halfres run noisy --down $down --blur staggered --blur-radius 4 --up facet -o $down
        exits 0 halfres downsample noisy --down $down -o low-$down
        exits 0 halfres upsample noisy --low low-$down --blur staggered --blur-radius 4 --up facet -o staged.exr
        cmp staged.exr $down/noisy/*.exr
        exits 0 halfres run noisy --low low-$down --blur staggered --blur-radius 4 --up facet -o $down-engine
        cmp staged.exr $down-engine/noisy/*.exr
    done
}

@test "every channel of a signal is blurred as it would be alone" {
    exits 0 one_pair arcade --signal arcade/light.exr --peak 4 --blur plane
    mv stdout all
    exits 0 one_pair arcade --signal arcade/light.exr --signal-channels B --peak 4 --blur plane
    holds '.frames[0].results[0].mse == $all[0].frames[0].results[0].channels[2].mse' stdout --slurpfile all all
}

# bats test_tags=exhaustive
@test "each blur's template, given back, scores as its built-in does" {
    for language in glsl hlsl; do
        for name in $(names_of blur | grep -vxE 'none|edge-radius'); do
            exits 0 halfres export --blur "$name" --lang $language --template -o "$language/my-$name.$language"
        done
        exits 0 with_blur "separable,staggered,surface,plane,$(printf '%s\n' $language/* | paste -sd,)" \
            --blur-radius 3 --scores cost
        holds '.frames[0].results | [.[:4], .[4:]] | map(sort_by(.blur)) | transpose
            | length == 4 and all((.[0].psnr - .[1].psnr | fabs) < 1e-3 and .[0].cost.fetches == .[1].cost.fetches
                and .[0].cost.bytes <= .[1].cost.bytes)' # a user's own pass is stored with more bits
    done
}

@test "a user's blur is swept, and --resume notices an edit to it" {
    blur mine 'return mix(lowSignal(texel), lowSignal(texel + ivec2(BLUR_RADIUS, 0)), share);' 'PARAM(share, 0.0)'
    exits 0 with_blur none,mine.glsl --set share=0,0.5 --blur-radius 1 -o out
    holds '.frames[0].results | map(.params.share) == [null, 0, 0.5] and .[0].psnr == .[1].psnr and .[2].psnr > .[1].psnr'
    [ "$(find out -name '*.exr' | wc -l)" = 3 ]
    blur mine 'return share;' 'PARAM(share, 0.0)'
    exits 0 with_blur none,mine.glsl --set share=0,0.5 --blur-radius 1 -o out --resume
    holds '.frames[0].results | .[2].psnr < .[0].psnr'
}

@test "a blur that does not compile, hangs or gives NaN fails as an upsample does" {
    blur broken 'return nothing;'
    exits 3 with_blur broken.glsl
    says broken.glsl:3
    echo 'float upsample(ivec2 pixel) { return 1.0; }' >other.glsl
    exits 3 with_blur other.glsl
    says other.glsl denoise
    blur hole 'return texel == ivec2(5, 7) ? sqrt(lowSignal(texel) - 2.0) : 1.0;'
    exits 3 with_blur hole.glsl
    says hole.glsl NaN
    exits 3 with_blur hole.glsl --up nearest-depth,hybrid
    says hole.glsl NaN
    blur endless 'float v = lowSignal(texel); while (v < 2.0) v *= 0.5; return v;'
    exits 4 with_blur endless.glsl --timeout 20
    says endless.glsl hang
}

@test "lowSlope is the slope of inverse depth at the pick" {
    blur slope 'ivec2 p = lowPick(texel), x = ivec2(1, 0), y = ivec2(0, 1);
        vec2 before = q(p) - vec2(q(p - x), q(p - y)), after = vec2(q(p + x), q(p + y)) - q(p);
        vec2 expected = keyAt(p) >= 1e30 ? vec2(0) : mix(after, before, lessThan(abs(before), abs(after)));
        return float(distance(lowSlope(texel), expected) < 1e-7);' 'float q(ivec2 p) { return 1.0 / keyAt(p); }'
    exits 0 halfres run terraces --down spread --blur slope.glsl --up nearest -o out
    exits 0 halfres compare "$DUMPS/odd-ao-constant/ao.exr" out/*/*.exr --max-error 0
}

@test "the table and the CSV show the blur and the blind score" {
    exits 0 with_blur plane --scores blind --format table
    grep -E '^ *# +down .* blur .* blind' stdout
    exits 0 with_blur plane --scores blind --format csv
    check table stdout >rows
    holds '.[0] | .blur == "plane" and (.blind_psnr | tonumber) < (.psnr | tonumber)' rows
}
