"""How well stability and PSNR, of one frame, rank the flicker along a rendered camera path.

Flicker is the mean squared change of a result's error between frames, at points of the scene that
both frames see.
"""
from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from baseline import Image, load

DOWNS = "min,max,checkerboard,most-representative,point,cover,spread"
UPS = "nearest,linear,nearest-depth,hybrid,bilateral,joint-bilateral,surface,facet"
SKY, SAME_DEPTH = 1e9, 0.02


def earlier_pixels(before: Path, now: Path) -> tuple[Image, Image, Image]:
    """Which of this frame's pixels the one before saw, and at which row and column."""
    old, new = (json.loads((path / "camera.json").read_text()) for path in (before, now))
    old_depth, depth = (load(path / "depth.exr")[0].astype(float) for path in (before, now))
    height, width = depth.shape
    focal = height / (2 * np.tan(np.radians(new["vfov_degrees"]) / 2))
    rows, columns = np.indices(depth.shape) + 0.5
    points = np.stack([(columns - width / 2) / focal * depth, (height / 2 - rows) / focal * depth,
                       -depth, np.ones_like(depth)], -1)
    x, y, z, _ = np.moveaxis(
        points @ (np.array(old["world_to_view"]) @ np.linalg.inv(new["world_to_view"])).T, -1, 0)
    column, row = np.floor(width / 2 + focal * x / -z), np.floor(height / 2 - focal * y / -z)
    seen = (depth < SKY) & (z < 0) & (column >= 0) & (column < width) & (row >= 0) & (row < height)
    row, column = (np.where(seen, index, 0).astype(int) for index in (row, column))
    seen &= abs(old_depth[row, column] + z) < SAME_DEPTH * -z
    return seen, row[seen], column[seen]


def flicker(frames: list[Path], report: Any, out: Path) -> list[float]:
    """Of each result, in the order of a frame's."""
    sums = np.zeros(len(report["frames"][0]["results"]))
    errors: list[Image] = []
    for index, frame in enumerate(frames):
        reference, earlier = load(frame / "ao.exr")[0], errors
        errors = [load(out / result["file"])[0] - reference
                  for result in report["frames"][index]["results"]]
        if earlier:
            seen, rows, columns = earlier_pixels(frames[index - 1], frame)
            sums += [np.mean((now[seen] - before[rows, columns]) ** 2)
                     for now, before in zip(errors, earlier)]
    return list(sums)


def spearman(first: list[float], second: list[float]) -> float:
    return float(np.corrcoef(np.argsort(np.argsort(first)), np.argsort(np.argsort(second)))[0, 1])


def output_of(*words: object) -> str:
    return subprocess.run(list(map(str, words)), check=True, stdout=subprocess.PIPE,
                          text=True).stdout


def correlations(build: Path, scene: str, size: list[int], count: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as scratch:
        frames, out = [Path(scratch, f"step{step}") for step in range(count)], Path(scratch, "out")
        for step, frame in enumerate(frames):
            output_of(build / "generate", scene, frame, *size, "--rays", 64, "--step", step)
        run = [build / "halfres", "run", "--down", DOWNS, "--up", UPS]
        report = json.loads(output_of(*run, *frames, "-o", out, "--compression", "none"))
        steadiness = [-value for value in flicker(frames, report, out)]
        first = json.loads(output_of(*run, frames[0], "--scores", "stability"))["frames"][0]
    return (spearman(steadiness, [result["stability"] for result in first["results"]]),
            spearman(steadiness, [result["psnr"] for result in first["results"]]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--smoke", action="store_true", help="tiny frames, to check that it runs")
    options = parser.parse_args()
    print("Spearman's correlation with flicker:")
    for scene in ("arcade",) if options.smoke else ("arcade", "bars", "terraces"):
        stability, psnr = correlations(options.build, scene, [96, 54] if options.smoke
                                       else [480, 270], 2 if options.smoke else 6)
        print(f"{scene:<10}stability {stability:.3f}  PSNR {psnr:.3f}", flush=True)


if __name__ == "__main__":
    main()
