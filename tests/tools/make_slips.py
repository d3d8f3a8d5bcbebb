"""make_slips.py CAPTURE DIR: the capture again, with each slip that tools and people make."""
import json
import shutil
import sys
from pathlib import Path

import numpy as np

from images import read, write

SOURCE, OUT = map(Path, sys.argv[1:])
DEPTH, NORMAL, AO = (np.nan_to_num(read(SOURCE / f"{name}.exr"))
                     for name in ("depth", "normal", "ao"))
CAMERA = json.loads((SOURCE / "camera.json").read_text())
HEIGHT, WIDTH = DEPTH.shape[:2]
SKY, NEAR, FAR = DEPTH > 1e9, CAMERA["near"], CAMERA["far"]


def save(case, **changed):
    for name, pixels in {"depth": DEPTH, "normal": NORMAL, "ao": AO, **changed}.items():
        if pixels is not None:
            is_bytes = pixels.dtype == np.uint8
            write(OUT / case / f"{name}.{'png' if is_bytes else 'exr'}", pixels,
                  ["Y", "RG", "RGB", "RGBA"][pixels.shape[2] - 1],
                  kind="uint8" if is_bytes else "float")
    shutil.copy(SOURCE / "camera.json", OUT / case)


def resolved(pixels):
    """As if an edge covered a third of each pixel beside it."""
    return (2 * pixels + np.roll(pixels, (1, 1), (0, 1))) / 3


def placement():
    save("clean")
    save("turned-depth", depth=DEPTH[::-1])
    save("turned-normal", normal=NORMAL[::-1])
    save("turned-ao", ao=AO[::-1])
    save("turned-all", depth=DEPTH[::-1], normal=NORMAL[::-1], ao=AO[::-1])
    save("shifted", ao=np.roll(AO, 2, 1))
    save("foreign", ao=AO[:, ::-1])
    save("soft-depth", depth=resolved(np.minimum(DEPTH, 200)))
    save("soft-ao", ao=resolved(AO))
    save("noisy-ao", ao=np.random.default_rng(1).binomial(8, AO.clip(0, 1)) / 8)
    save("soft-normal", normal=(np.roll(NORMAL, (1, 1), (0, 1)) + 3 * NORMAL
                                + np.roll(NORMAL, (-1, -1), (0, 1))) / 5)
    save("viewport", **{name: np.pad(pixels, ((24, 0), (0, 40), (0, 0)))
                        for name, pixels in dict(depth=DEPTH, normal=NORMAL, ao=AO).items()})
    save("smooth", depth=2 + np.indices(DEPTH.shape)[0] / 500)


def values():
    rows, columns = np.indices(DEPTH.shape)[:2] + 0.5
    focal = HEIGHT / (2 * np.tan(np.radians(CAMERA["vfov_degrees"]) / 2))
    stretch = np.sqrt(1 + ((columns - WIDTH / 2) ** 2 + (rows - HEIGHT / 2) ** 2) / focal ** 2)
    z = DEPTH.astype(float)
    save("radial", depth=z * stretch)
    save("log", depth=np.where(SKY, 1, np.log1p(z) / np.log1p(FAR)))
    save("orthographic", depth=np.where(SKY, 1, (z - NEAR) / (FAR - NEAR)))
    save("codes", depth=np.round(np.where(SKY, 1, (1 - NEAR / z) / (1 - NEAR / FAR)) * (2**24 - 1)))
    save("millimetres", depth=np.where(SKY, 0, np.round(np.minimum(z, 65) * 1000)))
    code = np.round(np.where(SKY, 0, z / FAR) * (2**24 - 1)).astype(int)
    save("packed", depth=(code >> [16, 8, 0] & 255).astype(np.uint8))
    save("clipped", normal=np.maximum(NORMAL, 0))
    save("long", normal=3 * NORMAL)
    save("stereographic", normal=np.dstack([
        NORMAL[..., :2] / (NORMAL[..., 2:] + 1) / 1.7777 / 2 + 0.5, z % 1]))
    save("xy", normal=NORMAL[..., :2] / 2 + 0.5)


