"""Reads and writes test images through OpenImageIO, which uses OpenEXR itself."""
import struct
from pathlib import Path

import numpy as np
import OpenImageIO as oiio


def read(path, channel=None):
    """Height x width x channels, or one named channel."""
    config = oiio.ImageSpec()
    config.attribute("oiio:UnassociatedAlpha", 1)
    image = oiio.ImageInput.open(str(path), config)
    assert image, oiio.geterror()
    pixels = image.read_image("float")
    assert pixels is not None, image.geterror()
    return pixels if channel is None else pixels[..., image.spec().channelnames.index(channel)]


def spec_of(pixels, names, kind="float", origin=(0, 0), display=None, tile=0, attributes=None):
    spec = oiio.ImageSpec(pixels.shape[1], pixels.shape[0], len(names), kind)
    spec.channelnames = tuple(names)
    spec.x, spec.y = origin
    if display:
        spec.full_x, spec.full_y, spec.full_width, spec.full_height = display
    spec.tile_width = spec.tile_height = tile
    spec.attribute("oiio:UnassociatedAlpha", 1)
    for name, value in (attributes or {}).items():
        if isinstance(value, tuple):
            spec.attribute(name, f"string[{len(value)}]", value)
        else:
            spec.attribute(name, value)
    return spec


def write_images(path, images, mode="AppendSubimage"):
    """`images` is a list of (pixels, spec): the parts of a file, or its mip levels."""
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    out = oiio.ImageOutput.create(str(path))
    specs = tuple(spec for _, spec in images)
    assert out.open(str(path), specs if mode == "AppendSubimage" and specs[1:] else specs[0])
    for index, (pixels, spec) in enumerate(images):
        assert index == 0 or out.open(str(path), spec, mode), out.geterror()
        assert out.write_image(np.ascontiguousarray(np.atleast_3d(pixels))), out.geterror()
    assert out.close()


def write(path, pixels, names, **options):
    if pixels.dtype == np.float64:
        pixels = pixels.astype(np.float32)
    write_images(path, [(pixels, spec_of(pixels, names, **options))])


def write_pfm(path, pixels, order="<", newline="\n"):
    header = [f"P{'F' if pixels.ndim == 3 else 'f'}", f"{pixels.shape[1]} {pixels.shape[0]}",
              "-1.0" if order == "<" else "1.0", ""]
    rows = pixels[::-1].astype(order + "f4")
    Path(path).write_bytes(newline.join(header).encode() + rows.tobytes())


def exr_header(name, width, height, decreasing=False):
    """An uncompressed float EXR's header, for what OpenImageIO will not write."""
    window = struct.pack("<4i", 0, 0, width - 1, height - 1)
    attributes = [
        ("channels", "chlist", name.encode() + b"\0" + struct.pack("<4i", 2, 0, 1, 1) + b"\0"),
        ("compression", "compression", b"\0"),
        ("dataWindow", "box2i", window),
        ("displayWindow", "box2i", window),
        ("lineOrder", "lineOrder", bytes([decreasing])),
        ("pixelAspectRatio", "float", struct.pack("<f", 1)),
        ("screenWindowCenter", "v2f", bytes(8)),
        ("screenWindowWidth", "float", struct.pack("<f", 1)),
    ]
    return b"\x76\x2f\x31\x01\2\0\0\0" + b"".join(
        f"{key}\0{kind}\0".encode() + struct.pack("<i", len(value)) + value
        for key, kind, value in attributes) + b"\0"


def write_decreasing(path, pixels, name):
    height, width = pixels.shape
    header = exr_header(name, width, height, decreasing=True)
    start, size = len(header) + 8 * height, 8 + 4 * width
    offsets = [struct.pack("<Q", start + (height - 1 - y) * size) for y in range(height)]
    rows = [struct.pack("<2i", y, 4 * width) + pixels[y].tobytes() for y in reversed(range(height))]
    Path(path).write_bytes(b"".join([header, *offsets, *rows]))
