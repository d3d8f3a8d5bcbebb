"""make_dumps.py CAPTURE DIR: saves one capture again in every way that tools do, and in bad ways.

Each folder of DIR is a capture. A name's first word says what to expect: `same` scores exactly as
`same-plain`, `near` within rounding, `odd` is read with a warning, and `bad` is refused.
"""
import json
import shutil
import struct
import sys
import zlib
from pathlib import Path

import numpy as np
import OpenImageIO as oiio

from images import (exr_header, read, spec_of, write, write_decreasing, write_images, write_pfm)

SOURCE, ROOT = Path(sys.argv[1]), Path(sys.argv[2])
DEPTH, NORMAL = read(SOURCE / "depth.exr", "Z"), read(SOURCE / "normal.exr")
AO = read(SOURCE / "ao.exr", "Y")
CAMERA = json.loads((SOURCE / "camera.json").read_text())
HEIGHT, WIDTH = DEPTH.shape
SKY = DEPTH > 1e9
ZERO, ONE = np.zeros_like(AO), np.ones_like(AO)
NEAR, FAR = 0.1, 1000.0
REVERSED = NEAR * (FAR / DEPTH.astype(float) - 1) / (FAR - NEAR)


def capture(name, without=()):
    """A copy of the source, less some of its files."""
    folder = ROOT / name
    folder.mkdir(parents=True)
    for file in "depth.exr", "normal.exr", "ao.exr", "camera.json":
        if Path(file).stem not in without:
            shutil.copy(SOURCE / file, folder)
    return folder


def replace(name, file, pixels, names, **options):
    write(capture(name, [Path(file).stem]) / file, pixels, names, **options)


def with_sky(pixels, value):
    return np.where(SKY if pixels.ndim == 2 else SKY[..., None], value, pixels).astype(np.float32)


def containers():
    capture("same-plain")
    for compression in "none", "rle", "zips", "piz":
        replace(f"same-compression-{compression}", "depth.exr", DEPTH, "Z",
                attributes={"compression": compression})
    for compression in "pxr24", "b44", "b44a", "dwaa", "dwab":
        replace(f"near-compression-{compression}", "ao.exr", AO, "Y", kind="half",
                attributes={"compression": compression})
    replace("same-layout-tiles", "normal.exr", NORMAL, "RGB", tile=32)
    replace("same-layout-random-tiles", "depth.exr", DEPTH, "Z", tile=16,
            attributes={"openexr:lineOrder": "randomY"})
    write_decreasing(capture("same-layout-decreasing") / "depth.exr", DEPTH, "Z")
    levels = [AO] + [ZERO[:max(HEIGHT >> i, 1), :max(WIDTH >> i, 1)]
                     for i in range(1, WIDTH.bit_length())]
    write_images(capture("same-layout-mipmap") / "ao.exr",
                 [(level, spec_of(level, "Y", tile=32,
                                  attributes={"textureformat": "Plain Texture"}))
                  for level in levels], "AppendMIPLevel")
    for name, order, newline in ("little", "<", "\n"), ("big", ">", "\n"), ("crlf", "<", "\r\n"):
        folder = capture(f"same-pfm-{name}", ["depth", "normal"])
        write_pfm(folder / "depth.pfm", DEPTH, order, newline)
        write_pfm(folder / "normal.pfm", NORMAL, order, newline)
    replace("near-png-16", "ao.png", AO, "Y", kind="uint16")
    replace("near-png-alpha-0", "ao.png", np.dstack([AO, AO, AO, ZERO]), "RGBA", kind="uint8")
    replace("near-uint", "depth.exr", (with_sky(DEPTH, 0) * 1e5).astype(np.uint32), "Z",
            kind="uint")


def windows():
    top = int(np.argmax(~SKY.all(1)))
    assert top > 0
    display = (0, 0, WIDTH, HEIGHT)
    replace("same-window-cropped", "depth.exr", DEPTH[top:], "Z", origin=(0, top), display=display)
    replace("same-window-overscan", "ao.exr", np.pad(AO, 7), "Y", origin=(-7, -7), display=display)
    replace("same-window-shifted", "normal.exr", NORMAL, "RGB", origin=(-40, 9),
            display=(-40, 9, WIDTH, HEIGHT))


