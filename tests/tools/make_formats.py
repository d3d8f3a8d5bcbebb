"""make_formats.py DIR: images in the debuggers' formats, in DIR/new, and as EXRs in DIR/golden.

Each pair has one name, since a file's first bytes decide its format. DIR/bad holds damaged and
refused files, and DIR/bad.txt what each one's message must say.
"""
import struct
import sys
from pathlib import Path

import numpy as np

from images import read, write

OUT, WIDTH, HEIGHT = Path(sys.argv[1]), 19, 13
RANDOM = np.random.default_rng(1)


def dds(data, dxgi=None, code=0, bits=0, masks=(0, 0, 0, 0), flags=0x41, size=(WIDTH, HEIGHT),
        slices=1, pitch=0):
    code = int.from_bytes(b"DX10", "little") if dxgi else code
    header = struct.pack("<4s7I44x8I20x", b"DDS ", 124, 0x100F, size[1], size[0], pitch, 1, 2, 32,
                         4 if code else flags, code, bits, *masks)
    return header + (struct.pack("<5I", dxgi, 3, 0, slices, 0) if dxgi else b"") + bytes(data)


def tiff(data, bits, colours=1, form=1):
    tags = {256: WIDTH, 257: HEIGHT, 258: bits, 259: 1, 262: colours, 273: 8, 277: 1, 278: HEIGHT,
            279: len(data), 339: form}
    data += bytes(len(data) % 2)
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    return (struct.pack("<2sHI", b"II", 42, 8 + len(data)) + data + struct.pack("<H", len(tags))
            + entries + bytes(4))


def add(name, data, expected):
    expected = np.atleast_3d(expected).astype(np.float32)
    write(OUT / "golden/x.exr", expected, ["Y", "RG", "RGB", "RGBA"][expected.shape[2] - 1])
    (OUT / "golden/x.exr").rename(OUT / "golden" / name)
    if data is not None:
        (OUT / "new" / name).write_bytes(data)


