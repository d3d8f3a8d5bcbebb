"""Second opinions on noisy signals: check_noise.py NAME ARGUMENTS..."""
import json
import re
import sys
from pathlib import Path

import numpy as np

from images import read, write

PLANE = Path(__file__).parents[2] / "kernels/strategies/blur/plane.glsl"


def picked_pixels(low, scale):
    x, y = (read(Path(low, "pick.exr"), axis).astype(int) for axis in "XY")
    rows, columns = np.indices(x.shape) * scale
    return rows + y, columns + x


def blind(signal, folder):
    """Every result of a run that wrote its images and low-res folders."""
    report = json.loads(Path(folder, "report.json").read_text())
    noisy, peak = read(signal).astype(float), report["settings"]["peak"]
    results = report["frames"][0]["results"]
    assert results
    for result in results:
        image = Path(folder, result["file"])
        low = image.with_name(f"{result['down']}_x{result['scale']}_low")
        unseen = np.ones(noisy.shape[:2], bool)
        for picks in low.rglob("pick.exr"):
            unseen[picked_pixels(picks.parent, result["scale"])] = False
        assert not unseen.all()
        expected = 10 * np.log10(peak**2 / np.square(read(image) - noisy)[unseen].mean())
        assert abs(result["blind_psnr"] - expected) < 1e-4, (result, expected)


def regress(weights, offsets, values, ridge, weak_ridge):
    """The constant and the two slopes at each texel, by ridge regression."""
    terms = np.concatenate([np.ones_like(offsets[..., :1]), offsets], -1)
    system = np.einsum("t...,t...i,t...j->...ij", weights, terms, terms)
    system += np.diag([0, 1, 1]) * (ridge * weights.sum(0) + weak_ridge)[..., None, None]
    sums = np.einsum("t...,t...i->...i", weights * values, terms)
    return np.linalg.solve(system, sums[..., None])[..., 0]


def gentler_slopes(q):
    padded = np.pad(q, 1, "edge")
    sides = [(q - padded[1:-1, :-2], padded[1:-1, 2:] - q),
             (q - padded[:-2, 1:-1], padded[2:, 1:-1] - q)]
    return np.dstack([np.where(abs(a) < abs(b), a, b) * (q > 0) for a, b in sides])


def plane(capture, low, scale, enlarged):
    """`plane` as docs/noise.md states it, against its result under the upsample `nearest`."""
    k = {name: float(value)
         for name, value in re.findall(r"const float (\w+) = ([\d.]+);", PLANE.read_text())}
    scale, depth = int(scale), read(Path(capture, "depth.exr"))[..., 0]
    full_q = np.where(depth < 1e9, 1 / depth, 0)
    at = picked_pixels(low, scale)
    q, tilt, place = full_q[at], gentler_slopes(full_q)[at], np.dstack(at[::-1])
    normal = np.nan_to_num(read(Path(capture, "normal.exr"))[at]) * (q > 0)[..., None]
    normal /= np.maximum(np.linalg.norm(normal, axis=2, keepdims=True), 1e-9)
    signal = read(Path(low, "ao.exr"))[..., 0].astype(float)

    def taps(image, mode="edge"):
        padded = np.pad(image, [(2, 2), (2, 2), (0, 0)][:image.ndim], mode)
        return np.array([padded[y:y + len(q), x:x + q.shape[1]] for y, x in np.ndindex(5, 5)])

    apart, rise, values = taps(place) - place, taps(q) - q, taps(signal)
    gap = k["OFF_PLANE"] * abs((apart * tilt).sum(-1) - rise) + k["OFF_LEVEL"] * abs(rise)
    cost = np.minimum(gap / np.maximum(q, 1e-30), k["MOST_BY_DEPTH"])
    cost += k["OFF_FACING"] * np.square(taps(normal) - normal).sum(-1)
    weights, offsets = taps(np.ones_like(q), "constant") / (1 + cost)**3, apart / scale
    weights[12] = k["OWN_WEIGHT"]

    wide = regress(weights, offsets, values, 0, k["STEERING_RIDGE"])
    along = (offsets * wide[..., 1:]).sum(-1)
    noise = (weights * (values - wide[..., 0] - along) * values).sum(0) / weights.sum(0)
    strength = np.square(wide[..., 1:]).sum(-1) + k["DOUBT"] * np.maximum(noise, 0) + 1e-30
    narrow = weights / (1 + k["NARROWING"] * along**2 / strength)**2
    expected = regress(narrow, offsets, values, k["SLOPE_RIDGE"], k["LONE_RIDGE"])[..., 0]
    error = abs(expected.clip(values.min(0), values.max(0)) - read(enlarged)[::scale, ::scale, 0])
    assert error.max() < 1e-3, error.max()


def add_noise(source, target, deviation, seed=1):
    """Gaussian noise, on a copy that is squeezed so that 0..1 seldom clips it."""
    pixels = 0.3 + 0.4 * read(source)
    noise = np.random.default_rng(int(seed)).normal(0, float(deviation), pixels.shape)
    write(target, (pixels + noise).clip(0, 1), "Y")


def redraw(source, target, rays, tile, seed):
    """From so many rays a pixel, whose random numbers repeat every `tile` pixels."""
    ao, tile = read(source)[..., 0], int(tile)
    rows, columns = np.indices(ao.shape) % tile
    count = int(rays) * tile * tile
    order = np.random.default_rng(int(seed)).permutation(count).reshape(-1, tile, tile)
    thresholds = (order + 0.5) / count
    write(target, (thresholds[:, rows, columns] < ao).mean(0)[..., None], "Y")


def average(target, *sources):
    write(target, np.mean([read(source) for source in sources], 0), "Y")


def change(source, target, how):
    pixels = read(source)
    if how == "nan":
        pixels[-5, 40] = np.nan
    write(target, pixels[::-1] if how == "flip" else pixels, "Y")


globals()[sys.argv[1]](*sys.argv[2:])