def names():
    everything = ["depth", "normal", "ao"]
    for name, files in {"engine": ("SceneDepth.EXR", "WorldNormal.exr", "SSAO.exr"),
                        "affixes": ("f1_zbuffer_0.exr", "f1_NORMALS_0.exr", "f1_occlusion_0.exr"),
                        "shared": ("ao_test_depth.exr", "ao_test_n.exr", "ao_test_ao.exr")}.items():
        folder = capture(f"same-files-{name}", everything)
        for source, file in zip(everything, files):
            shutil.copy(SOURCE / f"{source}.exr", folder / file)
        (folder / "._depth.exr").write_bytes(b"resource fork")
    replace("same-channels-renderdoc", "depth.exr", np.dstack([DEPTH, AO, ZERO, ONE]), "RGBA")

    layers = np.dstack([DEPTH, NORMAL, AO])
    for name, channels in {
        "blender": [f"View Layer.{c}" for c in "Depth.Z Normal.X Normal.Y Normal.Z AO.R".split()],
        "arnold": ["Z", "N.X", "N.Y", "N.Z", "ao"],
        "flat": ["SceneDepth", "NX", "NY", "NZ", "Occlusion"],
    }.items():
        decoys = ["character.Z", "P.X", "P.Z"] + ["View Layer.Denoising Depth.Z"] * (name != "flat")
        decoys += [f"light{i}.R" for i in range(300 if name == "arnold" else 0)]
        write(capture(f"same-channels-{name}", everything) / "render.exr",
              np.dstack([layers] + [ONE] * len(decoys)), channels + decoys)

    def part(pixels, channels, name, view):
        return pixels, spec_of(pixels, channels, attributes={"name": name, "view": view})

    write_images(capture("same-channels-parts", everything) / "render.exr", [
        part(ONE, "Z", "character_right", "right"), part(ONE, "Z", "depth_left", "left"),
        part(DEPTH, "Z", "depth_right", "right"), part(AO, "Y", "ao.right", "right"),
        part(NORMAL, ["red", "green", "blue"], "normals.right", "right")])
    replace("same-channels-views", "depth.exr", np.dstack([DEPTH, ONE]), ["Z", "left.Z"],
            attributes={"multiView": ("right", "left")})


def depths():
    for name, value in {"0": 0, "inf": np.inf, "max": 3e38}.items():
        replace(f"same-sky-{name}", "depth.exr", with_sky(DEPTH, value), "Z")
    replace("same-sky-junk-normals", "normal.exr", with_sky(NORMAL, [np.nan, 7, -np.inf]), "RGB")
    replace("same-depth-negative", "depth.exr", -DEPTH, "Z")
    replace("same-depth-small-unit", "depth.exr", with_sky(DEPTH / 4096, 0), "Z")
    replace("same-depth-large-unit", "depth.exr", DEPTH * 1024, "Z")
    replace("near-kind-standard", "depth.exr", with_sky(1 - REVERSED, 1), "Z")
    replace("near-kind-reversed", "depth.exr", with_sky(REVERSED, 0), "Z")
    replace("near-kind-standard-inf-sky", "depth.exr", with_sky(1 - REVERSED, np.inf), "Z")
    replace("odd-sky-nan", "depth.exr", with_sky(DEPTH, np.nan), "Z")
    replace("odd-sky-far", "depth.exr", with_sky(DEPTH, 1000), "Z")
    replace("odd-over-far", "depth.exr", with_sky(DEPTH / 64, 1), "Z")
    replace("odd-blue", "depth.exr", np.dstack([ZERO, ZERO, -DEPTH]), "RGB")
    replace("odd-half", "depth.exr", with_sky(1 - REVERSED, 1), "Z", kind="half")
    replace("odd-8-bit", "depth.png", with_sky(DEPTH / 64, 0), "Y", kind="uint8")
    replace("odd-flat", "depth.exr", np.where(DEPTH < 6, 0.3, 0.6), "Z")
    replace("odd-flat-cropped", "depth.exr", np.where(DEPTH < 6, 0.97, 0.99)[9:], "Z",
            origin=(0, 9), display=(0, 0, WIDTH, HEIGHT))


