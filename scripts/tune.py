"""Tunes the float constants of a built-in chain, on all captures and leaving each one out.

It climbs the mean PSNR one constant at a time, by making that constant a parameter of the
strategy's template. Copy the values that it prints into kernels/strategies.
"""
import argparse
import json
import re
import shlex
import subprocess
import tempfile
from pathlib import Path
from statistics import mean
from typing import NamedTuple

CONSTANTS = re.compile(r"^const float ((?:[A-Z_]+ = [\d.e-]+(?:, )?)+);.*$", re.MULTILINE)
FACTORS = (2.0, 1.4)  # one round with each


class Case(NamedTuple):
    capture: str
    signal: str
    scale: int


Values = dict[str, float]
Scores = dict[Case, float]


def constants_of(match: re.Match[str]) -> Values:
    return {name: float(value)
            for name, value in (item.split(" = ") for item in match[1].split(", "))}


def scaled(value: float, factor: float) -> float:
    return float(f"{value * factor:.2g}")


class Tuner:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.signals = {text: float(weight) for weight, text in options.signal or [("1", "")]}
        self.known: dict[str, Scores] = {}
        self.templates: dict[Path, str] = {}
        self.chain: list[str] = []
        for stage in "down", "blur", "up":
            strategy = getattr(options, stage)
            if stage in options.tune.split(","):
                path = folder / f"tuned_{stage}.glsl"
                self.halfres("export", f"--{stage}", strategy, "--lang", "glsl", "--template",
                             "-o", str(path))
                self.templates[path], strategy = path.read_text(), str(path)
            self.chain += [f"--{stage}", strategy]
        constants = [item for text in self.templates.values() for match in CONSTANTS.finditer(text)
                     for item in constants_of(match).items()]
        self.start = dict(constants)
        if len(self.start) < len(constants):
            raise SystemExit("Two stages have a constant of one name; tune them one at a time.")
        for index, name in enumerate(self.start if options.shake else []):
            self.start[name] = scaled(self.start[name], options.shake ** (1 if index % 2 else -1))

    def halfres(self, *words: str) -> str:
        return subprocess.run([self.options.halfres, *words], check=True, text=True,
                              stdout=subprocess.PIPE).stdout

    def write_chain(self, values: Values, swept: str) -> None:
        def declared(match: re.Match[str]) -> str:
            return "\n".join(f"PARAM({name}, {values[name]})" if name == swept
                             else f"const float {name} = {values[name]};"
                             for name in constants_of(match))

        for path, text in self.templates.items():
            path.write_text(CONSTANTS.sub(declared, text))

    def measure(self, values: Values, name: str, choices: list[float]) -> list[Scores]:
        """The scores with each choice for one constant. The folds share what has been run."""
        keys = {choice: json.dumps({**values, name: choice}) for choice in choices}
        new = [choice for choice, key in keys.items() if key not in self.known]
        self.write_chain(values, name)
        for signal in self.signals if new else []:
            report = json.loads(self.halfres(
                "run", *self.options.captures, *self.chain, *shlex.split(signal),
                "--scale", self.options.scale, f"--set={name}={','.join(map(str, new))}"))
            for capture, frame in zip(self.options.captures, report["frames"]):
                for result in frame["results"]:
                    scores = self.known.setdefault(keys[result["params"][name]], {})
                    scores[Case(capture, signal, result["scale"])] = result["psnr"]
        return [self.known[keys[choice]] for choice in choices]

    def merit(self, scores: Scores, training: list[str]) -> float:
        cases = [case for case in scores if case.capture in training]
        return (sum(self.signals[case.signal] * scores[case] for case in cases)
                / sum(self.signals[case.signal] for case in cases))

    def climb(self, training: list[str]) -> tuple[Values, Scores]:
        values, best = dict(self.start), Scores()
        for factor in FACTORS:
            for name, value in values.items():
                choices = [value, *(scaled(value, by) for by in (factor, 1 / factor))]
                tried = self.measure(values, name, choices)
                merits = [self.merit(scores, training) for scores in tried]
                gained = max(merits) > merits[0] + self.options.least_gain
                index = merits.index(max(merits)) if gained else 0
                values[name], best = choices[index], tried[index]
        return values, best


def means(scores: Scores) -> str:
    groups: dict[str, list[float]] = {}
    for case, psnr in sorted(scores.items()):
        groups.setdefault(f"at scale {case.scale} {case.signal}".strip(), []).append(psnr)
    return ", ".join(f"{mean(psnrs):.2f} dB {where}" for where, psnrs in groups.items())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("captures", nargs="+")
    parser.add_argument("--halfres", default="build/halfres")
    parser.add_argument("--down", default="spread")
    parser.add_argument("--blur", default="none")
    parser.add_argument("--up", default="facet")
    parser.add_argument("--tune", default="down,up", metavar="STAGES",
                        help="whose constants may move: any of down, blur and up")
    parser.add_argument("--signal", nargs=2, action="append", metavar=("WEIGHT", "OPTIONS"),
                        help="options of `run` that choose a signal; repeat it to tune on several")
    parser.add_argument("--scale", default="2,4")
    parser.add_argument("--shake", type=float, metavar="FACTOR",
                        help="start this far from today's values, so that no fold inherits them")
    parser.add_argument("--least-gain", type=float, default=0.01, metavar="DB",
                        help="a smaller gain moves no constant")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tuner = Tuner(options, Path(folder))
        values, scores = tuner.climb(options.captures)
        print(*(f"{name} = {value}" for name, value in values.items()), sep="\n")
        print(f"On all captures: {means(scores)}", flush=True)
        unseen: Scores = {}
        for left in options.captures if len(options.captures) > 1 else []:
            _, scores = tuner.climb([other for other in options.captures if other != left])
            unseen.update({case: psnr for case, psnr in scores.items() if case.capture == left})
        if unseen:
            print(f"Each capture left out of its own tuning: {means(unseen)}")


if __name__ == "__main__":
    main()
