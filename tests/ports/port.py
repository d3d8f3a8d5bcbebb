"""Runs an export as an engine would, in a host that shares no code with halfres.

It knows nothing but passes.json and the README's rule for picks. Its effect reads the capture's
signal at the picks. The options make it an engine other than the one that the export is for.
"""
import argparse
import importlib
import json
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "tools"))
from images import read, write  # noqa: E402

KINDS = {"8": "u1", "16f": "f2", "32f": "f4", "16ui": "u2", "32ui": "u4"}
MARGINS = (6, 2), (7, 9)  # rows and columns before and after a viewport


@dataclass
class Texture:
    format: str
    divisor: int
    texels: np.ndarray  # rows x columns x channels

    def put(self, values, rows=slice(None), columns=slice(None)):
        if self.texels.dtype == np.uint8:
            values = np.round(np.clip(values, 0, 1) * 255)
        self.texels[rows, columns, :values.shape[2]] = values


def make_texture(entry, size):
    channels = entry["format"].rstrip("0123456789fui")
    shape = *-(-size // entry["divisor"]), len(channels)
    return Texture(entry["format"], entry["divisor"],
                   np.full(shape, 77, KINDS[entry["format"][len(channels):]]))


def depth_as(kind, z, camera):
    at_near, at_far = 1 / camera["near"], 1 / camera["far"]
    reversed_z = (1 / z.astype(float) - at_far) / (at_near - at_far)
    reversed_z = np.where(z >= 1e9, 0, reversed_z)
    return {"linear": z, "reversed": reversed_z, "standard": 1 - reversed_z}[kind]


def normals_as(encoding, normal, sky):
    normal = np.where(sky, (0.6, 0, 0.8), normal)  # a clear colour, which must be ignored
    xy, z = normal[..., :2], normal[..., 2:]
    if encoding == "signed":
        return normal * 1.5  # which must be renormalised
    if encoding.startswith("octahedral"):
        xy = xy / abs(normal).sum(-1, keepdims=True)
        xy = np.where(z < 0, np.copysign(1 - abs(xy[..., ::-1]), xy), xy)
    elif encoding.startswith("stereographic"):
        xy = xy / (z + 1) / 1.7777
    stored = normal if encoding == "biased" else xy
    return stored if encoding.endswith("-signed") else stored * 0.5 + 0.5


def run_effect(plan, step, textures, signal):
    scale, bits, shift = plan["scale"], step.get("pick_bits", 3), step.get("pick_shift", 0)
    height, width = (-(-side // scale) for side in signal.shape[:2])
    code = textures[step["picks"]].texels[:height, :width, 0].astype(np.int64) >> shift
    rows, columns = np.indices(code.shape) * scale
    rows, columns = rows + (code >> bits & (1 << bits) - 1), columns + (code & (1 << bits) - 1)
    if plan.get("origin") == "bottom":
        rows -= -signal.shape[0] % scale
    textures[step["writes"]].put(signal[rows, columns], slice(height), slice(width))


def run(host, folder, plan, buffers):
    """`buffers` are in the engine's own row order, and so is the result."""
    size = np.array(buffers["depth"].shape[:2])
    before, after = np.array(MARGINS) * plan.get("viewport", False)
    inside = tuple(slice(first, first + side) for first, side in zip(before, size))
    textures = {entry["name"]: make_texture(entry, before + size + after)
                for entry in plan["textures"]}
    for name in textures.keys() & buffers.keys():
        textures[name].put(buffers[name], *inside)
    for step in plan["passes"]:
        if not step["file"]:
            run_effect(plan, step, textures, buffers["signal"])
            continue
        frame = [int(value) for value in (*before[::-1], *size[::-1])]
        for binding in step["bindings"]:
            if binding["access"] == "constants":
                binding["ints"] = (binding.get("ints", frame) + [0, 0])[:4]
        if "vertex" in step:
            divisor = textures[step["bindings"][0]["texture"]].divisor
            low = [0, 0, *(-(-side // divisor) for side in frame[2:])]
            step["viewport"] = frame if divisor == 1 else low
        else:
            step["groups"] = [int(count) for count in -(-size[::-1] // step["pixels_a_group"])]
        host.run_pass(folder, step, textures)
    result = textures["result"].texels[inside][..., :buffers["signal"].shape[2]]
    return result / 255 if result.dtype == np.uint8 else result.astype(np.float32)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("host", choices=("opengl", "webgl", "webgpu"))
    for name in ("export", "capture", "output"):
        parser.add_argument(name, type=Path)
    for name in ("--depth-kind", "--normal-encoding", "--origin"):
        parser.add_argument(name)
    parser.add_argument("--signal", default="ao.exr")
    parser.add_argument("--eight-bits", action="store_true", help="round the signal and the result")
    engine = parser.parse_args()
    plan = json.loads((engine.export / "passes.json").read_text())
    camera = json.loads((engine.capture / "camera.json").read_text())
    z, normal, signal = (read(engine.capture / name)
                         for name in ("depth.exr", "normal.exr", engine.signal))
    rounded = (lambda image: np.round(image * 255) / 255) if engine.eight_bits else np.asarray
    encoding = engine.normal_encoding or plan.get("normal_encoding", "signed")
    buffers = {"depth": depth_as(engine.depth_kind or plan["depth_kind"], z, camera),
               "normal": normals_as(encoding, normal, z >= 1e9), "signal": rounded(signal)}
    rows = slice(None, None, -1 if (engine.origin or plan.get("origin")) == "bottom" else 1)
    with importlib.import_module(engine.host).Host() as host:
        result = run(host, engine.export, plan, {name: it[rows] for name, it in buffers.items()})
    channels = "Y" if result.shape[2] == 1 else "RGBA"[:result.shape[2]]
    write(engine.output, rounded(result[rows]), channels)


if __name__ == "__main__":
    main()
