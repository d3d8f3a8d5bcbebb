"""side_by_side.py HALFRES OUT: the README's picture, a crop of testdata/arcade at scale 4."""
from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import OpenImageIO as oiio
from PIL import Image, ImageDraw, ImageFont

CAPTURE = Path(__file__).parent.parent / "testdata" / "arcade"
PAIRS = ("checkerboard", "bilateral"), ("spread", "facet"), ("cover", "surface")
LEFT, TOP, WIDTH, HEIGHT = 300, 104, 76, 84
ZOOM, GAP, CAPTION = 3, 8, 44


def crop(path: Path) -> Image.Image:
    pixels = oiio.ImageBuf(str(path)).get_pixels(oiio.UINT8)[TOP:TOP + HEIGHT, LEFT:LEFT + WIDTH, 0]
    return Image.fromarray(pixels.repeat(ZOOM, 0).repeat(ZOOM, 1))


def panel(halfres: str, down: str, up: str) -> tuple[str, Image.Image]:
    with tempfile.TemporaryDirectory() as out:
        report = subprocess.check_output(
            [halfres, "run", str(CAPTURE), "--down", down, "--up", up, "--scale", "4", "-o", out])
        result = json.loads(report)["frames"][0]["results"][0]
        return f"{down} + {up}\n{result['psnr']:.1f} dB", crop(Path(out, result["file"]))


def main(halfres: str, target: str) -> None:
    panels = [panel(halfres, down, up) for down, up in PAIRS]
    panels.append(("reference\nfull resolution", crop(CAPTURE / "ao.exr")))
    step = WIDTH * ZOOM + GAP
    sheet = Image.new("L", (len(panels) * step + GAP, GAP + HEIGHT * ZOOM + CAPTION), 32)
    font = ImageFont.truetype("DejaVuSans.ttf", 14)
    for index, (caption, picture) in enumerate(panels):
        sheet.paste(picture, (GAP + index * step, GAP))
        below = GAP + index * step, GAP + HEIGHT * ZOOM + 4
        ImageDraw.Draw(sheet).text(below, caption, 240, font)
    sheet.save(target, optimize=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
