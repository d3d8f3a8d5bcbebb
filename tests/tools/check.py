"""Second opinions for the command-line tests: check.py NAME ARGUMENTS..."""
import csv
import json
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
    lightness = read(f"{stem}_error.png") @ [0.3, 0.6, 0.1]
    assert lightness[error == 0].max() == 0
    assert np.corrcoef(lightness.ravel(), np.sqrt(error).ravel())[0, 1] > 0.98


def correlation(capture, image):
    geometry = read(Path(capture, "depth.exr"))[..., 0] < 1e9
    traced, computed = read(Path(capture, "ao.exr"), "Y"), read(image, "Y")
    assert np.corrcoef(traced[geometry], computed[geometry])[0, 1] > 0.84
    assert (computed[~geometry] == 1).all() and 0.3 < read(image, "E")[geometry].mean() <= 1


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
