#!/usr/bin/env bats
load helpers

quick_ssao() {
    halfres ssao --samples 32 "$@"
}

@test "SSAO follows the ray-traced AO" {
    exits 0 halfres ssao arcade -o ssao.exr
    [ ! -s stderr ]
    check correlation arcade ssao.exr
}

@test "the noise repeats for a seed and changes with it" {
    exits 0 quick_ssao terraces -o a.exr
    exits 0 quick_ssao terraces -o b.exr --transfer staging
    exits 0 quick_ssao terraces -o c.exr --seed 1
    cmp a.exr b.exr
    exits 1 halfres compare a.exr c.exr --max-error 0.01
}

@test "every depth kind, and normals in world space, give the same AO" {
    exits 0 quick_ssao terraces -o plain.exr
    for name in near-kind-standard near-kind-reversed same-depth-negative odd-world; do
        exits 0 quick_ssao "$DUMPS/$name" -o $name.exr
        [ ! -s stderr ]
    done
    holds '.camera.normals == "world"'
    exits 0 halfres compare plain.exr [nso]*.exr --channels Y --min-psnr 45
}

@test "absent or disagreeing normals are rebuilt with a warning, and mirrored ones are mended" {
    exits 0 quick_ssao terraces -o plain.exr
    exits 0 quick_ssao "$DUMPS/odd-no-normals" -o odd-absent.exr
    says 'rebuilt from depth'
    exits 0 quick_ssao arcade --normal arcade/light.exr -o foreign.exr
    says 'disagree' 'rebuilt from depth'
    exits 0 quick_ssao "$DUMPS/odd-flipped" -o odd-mirrored.exr
    says 'view space is (x, -y, z)'
    exits 0 halfres compare plain.exr odd-*.exr --channels Y --min-psnr 35
}

@test "a missing camera value names its flag" {
    cp -r "$DUMPS/near-kind-reversed" own
    rm own/camera.json
    exits 2 quick_ssao own -o ssao.exr
    says --fov --radius
    exits 2 quick_ssao own -o ssao.exr --fov 45 --radius 1 --near 0.1
    says --far
    exits 0 quick_ssao own -o ssao.exr --fov 45 --radius 1 --near 0.1 --far inf
}

@test "camera.json is read as editors save it, and flags win over it" {
    printf '// camera\r\n{"scene": "a//b,]", "vfov_degrees": 45, "far": Infinity, /* m */ "ao_distance": "0.5",\r\n}\r\n' |
        iconv -t UTF-16 >camera.json
    exits 0 quick_ssao terraces --camera camera.json --fov 44 -o ssao.exr
    holds '.camera | .fov == 44 and .radius == 0.5'
    printf '{\n"vfov_degrees": 45,5}' >camera.json
    exits 3 quick_ssao terraces --camera camera.json -o ssao.exr
    says camera.json 'line 2'
    echo '{"vfov_degrees": "45,5"}' >camera.json
    exits 3 quick_ssao terraces --camera camera.json -o ssao.exr
    says vfov_degrees --fov
}

@test "run scores low-res SSAO against the full-resolution one, with the blur as a column" {
    exits 0 halfres run "$DUMPS/bad-no-ao" --ao-source ssao --down checkerboard --up bilateral --blur all -o out
    holds '(.summary | length == 6) and .summary[-1].blur == "none"'
    holds '.frames[0].results[3].file == "bad-no-ao/checkerboard_bilateral_x2_staggered.exr"'
    check scores out/bad-no-ao/reference.exr out
    exits 0 halfres ssao terraces --samples 512 -o converged.exr
    exits 0 halfres compare converged.exr out/bad-no-ao/reference.exr --max-error 0
}

@test "each frame of a sequence has its own camera" {
    for frame in 1 2; do
        cp -rL terraces shot$frame
        jq ".ao_distance = $frame" terraces/camera.json >cam.000$frame.json
    done
    exits 0 one_pair 'shot%d' --frames 1-2 --ao-source ssao --reference-samples 8 --camera 'cam.####.json'
    holds '[.frames[].camera | [.file, .radius]] == [["cam.0001.json", 1], ["cam.0002.json", 2]]'
    exits 2 one_pair terraces --ao-source ssao --camera 'cam.####.json'
    says --frames
    exits 0 one_pair terraces --fov 50
    says '--fov has no effect without --ao-source ssao'
}
