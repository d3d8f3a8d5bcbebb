"""Times whole processes in turns, and prints ratios. Only a wrong score makes it fail."""
from __future__ import annotations

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

Command = Sequence[object]
BASELINE = [sys.executable, Path(__file__).with_name("baseline.py")]


@dataclass
class Measurement:
    seconds: float
    peak_bytes: int
    output: str

    def json(self) -> Any:
        return json.loads(self.output)


def measure(command: Command) -> Measurement:
    with tempfile.NamedTemporaryFile("r") as usage:
        words = ["/usr/bin/time", "-q", "-f", "%M", "-o", usage.name, *map(str, command)]
        start = time.perf_counter()
        done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        # idiff exits 2 for images that differ.
        if done.returncode not in ((0, 1, 2) if command[0] == "idiff" else (0,)):
            sys.exit(f"failed: {' '.join(words[6:])}\n{done.stderr}")
        return Measurement(seconds, 1024 * int(usage.read()), done.stdout)


def in_turns(rounds: int, *commands: Command) -> list[Measurement]:
    """The median time and the highest peak of each, after one round that warms the caches."""
    turns = [[measure(command) for command in commands] for _ in range(rounds + 1)][1:]
    return [Measurement(statistics.median(run.seconds for run in runs),
                        max(run.peak_bytes for run in runs), runs[0].output)
            for runs in zip(*turns)]


def show(name: str, value: str, target: str) -> None:
    print(f"{name:<50}{value:<34}{target}", flush=True)


def show_speedup(name: str, ours: Measurement, theirs: Measurement, target: str) -> None:
    show(name, f"{theirs.seconds / ours.seconds:.1f}x ({ours.seconds:.2f} s, "
               f"{theirs.seconds:.2f} s)", target)


def check_scores(ours: Measurement, baseline: Measurement) -> None:
    """The baseline's SSIM is float32, and so good to about 1e-4."""
    results = {(r["down"], r["up"]): r for r in ours.json()["frames"][0]["results"]}
    for theirs in baseline.json():
        mine = results[theirs["down"], theirs["up"]]
        if not (abs(mine["psnr"] - theirs["psnr"]) < 1e-3
                and abs(mine["ssim"] - theirs["ssim"]) < 2e-4):
            sys.exit(f"the scores differ: {mine} and {theirs}")


@dataclass
class Bench:
    build: Path
    scratch: Path
    rounds: int
    shrink: int

    def halfres(self, *arguments: object) -> Command:
        return [self.build / "halfres", *arguments]

    def generated(self, width: int, height: int, rays: int) -> Path:
        size = [str(side // self.shrink) for side in (width, height)]
        folder = self.build / "bench" / f"arcade-{'x'.join(size)}-{rays}"
        if not (folder / "camera.json").exists():
            print(f"generating {folder}", file=sys.stderr)
            measure([self.build / "generate", "arcade", folder, *size, "--rays", rays])
        return folder

    def speed(self, capture: Path) -> None:
        out = self.scratch / "out"
        ours, theirs, ours_writing, theirs_writing, ours_plain = in_turns(
            self.rounds, self.halfres("run", capture), [*BASELINE, capture],
            self.halfres("run", capture, "-o", out), [*BASELINE, capture, self.scratch / "theirs"],
            self.halfres("run", capture, "-o", self.scratch / "plain", "--compression", "none"))
        check_scores(ours, theirs)
        show_speedup("16 core pairs, report only, against the baseline", ours, theirs, "4x or more")
        show_speedup("the same with 16 EXRs", ours_writing, theirs_writing, "4x or more")
        show_speedup("  ours uncompressed, theirs still ZIP", ours_plain, theirs_writing, "")

        pair = capture / "ao.exr", out / ours_writing.json()["frames"][0]["results"][3]["file"]
        compare, idiff, ffmpeg = in_turns(
            self.rounds, self.halfres("compare", *pair), ["idiff", *pair],
            ["ffmpeg", "-v", "error", "-i", pair[0], "-i", pair[1], "-lavfi", "ssim", "-f", "null",
             "-"])
        show_speedup("compare, against idiff", compare, idiff, "over 1x")
        show_speedup("compare, against ffmpeg's ssim", compare, ffmpeg, "over 1x")

    def growth(self) -> None:
        captures = self.generated(1920, 1080, 1), self.generated(6072, 3415, 1)
        writing: list[object] = ["-o", self.scratch / "large"]
        for name, flags in ("report only", writing[:0]), ("with EXRs", writing):
            small, large = in_turns(
                1, *(self.halfres("run", capture, *flags) for capture in captures))
            frame = large.json()["frames"][0]
            show(f"ten times the pixels, {name}: time", f"{large.seconds / small.seconds:.1f}x",
                 "11x or less")
            show("  peak bytes a pixel",
                 f"{large.peak_bytes / (frame['width'] * frame['height']):.0f}", "64 or less")

    def largest(self) -> None:
        capture = self.generated(7680, 4320, 1)
        ours = measure(self.halfres("run", capture, "--down", "all", "--up", "all"))
        check_scores(ours, measure([*BASELINE, capture]))
        show("the largest frame, all strategies: peak",
             f"{ours.peak_bytes / 2**30:.2f} GiB ({ours.seconds:.0f} s)",
             "under 2 GiB, and the baseline's core scores")

    def batch(self) -> None:
        capture, frames = self.generated(960, 540, 8), 200 // self.shrink
        one, ten = in_turns(self.rounds, self.halfres("run", capture),
                            self.halfres("run", *[capture] * 10))
        many = measure(self.halfres("run", *[capture] * frames))
        show(f"{frames} frames against 10: peak memory",
             f"{many.peak_bytes / ten.peak_bytes:.2f}x", "about 1x")
        show("  a frame's time against a run of its own",
             f"{many.seconds / frames / one.seconds:.2f}x", "under 1x")


def main() -> None:
    parts = ["speed", "growth", "largest", "batch"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--capture", type=Path, help="for `speed`, in place of a generated one: a "
                        "folder with depth.exr (linear), normal.exr (signed) and ao.exr")
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--smoke", action="store_true", help="tiny frames, to check that it runs")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.build, Path(scratch), 1 if arguments.smoke else arguments.rounds,
                      10 if arguments.smoke else 1)
        show("measure", "result", "target")
        for part in arguments.only or parts:
            if part == "speed":
                bench.speed(arguments.capture or bench.generated(1920, 1080, 32))
            else:
                getattr(bench, part)()


if __name__ == "__main__":
    main()
