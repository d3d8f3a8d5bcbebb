"""Holds `recommend`'s advice against what it would say if it knew more.

For each capture, as it is and with 4-ray noise, it compares the race with --thorough. With the
noise, it also compares the blind choice with the one made against the clean AO. It takes minutes
for each capture.
"""
from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from noise import add_noise

Entry = dict[str, Any]


def ask(halfres: Path, *arguments: object) -> Any:
    done = subprocess.run([halfres, *map(str, arguments)], check=True, capture_output=True)
    return json.loads(done.stdout)


def chain_options(entry: Entry) -> list[object]:
    radius = ["--blur-radius", entry["blur_radius"]] if "blur_radius" in entry else []
    return ["--down", entry["down"], "--blur", entry["blur"], *radius, "--up", entry["up"],
            "--scale", entry["scale"]]


def show(name: str, budget: Entry, other: Entry, gaps: str) -> None:
    same = chain_options(budget) == chain_options(other)
    print(f"{name:<50}{budget['budget']:<10}{'the same chain' if same else gaps}", flush=True)


def compare_searches(halfres: Path, name: str, capture: Path) -> None:
    race = ask(halfres, "recommend", capture)
    thorough = ask(halfres, "recommend", capture, "--thorough")
    for fast, slow in zip(race["budgets"], thorough["budgets"]):
        gaps = (f"{score} {fast[score] - slow[score]:+.2f} dB"
                for score in (race["judged_by"], "stability"))
        show(f"{name}: race less --thorough", fast, slow, ", ".join(gaps))


def compare_judges(halfres: Path, name: str, capture: Path) -> None:
    reference = ["--reference", "clean.exr"]
    blind = ask(halfres, "recommend", capture)
    seeing = ask(halfres, "recommend", capture, *reference)
    for guess, truth in zip(blind["budgets"], seeing["budgets"]):
        own = ask(halfres, "run", capture, *reference, *chain_options(guess))["summary"][0]
        show(f"{name}: blind less referenced", guess, truth,
             f"true PSNR {own['psnr'] - truth['psnr']:+.2f} dB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("captures", type=Path, nargs="+", help="folders with noise-free AO")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--only", choices=["searches", "judges"])
    options = parser.parse_args()
    halfres = options.build / "halfres"
    for capture in options.captures:
        with tempfile.TemporaryDirectory() as scratch:
            noisy = Path(scratch) / "noisy"
            add_noise(halfres, capture, noisy)
            if options.only != "judges":
                compare_searches(halfres, capture.name, capture)
                compare_searches(halfres, f"{capture.name}, noisy", noisy)
            if options.only != "searches":
                compare_judges(halfres, f"{capture.name}, noisy", noisy)


if __name__ == "__main__":
    main()
