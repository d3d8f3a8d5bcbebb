"""How well the blind score, of one noisy frame, ranks chains as their true PSNR does."""
from __future__ import annotations

import argparse
import json
import tempfile
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

from flicker import output_of, spearman
from noise import SIGNALS, add_noise

CHAINS = ["--down", "point,checkerboard,spread", "--blur", "none,separable,surface,plane",
          "--up", "linear,bilateral,facet"]
REQUIRED = {"rays": 0.95, "ssao": 0.95}


class Agreement(NamedTuple):
    correlation: float
    loss: float  # in true dB, of the score's winner against the true winner


def agreement(scores: list[float], truth: list[float]) -> Agreement:
    return Agreement(spearman(scores, truth), max(truth) - truth[scores.index(max(scores))])


def results_of(halfres: Path, folder: Path, *options: str) -> Any:
    report = output_of(halfres, "run", folder, *CHAINS, *options)
    return json.loads(report)["frames"][0]["results"]


def judge(halfres: Path, folder: Path, noisy: str, clean: str) -> tuple[Agreement, Agreement]:
    """The blind score's agreement with the truth, and that of PSNR against the noisy frame."""
    signal = "--ao", str(folder / noisy)
    truth = [result["psnr"]
             for result in results_of(halfres, folder, *signal, "--reference", clean)]
    alone = results_of(halfres, folder, *signal, "--scores", "blind")
    return (agreement([result["blind_psnr"] for result in alone], truth),
            agreement([result["psnr"] for result in alone], truth))


def summary(frames: tuple[Agreement, ...]) -> str:
    correlations, losses = zip(*frames)
    return f"{mean(correlations):7.3f}{min(correlations):7.3f}{max(losses):9.2f}"


def generated(build: Path, scratch: Path, smoke: bool) -> list[Path]:
    scenes = ["arcade"] if smoke else ["arcade", "bars", "terraces"]
    for scene in scenes:
        output_of(build / "generate", scene, scratch / scene, *([160, 90] if smoke else [480, 270]))
    return [scratch / scene for scene in scenes]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("captures", nargs="*", type=Path,
                        help="with clean AO; by default the generator's scenes")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--smoke", action="store_true", help="a tiny frame, to check that it runs")
    options = parser.parse_args()
    halfres, missed = options.build / "halfres", []
    with tempfile.TemporaryDirectory() as scratch:
        captures = options.captures or generated(options.build, Path(scratch), options.smoke)
        folders = [Path(scratch, f"noisy{index}") for index in range(len(captures))]
        for capture, folder in zip(captures, folders):
            add_noise(halfres, capture, folder)
        print("Spearman's correlation with the true PSNR, and the most dB that the winner loses:")
        print(f"{'':9}{'blind score':23}PSNR against the noisy frame")
        print(f"{'noise':6}" + "   mean  least  dB lost" * 2)
        for kind, files in SIGNALS.items():
            blind, plain = zip(*(judge(halfres, folder, *files) for folder in folders))
            print(f"{kind:6}{summary(blind)}{summary(plain)}", flush=True)
            if min(frame.correlation for frame in blind) < REQUIRED.get(kind, -1):
                missed.append(kind)
    if missed and not options.smoke:
        raise SystemExit(f"The blind score's correlation is too low on: {', '.join(missed)}")


if __name__ == "__main__":
    main()
