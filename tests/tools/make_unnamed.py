"""make_unnamed.py DIR CAPTURE...: each capture as the unnamed render targets of several engines.

A line of DIR/table has a folder, and the files that hold its depth, normals and AO, or "-"."""
import sys
from pathlib import Path

import numpy as np

from scenes import Scene, as_bytes, save_image

NONE = "-"


def decoys(scene, other):
    rows, columns = np.indices(scene.depth.shape)[:2]
    z = np.where(scene.sky, 0, scene.depth)
    view = np.dstack([(columns / scene.height - 0.9) * z, (0.5 - rows / scene.height) * z, -z])
    shadow_map = other.standard_depth().repeat(3, 0).repeat(2, 1)[:512, :512]
    return {
        "shadow map": shadow_map,
        "colour": 3 * scene.lit(),
        "grey": as_bytes(scene.lit()[..., [1, 1, 1]]),
        "albedo": as_bytes(np.where(scene.sky, 0, scene.blotches(24, 4))),
        "sun": as_bytes((scene.normal @ [0.5, 0.7, 0.5])[..., None] > 0.3),
        "position": view @ np.array([[0.8, 0, 0.6], [0, 1, 0], [-0.6, 0, 0.8]]) + [3, 2, 9],
        "velocity": np.dstack([0.01 / scene.depth, 0.002 * (rows / scene.height - 0.5)]),
        "cleared": 0 * scene.ao,
        "bloom": scene.blurred(scene.lit())[::2, ::2],
    }


def engines(scene):
    """For each: its targets, and those to be taken."""
    depth, biased = scene.standard_depth(), as_bytes(scene.normal / 2 + 0.5)
    noisy = scene.rays(8)

    def padded(pixels, fill, rows=(0, 40), columns=(0, 64)):
        return np.pad(pixels, (rows, columns, (0, 0)), constant_values=fill)

    def doubled(pixels):
        return pixels.repeat(2, 0).repeat(2, 1)[:scene.height, :scene.width]

    def upscaled(pixels):
        return pixels.repeat(3, 0).repeat(3, 1)[::2, ::2]

    return {
        "deferred": dict(depth=depth, normal=biased, ao=as_bytes(noisy),
                         half_blurred=as_bytes(scene.blurred(noisy, axes=[1], tolerance=0.1))),
        "forward": dict(depth=1 - depth, ao=scene.ao, low_depth=(1 - depth)[::2, ::2]),
        "packed": dict(depth=scene.depth, normal=scene.octahedral(),
                       ao=as_bytes(np.dstack([scene.blotches(24), scene.ao, scene.blotches(9)]))),
        "world": dict(depth=depth, normal=scene.world_normal(), ao=scene.faded(scene.ao)),
        "opengl": dict(depth=padded(depth, 1, (24, 0)), normal=biased, ao=as_bytes(scene.ao)),
        "bent": dict(depth=depth, normal=scene.bumpy_normal(), ao=scene.ao,
                     bent=np.dstack([scene.normal, noisy])),
        "upscaled": dict(depth=depth, normal=biased, ao=scene.ao, large_depth=upscaled(depth),
                         large_colour=upscaled(scene.lit())),
        "upsampled": dict(depth=depth, low_ao=as_bytes(noisy[::2, ::2]), upsample=as_bytes(
            scene.blurred(doubled(noisy[::2, ::2]), radius=1, tolerance=0.1))),
        "low-only": dict(depth=depth, normal=biased, low_ao=as_bytes(scene.ao[::2, ::2]),
                         low_depth=depth[::2, ::2]),
    }


def main(out, *captures):
    scenes, lines = [Scene(capture) for capture in captures], []
    for scene, other in zip(scenes, scenes[1:] + scenes):
        for engine, own in engines(scene).items():
            folder, targets = Path(out, f"{scene.name}-{engine}"), {**decoys(scene, other), **own}
            stems = {name: f"rt{100 + number}"
                     for name, number in zip(targets, scene.random.permutation(len(targets)))}
            for name, pixels in targets.items():
                save_image(folder / stems[name], pixels)
            (folder / "key.txt").write_text("".join(f"{b} {a}\n" for a, b in stems.items()))
            taken = (stems.get(role, NONE) for role in ("depth", "normal", "ao"))
            lines.append(f"{folder.name} {' '.join(taken)}\n")
    Path(out, "table").write_text("".join(lines))


main(*sys.argv[1:])