def codes(*bits):
    fields = np.dstack([RANDOM.integers(0, 2 ** size, (HEIGHT, WIDTH)) for size in bits])
    packed = (fields << np.cumsum([0, *bits[:-1]])).sum(2).astype("<u8")
    return fields, packed[..., None].view("u1")[..., :sum(bits) // 8].tobytes()


def unorm(name, bits, order, **header):
    fields, data = codes(*bits)
    mip = bytes(WIDTH * HEIGHT)
    shares = fields / (2.0 ** np.array(bits) - 1)
    header["bits"] = sum(bits) if "masks" in header else 0
    add(f"{name}.dds", dds(data + mip, **header), shares[..., order])


def floats(channels, kind):
    return RANDOM.uniform(0.05, 1, (HEIGHT, WIDTH, channels)).astype(kind)


def write_dds():
    for dxgi, bits, order in [(24, (10, 10, 10, 2), [0, 1, 2, 3]), (28, (8,) * 4, [0, 1, 2, 3]),
                              (35, (16, 16), [0, 1]), (44, (24, 8), [0, 1]), (45, (24, 8), [0, 1]),
                              (53, (16,), [0]), (55, (16,), [0]), (61, (8,), [0]),
                              (85, (5, 6, 5), [2, 1, 0]), (88, (8,) * 4, [2, 1, 0])]:
        unorm(f"dxgi{dxgi}", bits, order, dxgi=dxgi)
    for dxgi, code, channels, kind in [(2, 0, 4, "<f4"), (6, 0, 3, "<f4"), (39, 0, 1, "<f4"),
                                       (9, 0, 4, "<f2"), (53, 0, 1, "<f2"), (0, 112, 2, "<f2"),
                                       (0, 114, 1, "<f4")]:
        values = floats(channels, kind)
        add(f"float{dxgi}-{code}.dds", dds(values.tobytes(), dxgi, code), values)
    fields, data = codes(8, 8, 8, 8)
    add("masks.dds", dds(data, bits=32, masks=(0xFF0000, 0xFF00, 0xFF, 0)),
        fields[..., 2::-1] / 255)
    fields, data = codes(16, 16)
    add("snorm.dds", dds(data, 37), np.maximum(fields.astype("u2").view("i2") / 32767, -1))
    add("uint.dds", dds(data, 36), fields)
    fields, data = codes(9, 9, 9, 5)
    add("shared.dds", dds(data, 67), fields[..., :3] * 2.0 ** (fields[..., 3:] - 24))
    halves = floats(3, "<f2").view("<u2").astype("<u4") >> [4, 4, 5]
    add("small.dds", dds((halves << [0, 11, 22]).sum(2).astype("<u4").tobytes(), 26),
        (halves << [4, 4, 5]).astype("<u2").view("<f2"))
    depth = floats(1, "<f4")
    add("d32s8.dds", dds(np.dstack([depth, 0 * depth]).tobytes(), 20), depth)
    add("pitch.dds", dds(np.pad(depth, ((0, 0), (0, 5), (0, 0))).tobytes(), 41, pitch=96), depth)


def write_misleading():
    """Headers that mean other than they say, or that change what the numbers stand for."""
    unorm("d3dx-rgb10", (10, 10, 10, 2), [0, 1, 2, 3], masks=(0x3FF00000, 0xFFC00, 0x3FF, 3 << 30))
    unorm("texconv-rg8", (8, 8), [0, 1], masks=(0xFF, 0, 0, 0xFF00), flags=0x20001)
    unorm("pillow-grey", (8,), [0], masks=(0xFF000000,) * 3 + (0,), flags=0x20000)
    depth = floats(1, "<f4")
    add("d3dx-r32f.dds", dds(depth.tobytes(), bits=32, masks=(2**32 - 1, 0, 0, 0), flags=0x40),
        depth)
    fields, data = codes(8)
    add("white-is-zero.tif", tiff(data, 8, colours=0), 1 - fields / 255)
    fields, data = codes(16)
    add("signed.tif", tiff(data, 16, form=2),
        np.maximum(fields.astype("u2").view("i2") / 32767, -1))
    add("exposed.hdr", (OUT / "new/runs.hdr").read_bytes().replace(b"\n", b"\nEXPOSURE=4\n", 1),
        read(OUT / "new/runs.hdr") / 4)
    for name, save in ("stored.npz", np.savez), ("deflated.npz", np.savez_compressed):
        save(OUT / "new" / name, depth)
        add(name, None, depth)
    (OUT / "srgb.dds").write_bytes(dds(codes(8, 8, 8, 8)[1], 29))


def write_others():
    for name, kind, channels, options in [
            ("float", "float", "RGB", {}), ("half", "half", "Y", {}),
            ("tiled", "float", "RGBA", {"tile": 16}),
            ("planar", "float", "RGB", {"attributes": {"planarconfig": "separate",
                                                       "compression": "lzw"}})]:
        values = floats(len(channels), "f2")
        write(OUT / f"new/{name}.tif", values.astype("f4"), channels, kind=kind, **options)
        add(f"{name}.tif", None, values)
    words = codes(16)[0].astype("u2")
    write(OUT / "new/words.tiff", words, "Y", kind="uint16")
    add("words.tiff", None, words / 65535)
    values = RANDOM.integers(128, 256, (HEIGHT, WIDTH, 3)) / 256
    write(OUT / "new/runs.hdr", values, "RGB")
    add("runs.hdr", None, values)
    values = floats(3, "f4")
    for name, array, expected in [
            ("plain", values[..., 0], values[..., 0]), ("big", values.astype(">f8"), values),
            ("columns", np.asfortranarray(values), values), ("words", words, words / 65535),
            ("torch", np.moveaxis(values, 2, 0)[None].copy(), values),
            ("signed", -words.astype("i4"), -words.astype("i4"))]:
        np.save(OUT / f"new/{name}.npy", array)
        add(f"{name}.npy", None, expected)


def write_bad():
    exr = (OUT / "golden/plain.npy").read_bytes()
    at = exr.index(b"compression\0compression\0") + 28
    files = {"bc.dds": (dds(bytes(999), 80), "block-compressed (BC4)"),
             "dxt.dds": (dds(bytes(999), code=int.from_bytes(b"DXT5", "little")), "DXT5"),
             "huge.dds": (dds(b"", 41, size=(60000, 60000)), "too large"),
             "a.ktx": (b"\xabKTX 20\xbb\r\n\x1a\n" + bytes(99), "KTX is not read"),
             "cmyk.tif": (tiff(codes(8)[1], 8, colours=5), "stored as CMYK"),
             "zstd.exr": (exr[:at] + b"\x0d" + exr[at + 1:], "ZSTD")}
    for name in "float2-0.dds", "float.tif", "runs.hdr", "big.npy", "deflated.npz":
        whole = (OUT / "new" / name).read_bytes()
        files[f"short-{name}"] = whole[:len(whole) * 2 // 3], "truncated"
    for name, (data, _) in files.items():
        (OUT / "bad" / name).write_bytes(data)
    np.save(OUT / "bad/list.npy", np.zeros(9))
    np.savez(OUT / "bad/two.npz", a=np.zeros((9, 9)), b=np.zeros((9, 9)))
    files["two.npz"] = None, "holds 2 files"
    files["list.npy"] = None, "shape"
    (OUT / "bad.txt").write_text("".join(f"{name} {text}\n" for name, (_, text) in files.items()))
    (OUT / "slices.dds").write_bytes(dds(bytes(2 * WIDTH * HEIGHT), 61, slices=2))


for folder in "new", "bad":
    (OUT / folder).mkdir(parents=True)
write_dds()
write_others()
write_misleading()
write_bad()
