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
THEIR_FLIP = ("import sys, flip_evaluator, OpenImageIO as oiio; print(flip_evaluator.evaluate(*("
              "oiio.ImageInput.open(path).read_image('float').clip(0, 1).repeat(3, 2) "
              "for path in sys.argv[1:]), 'LDR', applyMagma=False)[1])")


@dataclass
class Measurement:
    seconds: float
    peak_bytes: int
    output: str
    notes: str = ""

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
        return Measurement(seconds, 1024 * int(usage.read()), done.stdout, done.stderr)


def in_turns(rounds: int, *commands: Command) -> list[Measurement]:
    """The median time and the highest peak of each, after one round that warms the caches."""
    turns = [[measure(command) for command in commands] for _ in range(rounds + 1)][1:]
    return [Measurement(statistics.median(run.seconds for run in runs),
                        max(run.peak_bytes for run in runs), runs[0].output)
            for runs in zip(*turns)]


def show(name: str, value: str) -> None:
    print(f"{name:<61}{value}", flush=True)


def show_ratio(name: str, shorter: Measurement, longer: Measurement) -> None:
    show(name, f"{longer.seconds / shorter.seconds:.1f}x ({shorter.seconds:.2f} s, "
               f"{longer.seconds:.2f} s)")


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
        run = self.halfres("run", capture)
        ours, theirs, writing, theirs_writing, cold, floor, sliding = in_turns(
            self.rounds, run, [*BASELINE, capture], [*run, "-o", self.scratch / "out"],
            [*BASELINE, capture, self.scratch / "theirs"],
            ["env", "MESA_SHADER_CACHE_DISABLE=true", *run], [self.build / "floor", capture, 16],
            [*run, "--scores", "stability"])
        check_scores(ours, theirs)
        show_ratio("16 core pairs, report only: faster than the baseline", ours, theirs)
        show_ratio("  with 16 EXRs", writing, theirs_writing)
        show_ratio("  report only, with no shader cache", cold, theirs)
        show_ratio("a run's time over the floor's", floor, ours)
        show_ratio("the time with stability over that without", ours, sliding)
        checks = float(measure([self.build / "checks", capture]).output)
        show("the checks of a capture: share of a run",
             f"{checks / ours.seconds:.1%} ({1000 * checks:.0f} ms)")
        staged = measure(["env", "HALFRES_COUNT_SUBMITS=1", *run, "--transfer", "staging"])
        show("submit-and-waits with staging", staged.notes.split()[-1])

    def compare(self, capture: Path) -> None:
        made = measure(self.halfres("run", capture, "--down", "min", "--up", "hybrid", "-o",
                                    self.scratch / "one")).json()["frames"][0]["results"][0]
        pair = capture / "ao.exr", self.scratch / "one" / made["file"]
        ours, idiff, ffmpeg, flip, their_flip = in_turns(
            self.rounds, self.halfres("compare", *pair), ["idiff", *pair],
            ["ffmpeg", "-v", "error", "-i", pair[0], "-i", pair[1], "-lavfi", "ssim", "-f", "null",
             "-"], self.halfres("compare", *pair, "--scores", "flip"),
            ["env", f"PYTHONPATH={self.build / 'python'}", sys.executable, "-c", THEIR_FLIP, *pair])
        if not abs(flip.json()["results"][0]["flip"] - float(their_flip.output)) < 1e-4:
            sys.exit(f"FLIP differs: {flip.output} and {their_flip.output}")
        show_ratio("compare: faster than idiff", ours, idiff)
        show_ratio("  than ffmpeg's ssim", ours, ffmpeg)
        show_ratio("  with FLIP, than flip-evaluator", flip, their_flip)

    def pairs(self, capture: Path) -> None:
        usual, *others = ("checkerboard", "bilateral"), ("spread", "facet"), ("cover", "surface")
        times = {pair: [0.0] * self.rounds for pair in (usual, *others)}
        for turn in range(self.rounds):
            for (down, up), own in times.items():
                run = self.halfres("run", capture, "--down", down, "--up", up, "--timings")
                own[turn] = measure(run).json()["summary"][0]["timings"]["total_ms"]
        for pair in others:
            own_ms, usual_ms = statistics.median(times[pair]), statistics.median(times[usual])
            show(f"{' + '.join(pair)}: device time over {' + '.join(usual)}'s",
                 f"{own_ms / usual_ms:.1f}x ({usual_ms:.0f} ms, {own_ms:.0f} ms)")

    def recommend(self) -> None:
        narrowed = ["--scale", "2", "--up", "linear,facet"] if self.shrink > 1 else []
        for width, height in (960, 540), (1920, 1080):
            for signal, rays in ("clean", 128), ("noisy", 4):
                capture = self.generated(width, height, rays)
                plain, advice = in_turns(self.rounds, self.halfres("run", capture),
                                         self.halfres("recommend", capture, *narrowed))
                show_ratio(f"recommend over a plain run, {width}x{height}, {signal}", plain, advice)
                show("  judged by", advice.json()["judged_by"])

    def growth(self) -> None:
        captures = self.generated(1920, 1080, 1), self.generated(6072, 3415, 1)
        cases: dict[str, Command] = {"with EXRs": ["-o", self.scratch / "large"],
                                     "with every score": ["--scores", "all"],
                                     "with a blur too": ["--scores", "all", "--blur", "plane"]}
        for name, flags in cases.items():
            measure(self.halfres("run", captures[0], *flags))
            small, large = (measure(self.halfres("run", capture, *flags)) for capture in captures)
            frame = large.json()["frames"][0]
            show_ratio(f"ten times the pixels, {name}: time", small, large)
            show("  peak bytes per pixel",
                 f"{large.peak_bytes / (frame['width'] * frame['height']):.0f}")

    def largest(self) -> None:
        capture = self.generated(7680, 4320, 1)
        ours = measure(self.halfres("run", capture, "--down", "all", "--up", "all"))
        check_scores(ours, measure([*BASELINE, capture]))
        show("the largest frame, all strategies: peak",
             f"{ours.peak_bytes / 2**30:.2f} GiB ({ours.seconds:.0f} s)")

    def batch(self) -> None:
        capture, frames = self.generated(960, 540, 8), 200 // self.shrink
        one, ten = in_turns(self.rounds, self.halfres("run", capture),
                            self.halfres("run", *[capture] * 10))
        many = measure(self.halfres("run", *[capture] * frames))
        show(f"{frames} frames against 10: peak memory", f"{many.peak_bytes / ten.peak_bytes:.2f}x")
        show("  a frame's time against a run of its own",
             f"{many.seconds / frames / one.seconds:.2f}x")


def main() -> None:
    on_capture = ["speed", "compare", "pairs"]
    parts = [*on_capture, "recommend", "growth", "largest", "batch"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--capture", type=Path, help="for the first three parts: a "
                        "folder with depth.exr (linear), normal.exr (signed) and ao.exr")
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--smoke", action="store_true", help="tiny frames, to check that it runs")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.build, Path(scratch), 1 if arguments.smoke else arguments.rounds,
                      10 if arguments.smoke else 1)
        for part in arguments.only or parts:
            if part in on_capture:
                getattr(bench, part)(arguments.capture or bench.generated(1920, 1080, 32))
            else:
                getattr(bench, part)()


if __name__ == "__main__":
    main()
