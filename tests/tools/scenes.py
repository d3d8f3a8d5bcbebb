"""A test capture as arrays, and the things that engines do to theirs."""
import json
from pathlib import Path

import numpy as np

from images import read, write


def unit(vectors):
    return vectors / np.maximum(np.linalg.norm(vectors, axis=2, keepdims=True), 1e-9)


def srgb(values):
    values = values.clip(0, 1)
    return np.where(values < 0.0031308, 12.92 * values, 1.055 * values ** (1 / 2.4) - 0.055)


def as_bytes(values):
    return np.round(values.clip(0, 1) * 255).astype(np.uint8)


def save_image(path, pixels):
    """`path` has no extension: bytes become a PNG, and the rest an EXR."""
    is_bytes = pixels.dtype == np.uint8
    write(f"{path}.{'png' if is_bytes else 'exr'}", pixels,
          ["Y", "RG", "RGB", "RGBA"][pixels.shape[2] - 1], kind="uint8" if is_bytes else "float")


class Scene:
    def __init__(self, folder):
        folder = Path(folder)
        self.name = folder.name
        self.depth, self.normal, self.ao = (np.nan_to_num(read(folder / f"{name}.exr"))
                                            for name in ("depth", "normal", "ao"))
        self.camera = json.loads((folder / "camera.json").read_text())
        self.sky = (self.depth > 1e9) | (self.depth <= 0)
        self.depth = np.where(self.sky, np.float32(1e10), self.depth)
        self.height, self.width = self.depth.shape[:2]
        self.random = np.random.default_rng(1)

    def save(self, folder, camera=None, **changed):
        buffers = {"depth": self.depth, "normal": self.normal, "ao": self.ao, **changed}
        for name, pixels in buffers.items():
            if pixels is not None:
                save_image(folder / name, pixels)
        (folder / "camera.json").write_text(json.dumps(self.camera if camera is None else camera))

    def standard_depth(self):
        near, far = self.camera["near"], self.camera["far"]
        return np.where(self.sky, 1, (1 - near / self.depth.astype(float)) / (1 - near / far))

    def world_normal(self):
        return self.normal @ np.array(self.camera["world_to_view"])[:3, :3]

    def spheremap(self):
        across = unit(self.normal[..., :2])
        return across * np.sqrt(self.normal[..., 2:].clip(-1, 1) / 2 + 0.5) / 2 + 0.5

    def octahedral(self):
        folded = self.normal / np.maximum(np.abs(self.normal).sum(2, keepdims=True), 1e-9)
        x, y, z = np.dsplit(folded, 3)
        behind = np.dstack([(1 - abs(y)) * np.sign(x), (1 - abs(x)) * np.sign(y)])
        return np.where(z < 0, behind, folded[..., :2]) / 2 + 0.5

    def blotches(self, size, channels=1):
        cells = self.random.random((self.height // size + 1, self.width // size + 1, channels))
        return cells.repeat(size, 0).repeat(size, 1)[:self.height, :self.width]

    def bumpy_normal(self):
        return np.where(self.sky, 0, unit(self.normal + 0.8 * (self.blotches(3, 3) - 0.5)))

    def rays(self, count):
        return np.where(self.sky, 1, self.random.binomial(count, self.ao.clip(0, 1)) / count)

    def faded(self, ao):
        """Engines fade AO out with distance."""
        start, end = np.percentile(self.depth[~self.sky], [20, 60])
        return 1 - (1 - ao) * ((end - self.depth) / (end - start)).clip(0, 1)

    def blurred(self, pixels, axes=(0, 1), radius=4, tolerance=np.inf):
        """A box blur that leaves out taps whose depth differs by more than that share."""
        for axis in axes:
            total, weight = 0, 0
            for offset in range(-radius, radius + 1):
                taps = (np.arange(pixels.shape[axis]) + offset).clip(0, pixels.shape[axis] - 1)
                is_near = abs(self.depth.take(taps, axis) / self.depth - 1) < tolerance
                total, weight = total + is_near * pixels.take(taps, axis), weight + is_near
            pixels = total / weight
        return pixels

    def lit(self):
        """Colour, with the AO in it."""
        sun = (self.normal @ [0.5, 0.7, 0.5]).clip(0)[..., None]
        albedo = 0.3 + 0.6 * self.blotches(24, 3)
        return np.where(self.sky, [0.3, 0.5, 0.9], albedo * (0.4 * self.ao + 0.6 * sun))
