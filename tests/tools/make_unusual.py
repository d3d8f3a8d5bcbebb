"""make_unusual.py DIR CAPTURE...: each capture as engines vary it, and with each slip.

DIR/good lists the folders that must give no warning. A line of DIR/slips has a folder, the options
with which its slip shows, and the option that the warning must name and that must silence it."""
import sys
from pathlib import Path

import numpy as np

from scenes import Scene, as_bytes, srgb

SSAO = "--ao-source ssao --reference-samples 4"


def good(scene):
    x, y, z = np.dsplit(scene.normal, 3)
    biased = scene.normal / 2 + 0.5
    gloss = (scene.blotches(16, 2) - 0.6).clip(0)
    no_view = {key: scene.camera[key] for key in ("vfov_degrees", "near", "far")}
    return {
        "noisy": dict(ao=scene.rays(4)),
        "faded": dict(ao=scene.faded(scene.ao)),
        "faded-noisy": dict(ao=scene.faded(scene.rays(8))),
        "faint": dict(ao=as_bytes(0.8 + 0.2 * scene.ao)),
        "blurred": dict(ao=scene.blurred(scene.rays(4), radius=2)),
        "blurred-slightly": dict(ao=scene.blurred(scene.ao, radius=1)),
        "blurred-widely": dict(ao=as_bytes(scene.blurred(scene.ao, radius=6))),
        "blurred-by-depth": dict(ao=scene.blurred(scene.rays(4), tolerance=0.3)),
        "blurred-one-way": dict(ao=scene.blurred(scene.rays(4), axes=[1])),
        "bumpy": dict(normal=scene.bumpy_normal()),
        "left-handed": dict(normal=np.dstack([x, y, -z])),
        "z-up": dict(normal=scene.world_normal()[..., [0, 2, 1]] * [1, -1, 1], camera=no_view),
        "srgb-normals": dict(normal=as_bytes(srgb(biased))),
        "spheremap": dict(normal=np.dstack([scene.spheremap(), gloss])),
        "octahedral": dict(normal=scene.octahedral()),
        "hardware": dict(depth=scene.standard_depth(), normal=as_bytes(biased)),
    }


def slips(scene):
    def over_an_older_frame(pixels):
        older = pixels[::-1, ::-1].repeat(2, 0).repeat(2, 1)
        older = older[:scene.height * 5 // 4, :scene.width * 5 // 4].copy()
        older[:scene.height, :scene.width] = pixels
        return older

    def each(change):
        return {name: change(getattr(scene, name)) for name in ("depth", "normal", "ao")}

    whole = f"--crop {scene.width}x{scene.height}+0+0"
    table = {
        "turned-noisy": (dict(ao=scene.rays(8)[::-1]), "", "--upside-down ao"),
        "turned-blurred": (dict(ao=scene.blurred(scene.ao, radius=1)[::-1]), "",
                           "--upside-down ao"),
        "turned-bumpy": (dict(normal=scene.bumpy_normal()[::-1]), "", "--upside-down normal"),
        "turned-depth": (dict(depth=scene.depth[::-1]), "", "--upside-down depth"),
        "stale": (each(over_an_older_frame), "", whole),
        "stereo": (each(lambda pixels: np.hstack([pixels, pixels])), SSAO, whole),
        "inverted-result": (dict(shipped=1 - scene.ao), "--result a=shipped.exr",
                            "--invert result"),
        "srgb-result": (dict(shipped=srgb(scene.ao)), "--result a=shipped.exr", "--srgb result"),
    }
    if scene.sky.mean() > 0.05:
        table["unwritten-sky"] = (dict(ao=np.where(scene.sky, scene.blotches(2), scene.ao)), "",
                                  "--sky-value 1")
        table["world-range"] = (dict(depth=np.where(scene.sky, 1, 0.9 * scene.standard_depth())),
                                SSAO, "--depth-range 0,0.9")
    return table


def main(out, *captures):
    good_lines, slip_lines = [], []
    for scene in map(Scene, captures):
        for name, changes in good(scene).items():
            scene.save(Path(out, f"{scene.name}-{name}"), **changes)
            good_lines.append(f"{scene.name}-{name}\n")
        for name, (changes, options, cure) in slips(scene).items():
            scene.save(Path(out, f"{scene.name}-{name}"), **changes)
            slip_lines.append(f"{scene.name}-{name}|{options}|{cure}\n")
    Path(out, "good").write_text("".join(good_lines))
    Path(out, "slips").write_text("".join(slip_lines))


main(*sys.argv[1:])
