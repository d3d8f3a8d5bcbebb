"""side_by_side.py HALFRES OUT: the README's picture, from the Panda3D example."""
from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

EXAMPLE = Path(__file__).parent.parent / "docs" / "examples" / "panda3d_ssao.py"
EXPORT = ("export --down spread --blur plane --up facet --packed --lang glsl --origin bottom "
          "--depth-kind standard --normal-encoding biased")
PANELS = {"ao.png": "Panda3D's raw SSAO\nshaded at every pixel",
          "stock.png": "Its own filter\nfrom every pixel",
          "result.png": "spread + plane + facet, in Panda3D\nfrom a quarter of the pixels"}
LEFT, TOP, WIDTH, HEIGHT = 450, 250, 150, 160
ZOOM, GAP, CAPTION = 2, 8, 44


def crop(path: Path) -> Image.Image:
    part = Image.open(path).getchannel(0).crop((LEFT, TOP, LEFT + WIDTH, TOP + HEIGHT))
    return part.resize((WIDTH * ZOOM, HEIGHT * ZOOM), Image.Resampling.NEAREST)


def main(halfres: str, target: str) -> None:
    step = WIDTH * ZOOM + GAP
    sheet = Image.new("L", (len(PANELS) * step + GAP, GAP + HEIGHT * ZOOM + CAPTION), 32)
    font = ImageFont.truetype("DejaVuSans.ttf", 14)
    with tempfile.TemporaryDirectory() as folder:
        shaders, frame = Path(folder, "shaders"), Path(folder, "frame")
        subprocess.run([halfres, *EXPORT.split(), "-o", str(shaders)], stdout=subprocess.DEVNULL,
                       check=True)
        subprocess.run([sys.executable, EXAMPLE, shaders, frame], check=True)
        for index, (name, caption) in enumerate(PANELS.items()):
            sheet.paste(crop(frame / name), (GAP + index * step, GAP))
            below = GAP + index * step, GAP + HEIGHT * ZOOM + 4
            ImageDraw.Draw(sheet).text(below, caption, 240, font)
    sheet.save(target, optimize=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