def views():
    """A part of the frame is an off-centre view, whose matrix is OpenGL's."""
    left, top, width, height = 0, 40, 300, 200
    focal = HEIGHT / (2 * np.tan(np.radians(CAMERA["vfov_degrees"]) / 2))
    right, up = 2 * (left - WIDTH / 2) / width + 1, 2 * (HEIGHT / 2 - top) / height - 1
    part = np.s_[top:top + height, left:left + width]
    save("off-centre", depth=DEPTH[part], normal=NORMAL[part], ao=AO[part])
    (OUT / "off-centre/camera.json").write_text(json.dumps({"ao_distance": 1, "projection": [
        [2 * focal / width, 0, right, 0], [0, 2 * focal / height, up, 0],
        [0, 0, (FAR + NEAR) / (NEAR - FAR), 2 * FAR * NEAR / (NEAR - FAR)], [0, 0, -1, 0]]}))
    save("half-size", ao=AO[::2, ::2])
    save("typeless", ao=None)
    np.save(OUT / "typeless/ao.npy", np.round(AO * 65500).astype(np.uint16).view(np.float16))


def names():
    save("ao-in-alpha", ao=np.dstack([NORMAL / 2 + 0.5, AO]))
    save("ao-rivals", ao=np.dstack([AO, AO[::-1], AO]))
    save("depth-in-alpha", depth=np.dstack([AO, AO ** 2, AO, DEPTH]))
    save("both", depth=None, normal=None, normal_depth=np.dstack([NORMAL, DEPTH]))
    plain = dict(depth=None, normal=None, ao=None)
    save("unreal", **plain, Shot_SceneDepthWorldUnits=DEPTH, Shot_SceneDepth=DEPTH % 1,
         Shot_WorldNormal=NORMAL, Shot_AmbientOcclusion=AO, Shot_MaterialAO=AO * 0 + 1)
    save("baked", ao=None, MaterialAO=AO)
    save("prefix", **plain, ssao_test_depth=DEPTH, ssao_test_normal=NORMAL, ssao_test_ao=AO,
         ssao_test_colour=NORMAL)
    save("numbered", **plain, **{f"{name}.{number:04}": pixels[::step] for number, step in
                                 ((9, 1), (10, -1)) for name, pixels in
                                 dict(depth=DEPTH, normal=NORMAL, ao=AO).items()})


def parallel_rays():
    """A ball on a tilted floor, 8 units high on screen, with depth from 1 to 21."""
    y, x = (np.indices((96, 128))[..., None] + 0.5 - np.array([48, 64])[:, None, None, None]) / 12
    rise = np.sqrt(np.maximum(4 - x * x - y * y, 0))
    on_ball = (rise > 0) & (9 - rise < 10 - y)
    depth = np.where(on_ball, 9 - rise, 10 - y)
    normal = np.where(on_ball, np.dstack([x, -y, rise]) / 2, [0, 0.5 ** 0.5, 0.5 ** 0.5])
    for name, pixels, channels in ("depth", (depth - 1) / 20, "Y"), ("normal", normal, "RGB"):
        write(OUT / f"ball/{name}.exr", pixels, channels)


def layers():
    image, ids = np.dstack([NORMAL, AO * 0 + 1]), np.full((8, 8, 1), 2**30, np.uint32)
    for name, factor in ("golden", 1), ("new", 2):
        write(OUT / f"{name}-z.exr", np.dstack([image, factor * np.minimum(DEPTH, 99)]), "RGBAZ")
        write(OUT / f"{name}-view.exr", np.dstack([AO, factor * AO]), ["Y", "right.Y"],
              attributes={"multiView": ("left", "right")})
        write(OUT / f"{name}-tiny.exr", AO * 0 + factor * 1e-30, "Y")
        write(OUT / f"{name}-ids.exr", ids + np.uint32(factor), "Y", kind="uint")
    write(OUT / "golden-alpha.exr", AO, "Y")
    write(OUT / "new-alpha.exr", np.dstack([AO, AO, AO, 0 * AO]), "RGBA")
    write(OUT / "golden-lacking.exr", np.dstack([image, DEPTH]), "RGBAZ")
    write(OUT / "new-lacking.exr", image, "RGBA")
    write(OUT / "white.exr", AO * 0 + 1, "Y")
    tall = np.concatenate([AO] * 3)
    write(OUT / "tall.exr", tall, "Y")
    np.save(OUT / "tall.npy", tall)


for part in placement, values, views, names, parallel_rays, layers:
    part()