def normals():
    folded = NORMAL[..., :2] / np.maximum(abs(NORMAL).sum(-1, keepdims=True), 1e-9)
    folded = np.where(NORMAL[..., 2:] < 0, np.copysign(1 - abs(folded[..., ::-1]), folded), folded)
    replace("near-encoding-biased", "normal.exr", with_sky(NORMAL / 2 + 0.5, 0), "RGB")
    replace("near-encoding-octahedral", "normal.exr", np.dstack([folded / 2 + 0.5, ZERO, ONE]),
            "RGBA")
    replace("near-encoding-octahedral-snorm", "normal.exr", folded, "RG")
    replace("near-encoding-xy", "normal.exr", np.dstack([NORMAL[..., :2] / 2 + 0.5, ZERO]), "RGB")
    replace("odd-long-normals", "normal.exr", NORMAL * 3, "RGB")
    replace("odd-world", "normal.exr", NORMAL @ np.array(CAMERA["world_to_view"])[:3, :3], "RGB")
    replace("odd-flipped", "normal.exr", NORMAL * [1, -1, 1], "RGB")
    capture("odd-no-normals", ["normal"])


def signals():
    replace("odd-ao-nan-sky", "ao.exr", with_sky(AO, np.nan), "Y")
    replace("odd-ao-255", "ao.exr", AO * 255, "Y")
    replace("odd-ao-constant", "ao.exr", ONE, "Y")
    write(capture("odd-preview") / "ao_preview.png", ZERO, "Y", kind="uint8")
    holed = AO.copy()
    holed[HEIGHT - 2, 5:8] = np.nan
    replace("bad-ao-nan", "ao.exr", holed, "Y")


def bad_files():
    whole = (SOURCE / "depth.exr").read_bytes()
    png = (ROOT / "near-png-16/ao.png").read_bytes()
    chunk = b"IHDR" + struct.pack(">2I5B", 60000, 60000, 8, 0, 0, 0, 0)
    for name, file, content in [
        ("empty", "depth.exr", b""),
        ("text", "depth.exr", b"depth goes here\n"),
        ("truncated-header", "depth.exr", whole[:60]),
        ("truncated-exr", "depth.exr", whole[:len(whole) // 2]),
        ("damaged-exr", "depth.exr", whole[:-900] + bytes(64) + whole[-836:]),
        ("damaged-attribute", "depth.exr", whole[:8] + b"note\0string\0\0\0\0\x7f" + whole[8:]),
        ("truncated-png", "depth.png", png[:len(png) // 2]),
        ("damaged-png", "depth.png", png[:900] + bytes([png[900] ^ 1]) + png[901:]),
        ("truncated-pfm", "depth.pfm", f"Pf\n{WIDTH} {HEIGHT}\n-1\n".encode() + bytes(99)),
        ("huge-exr", "depth.exr", exr_header("Z", 2_000_000, 1_000_000_000)),
        ("huge-png", "depth.png",
         png[:12] + chunk + struct.pack(">I", zlib.crc32(chunk)) + png[33:]),
        ("huge-pfm", "depth.pfm", b"Pf\n16000 16000\n-1\n"),
    ]:
        (capture(f"bad-{name}", ["depth"]) / file).write_bytes(content)
    deep = oiio.ImageBufAlgo.deepen(oiio.ImageBuf(str(SOURCE / "depth.exr")))
    assert deep.write(str(capture("bad-deep") / "depth.exr"))
    replace("bad-size", "ao.exr", AO[:50, :60], "Y")
    shutil.copy(SOURCE / "depth.exr", capture("bad-two-files") / "SceneDepth.exr")
    replace("bad-two-layers", "depth.exr", np.dstack([DEPTH, ONE]), ["a.Depth.Z", "b.Depth.Z"])
    replace("bad-no-depth", "depth.exr", np.dstack([NORMAL, NORMAL]), [*"RGB", "P.X", "P.Y", "P.Z"])
    capture("bad-no-ao", ["ao"])


for make in containers, windows, names, depths, normals, signals, bad_files:
    make()
