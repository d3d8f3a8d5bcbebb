"""Prints what AMD's compiler makes of packed exports, for Navi 21, as a Markdown table.

It needs no GPU, only Mesa's RADV and `make all hosts`. The compiler's counts are static: a loop
counts once, and both sides of a branch count. So every loop is unrolled first, and each pass is
weighted by how often it runs for a full-resolution pixel.
"""
from __future__ import annotations

import argparse
import json
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

NULL_DEVICE = {"RADV_FORCE_FAMILY": "navi21", "VK_ICD_FILENAMES": ":".join(
    map(str, Path("/usr/share/vulkan/icd.d").glob("radeon_icd*.json")))}
PAIRS = ("point+linear", "checkerboard+nearest-depth", "checkerboard+hybrid",
         "checkerboard+bilateral", "checkerboard+joint-bilateral", "min-max+linear",
         "spread+facet", "cover+surface", "checkerboard+separable+bilateral", "spread+plane+facet")
SPILLS = "Spilled VGPRs", "Spilled SGPRs"


def counts_of(build: Path, shader: Path) -> Any:
    text = re.sub(r"\bfor \(", "[[unroll]] for (", shader.read_text())
    text = text.replace("\n", "\n#extension GL_EXT_control_flow_attributes : require\n", 1)
    spirv = shader.with_suffix(".spv")
    subprocess.run(["glslc", "-fshader-stage=compute", "--target-env=vulkan1.1", "-", "-o", spirv],
                   input=text, text=True, check=True)
    return json.loads(subprocess.check_output([build / "count_instructions", "0", spirv],
                                              env={**os.environ, **NULL_DEVICE}))


def row_of(build: Path, pair: str, options: list[str]) -> str:
    down, *blurs, up = pair.split("+")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([str(build / "halfres"), "export", "--down", down, "--up", up, "--lang",
                        "glsl", "-o", folder, *(f"--blur={blur}" for blur in blurs), *options],
                       stdout=subprocess.DEVNULL, check=True)
        passes = [step for step in json.loads(Path(folder, "passes.json").read_text())["passes"]
                  if step["file"]]
        counts = {file: counts_of(build, Path(folder, file))
                  for file in dict.fromkeys(step["file"] for step in passes)}
        moved = re.findall(r"move (\S+) bytes", Path(folder, "README.md").read_text())[0]
    a_pixel = sum(counts[step["file"]]["Instructions"]
                  * (step["group_size"][0] / step["pixels_a_group"][0]) ** 2 for step in passes)
    registers = max(count["VGPRs"] for count in counts.values())
    spills = sum(count[kind] for count in counts.values() for kind in SPILLS)
    names = " + ".join(f"`{name}`" for name in pair.split("+"))
    return f"| {names} | {len(passes)} | {moved} | {a_pixel:.0f} | {registers} | {spills} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="*", default=PAIRS, metavar="DOWN[+BLUR]+UP")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--scale", type=int, default=2)
    parser.add_argument("--depth-kind", default="reversed")
    parser.add_argument("--normal-encoding", default="signed")
    parser.add_argument("--unpacked", action="store_true")
    arguments = parser.parse_args()
    options = [f"--scale={arguments.scale}", f"--depth-kind={arguments.depth_kind}",
               f"--normal-encoding={arguments.normal_encoding}",
               *(() if arguments.unpacked else ("--packed",))]
    print("| Chain | Passes | Bytes per pixel | Instructions per pixel | Most registers | Spills |")
    print("|---|---|---|---|---|---|")
    for pair in arguments.pairs:
        print(row_of(arguments.build, pair, options), flush=True)


if __name__ == "__main__":
    main()
