"""Second opinions for the command-line tests: check.py NAME ARGUMENTS..."""
import csv
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from images import read, write


def scores(reference, folder):
    """Every result in a folder's report against scikit-image, on the EXR that OpenEXR reads."""
    from skimage.metrics import peak_signal_noise_ratio, structural_similarity

    report = json.loads(Path(folder, "report.json").read_text())
    expected, peak = read(reference).astype(float), report["settings"]["peak"]
    results = report["frames"][0]["results"]
    assert results
    for result in results:
        image = read(Path(folder, result["file"])).astype(float)
        ssim = structural_similarity(expected, image, gaussian_weights=True, sigma=1.5,
                                     use_sample_covariance=False, data_range=peak, channel_axis=2)
        x, y = result["max_error_at"]
        assert abs(result["ssim"] - ssim) < 2e-6, (result, ssim)
        psnr = peak_signal_noise_ratio(expected, image, data_range=peak)
        assert abs(result["psnr"] - psnr) < 1e-4, (result, psnr)
        assert abs(abs(image - expected)[y, x].max() - abs(image - expected).max()) < 1e-6


def low(capture, folder, scale):
    """The low-res depth is the stored depth at the picks."""
    x, y = (read(Path(folder, "pick.exr"), axis).astype(int) for axis in "XY")
    rows, columns = np.indices(x.shape) * int(scale)
    for name in "depth.exr", "ao.exr":
        full = read(Path(capture, name))[rows + y, columns + x]
        assert np.array_equal(full, read(Path(folder, name)), equal_nan=True)


def pictures(stem, reference):
    image = read(f"{stem}.exr")
    error = abs(image - read(reference))[..., 0]
    assert abs(read(f"{stem}.png") - image).max() < 0.51 / 255
    assert set(np.unique(read(f"{stem}_mask.png"))) == {0, 1}
    assert read(f"{stem}_error.png")[error == 0].max() == 0
    lightness_follows(f"{stem}_error.png", np.sqrt(error))


PHASES = (0, 0), (1, 3), (2, 2), (3, 1), (4, 1), (5, 0), (6, 3), (7, 2)


def phases(capture, signal):
    """Writes the capture slid by each of scale 4's phases, into phase0 to phase7."""
    for index, (dx, dy) in enumerate(PHASES):
        for name, channels in ("depth.exr", "Z"), ("normal.exr", "RGB"), (signal, "RGB"):
            pixels = np.pad(read(Path(capture, name)), [(dy, 0), (dx, 0), (0, 0)], "edge")
            write(Path(f"phase{index}", name), pixels, channels)


def lightness_follows(picture, values):
    assert np.corrcoef((read(picture) @ [0.3, 0.6, 0.1]).ravel(), values.ravel())[0, 1] > 0.98


def stability(reference, slid, folder):
    report = json.loads(Path(folder, "report.json").read_text())
    result, peak = report["frames"][0]["results"][0], report["settings"]["peak"]
    images = np.array([read(next(Path(slid, f"phase{index}").glob("*.exr")))[dy:, dx:]
                       for index, (dx, dy) in enumerate(PHASES)], float)
    settled = np.square(images.mean(0) - read(reference)).mean()
    for key, error in ("stability", images.var(0).mean()), ("settled_psnr", settled):
        assert abs(result[key] - 10 * np.log10(peak**2 / error)) < 1e-3, (key, result)
    lightness_follows(next(Path(folder).glob("*/*_shimmer.png")), np.sqrt(images.std(0).max(2)))


def flip(reference, test, printed, picture=None):
    import flip_evaluator

    report = json.loads(Path(printed).read_text())
    settings = report["settings"]

    def as_srgb(path):
        pixels = (read(path) / settings["peak"]).clip(0, 1)
        if pixels.shape[2] == 1:
            return pixels.repeat(3, 2)
        return np.ascontiguousarray(np.dstack([pixels, 0 * pixels])[..., :3])

    errors, mean, _ = flip_evaluator.evaluate(as_srgb(reference), as_srgb(test), "LDR",
                                              applyMagma=False, parameters={"ppd": settings["ppd"]})
    result = report.get("frames", [report])[0]["results"][0]
    assert mean > 0.005 and abs(result["flip"] - mean) < 1e-4, (result["flip"], mean)
    if picture:
        lightness_follows(picture, errors)


def widen(source, target, names):
    """As many of an RGB image's channels as there are names, and then its first again."""
    write(target, read(source)[..., [0, 1, 2, 0][:len(names)]] / 2, names)


def pad(source, target):
    """As a debugger saves a texture of one channel: (value, 0, 0, 1)."""
    pixels = read(source)
    write(target, np.dstack([pixels, 0 * pixels, 0 * pixels, 0 * pixels + 1]), "RGBA")


def correlation(capture, image):
    geometry = read(Path(capture, "depth.exr"))[..., 0] < 1e9
    traced, computed = read(Path(capture, "ao.exr"), "Y"), read(image, "Y")
    assert np.corrcoef(traced[geometry], computed[geometry])[0, 1] > 0.84
    assert (computed[~geometry] == 1).all() and 0.3 < read(image, "E")[geometry].mean() <= 1


def roughen(capture, folder):
    """A copy whose AO uses every bit of a float, so that any change in rounding shows."""
    shutil.copytree(capture, folder)
    ao = read(Path(capture, "ao.exr"))
    write(Path(folder, "ao.exr"), ao * np.random.default_rng(1).uniform(0.9, 1, ao.shape), "Y")


def exact(*kernels):
    """Each kernel's float arithmetic is of kinds that Vulkan rounds correctly, and never fused."""
    assert kernels
    for kernel in kernels:
        listing = subprocess.check_output(["spirv-dis", "--raw-id", kernel], text=True)
        guarded = set(re.findall(r"OpDecorate (%\d+) NoContraction", listing))
        sums = re.findall(r"(%\d+) = (Op(?:FAdd|FSub|FMul|VectorTimesScalar) .*)", listing)
        loose = [line for name, line in sums if name not in guarded]
        rounded_freely = re.findall(r"OpFDiv|OpDot|OpMatrixTimes| (?:Fma|FMix|Exp|Pow) ", listing)
        assert not loose and not rounded_freely, (kernel, loose, rounded_freely)


def fields_are_read(*shaders):
    """Every field of every struct is named somewhere after a dot."""
    fields = 0
    for shader in shaders:
        code = re.sub(r"//.*", "", Path(shader).read_text())
        for body in re.findall(r"^struct \w+ {(.*?)}", code, re.MULTILINE | re.DOTALL):
            for field in re.findall(r"(\w+)[,;]", body):
                assert re.search(rf"\.{field}\b", code), (shader, field)
                fields += 1
    assert fields


def crop(source, target, width, height, names):
    write(target, read(source)[:int(height), :int(width)], names)


def spoil(source, target, value):
    pixels = read(source)
    pixels[3, 4] = float(value)
    write(target, pixels, "Y")


def junit(path):
    """Prints the counts, and each case's class name."""
    suite = ElementTree.parse(path).find("testsuite")
    for count, tag in ("tests", "testcase"), ("failures", "failure"), ("errors", "error"):
        assert int(suite.get(count)) == len(suite.findall(f".//{tag}"))
    print(json.dumps({**suite.attrib, "classes": [case.get("classname") for case in suite]}))


def table(path):
    """Prints a CSV file as JSON."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, strict=True))
    assert all(None not in row and None not in row.values() for row in rows)
    print(json.dumps(rows))


globals()[sys.argv[1]](*sys.argv[2:])
