"""Copies a capture with clean AO, and adds three noisy signals with the truth of each.

ao.exr is the AO redrawn from 4 rays per pixel, and tiled.exr the same with random numbers that
repeat every 4x4 pixels; the truth of both is clean.exr. screen.exr is halfres's SSAO at full
resolution with --slices 2, and its truth is converged.exr.
"""
from __future__ import annotations

import argparse
import shutil
import subprocess
from pathlib import Path

import numpy as np

from baseline import Image, load, save

RAYS, TILE = 4, 4
REFERENCE_SAMPLES = "512"
# Each noisy file, with its truth.
SIGNALS = {"rays": ("ao.exr", "clean.exr"), "ssao": ("screen.exr", "converged.exr"),
           "tiled": ("tiled.exr", "clean.exr")}


def independent_rays(ao: Image, random: np.random.Generator) -> Image:
    return random.binomial(RAYS, ao) / RAYS


def tiled_rays(ao: Image, random: np.random.Generator) -> Image:
    """A tile's rays cover 0..1 evenly, as an engine's do, so that a 4x4 box removes the noise."""
    count = RAYS * TILE * TILE
    thresholds = ((random.permutation(count) + 0.5) / count).reshape(RAYS, TILE, TILE)
    rows, columns = np.indices(ao.shape) % TILE
    return (thresholds[:, rows, columns] < ao).mean(0)


def add_noise(halfres: Path, capture: Path, folder: Path) -> None:
    folder.mkdir(parents=True)
    for name in "depth.exr", "normal.exr", "camera.json":
        shutil.copyfile(capture / name, folder / name)
    ao = load(capture / "ao.exr")[0].clip(0, 1)
    random = np.random.default_rng(1)
    for name, image in ("clean.exr", ao), ("ao.exr", independent_rays(ao, random)), \
            ("tiled.exr", tiled_rays(ao, random)):
        save(folder / name, image.astype(np.float32))
    for name, options in ("screen.exr", ["--slices", "2"]), \
            ("converged.exr", ["--samples", REFERENCE_SAMPLES]):
        subprocess.run([halfres, "ssao", capture, "--blur", "none", *options, "-o", folder / name],
                       check=True, stdout=subprocess.DEVNULL)
        save(folder / name, load(folder / name)[0])  # without the edge channel


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("capture", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--halfres", type=Path, default=Path("build/halfres"))
    options = parser.parse_args()
    add_noise(options.halfres, options.capture, options.folder)


if __name__ == "__main__":
    main()
