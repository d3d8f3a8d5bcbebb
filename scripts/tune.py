"""Tunes the float constants of a built-in pair, on all captures and leaving each one out.

It turns the constants of the pair's templates into parameters, and climbs the mean PSNR one
constant at a time. Copy the values that it prints into kernels/strategies.
"""
import argparse
import json
import re
import subprocess
import tempfile
from pathlib import Path
from statistics import mean

CONSTANTS = re.compile(r"^const float ((?:[A-Z_]+ = [\d.e-]+(?:, )?)+);.*$", re.MULTILINE)
FACTORS = (2.0, 1.4)  # one round with each

Values = dict[str, float]
Scores = dict[tuple[str, int], float]  # by capture and scale


class Tuner:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.start: Values = {}
        self.pair: list[str] = []
        self.known: dict[str, Scores] = {}
        for stage in "down", "up":
            path = folder / f"tuned_{stage}.glsl"
            self.halfres("export", f"--{stage}", getattr(options, stage), "--lang", "glsl",
                         "--template", "-o", str(path))
            path.write_text(CONSTANTS.sub(self.as_parameters, path.read_text()))
            self.pair += [f"--{stage}", str(path)]

    def halfres(self, *words: str) -> str:
        return subprocess.run([self.options.halfres, *words], check=True, text=True,
                              stdout=subprocess.PIPE).stdout

    def as_parameters(self, match: re.Match[str]) -> str:
        values = dict(item.split(" = ") for item in match[1].split(", "))
        self.start.update({name: float(value) for name, value in values.items()})
        return "\n".join(f"PARAM({name}, {value})" for name, value in values.items())

    def measure(self, values: Values, name: str, choices: list[float]) -> list[Scores]:
        """The scores with each choice for one constant. The folds share what has been run."""
        keys = {choice: json.dumps({**values, name: choice}) for choice in choices}
        new = [choice for choice, key in keys.items() if key not in self.known]
        if new:
            sets = {**{key: str(value) for key, value in values.items()},
                    name: ",".join(map(str, new))}
            report = json.loads(self.halfres(
                "run", *self.options.captures, *self.pair, "--scale", self.options.scale,
                *(f"--set={key}={text}" for key, text in sets.items())))
            for capture, frame in zip(self.options.captures, report["frames"]):
                for result in frame["results"]:
                    scores = self.known.setdefault(keys[result["params"][name]], {})
                    scores[capture, result["scale"]] = result["psnr"]
        return [self.known[keys[choice]] for choice in choices]

    def climb(self, training: list[str]) -> tuple[Values, Scores]:
        values, best = dict(self.start), Scores()
        for factor in FACTORS:
            for name, value in values.items():
                choices = [value, *(float(f"{value * by:.2g}") for by in (factor, 1 / factor))]
                tried = self.measure(values, name, choices)
                merits = [mean(psnr for (capture, _), psnr in scores.items() if capture in training)
                          for scores in tried]
                gained = max(merits) > merits[0] + self.options.least_gain
                index = merits.index(max(merits)) if gained else 0
                values[name], best = choices[index], tried[index]
        return values, best


def by_scale(scores: Scores) -> str:
    return ", ".join(
        f"{mean(psnr for (_, at), psnr in scores.items() if at == scale):.2f} dB at scale {scale}"
        for scale in sorted({scale for _, scale in scores}))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("captures", nargs="+")
    parser.add_argument("--halfres", default="build/halfres")
    parser.add_argument("--down", default="spread")
    parser.add_argument("--up", default="facet")
    parser.add_argument("--scale", default="2,4")
    parser.add_argument("--least-gain", type=float, default=0.01, metavar="DB",
                        help="a smaller gain moves no constant")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tuner = Tuner(options, Path(folder))
        values, scores = tuner.climb(options.captures)
        print(*(f"{name} = {value}" for name, value in values.items()), sep="\n")
        print(f"On all captures: {by_scale(scores)}", flush=True)
        unseen: Scores = {}
        for left in options.captures if len(options.captures) > 1 else []:
            _, scores = tuner.climb([other for other in options.captures if other != left])
            unseen.update({key: psnr for key, psnr in scores.items() if key[0] == left})
        if unseen:
            print(f"Each capture left out of its own tuning: {by_scale(unseen)}")


if __name__ == "__main__":
    main()
