"""baseline.py CAPTURE [DIR]: the 16 core pairs at scale 2 in NumPy, OpenCV and OpenImageIO.

This is what one would write without halfres, with the work shared as far as NumPy allows: taps are
gathered once a downsample, and the reference's SSIM statistics once in all. It prints PSNR and SSIM
as JSON, and writes the images into DIR. It takes linear depth and signed normals.
"""
from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any, Callable, Iterator

import cv2
import numpy as np
import OpenImageIO as oiio

Image = Any
BILINEAR = [np.float32(weight) for weight in (9 / 16, 3 / 16, 3 / 16, 1 / 16)]


def load(path: Path) -> Image:
    """Channels first."""
    return np.moveaxis(oiio.ImageInput.open(str(path)).read_image("float"), 2, 0)


def save(path: Path, image: Image) -> None:
    out = oiio.ImageOutput.create(str(path))
    spec = oiio.ImageSpec(image.shape[1], image.shape[0], 1, "float")
    if not (out.open(str(path), spec) and out.write_image(image[..., None]) and out.close()):
        raise OSError(out.geterror())


def corners(image: Image) -> list[Image]:
    """The four pixels of every block, in row-major order."""
    odd = [(0, 0)] * (image.ndim - 2) + [(0, size % 2) for size in image.shape[-2:]]
    even = np.pad(image, odd, "edge") if any(after for _, after in odd) else image
    return [even[..., y::2, x::2] for y in (0, 1) for x in (0, 1)]


def picked_keys(keys: list[Image]) -> Iterator[tuple[str, Image]]:
    lows = np.minimum(keys[0], keys[1]), np.minimum(keys[2], keys[3])
    highs = np.maximum(keys[0], keys[1]), np.maximum(keys[2], keys[3])
    nearest, farthest = np.minimum(*lows), np.maximum(*highs)
    middle = np.maximum(*lows), np.minimum(*highs)
    second, third = np.minimum(*middle), np.maximum(*middle)
    rows, columns = np.indices(nearest.shape, sparse=True)
    yield "min", nearest
    yield "max", farthest
    yield "checkerboard", np.where((rows + columns) % 2, nearest, farthest)
    yield "most-representative", np.where(second - nearest > farthest - third, third, second)


def taps(low: Image, shape: tuple[int, ...]) -> list[Image]:
    own = [np.arange(size) // 2 for size in shape]
    other = [(near + np.arange(near.size) % 2 * 2 - 1).clip(0, near[-1]) for near in own]
    rows = low.take(own[0], -2), low.take(other[0], -2)
    return [row.take(columns, -1) for row in rows for columns in (own[1], other[1])]


def upsampled(key: Image, low_key: Image, low_normal: Image,
              low_ao: Image) -> Iterator[tuple[str, Image]]:
    values = taps(low_ao, key.shape)
    linear = sum(weight * value for weight, value in zip(BILINEAR, values))
    gaps = [abs(tap - key) for tap in taps(low_key, key.shape)]
    closest, least = values[0], gaps[0]
    for value, gap in zip(values[1:], gaps[1:]):
        closest, least = np.where(gap < least, value, closest), np.minimum(gap, least)
    own, *others = taps(low_normal, key.shape)
    agree = np.logical_and.reduce([(own * other).sum(0) >= np.float32(0.997) for other in others])
    yield from zip(("nearest", "linear", "nearest-depth", "hybrid"),
                   (values[0], linear, closest, np.where(agree, linear, closest)))


def ssim_against(x: Image) -> Callable[[Image], float]:
    def windows(image: Image) -> Image:
        return cv2.GaussianBlur(image, (11, 11), 1.5)

    mean_x = windows(x)
    square_x = mean_x * mean_x
    variance_x = windows(x * x) - square_x

    def ssim(y: Image) -> float:
        mean_y = windows(y)
        square_y, product = mean_y * mean_y, mean_x * mean_y
        luminance = (2 * product + 1e-4) / (square_x + square_y + 1e-4)
        structure = (2 * (windows(x * y) - product) + 9e-4) / (
            variance_x + windows(y * y) - square_y + 9e-4)
        return float(cv2.mean((luminance * structure)[5:-5, 5:-5])[0])

    return ssim


def main(capture: Path, output: Path | None = None) -> None:
    depth, normal, ao = (load(capture / f"{name}.exr") for name in ("depth", "normal", "ao"))
    sky = ~(abs(depth[0]) < 1e9) | (depth[0] == 0)
    key, ao = np.where(sky, np.float32(1e30), abs(depth[0])), np.ascontiguousarray(ao[0])
    length = np.sqrt(np.square(normal[:3]).sum(0))
    normal = normal[:3] / np.where(sky | (length <= 1e-3), np.float32(np.inf), length)
    ssim, keys, results = ssim_against(ao), corners(key), []
    for down, low_key in picked_keys(keys):
        chosen = [corner == low_key for corner in keys]
        low_normal, low_ao = (np.select(chosen, corners(plane)) for plane in (normal, ao))
        for up, image in upsampled(key, low_key, low_normal, low_ao):
            results.append({"down": down, "up": up, "psnr": cv2.PSNR(image, ao, 1),
                            "ssim": ssim(image)})
            if output:
                output.mkdir(parents=True, exist_ok=True)
                save(output / f"{down}_{up}_x2.exr", image)
    print(json.dumps(results))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
