"""run_export.py opengl|vulkan|dxc EXPORT CAPTURE EXPECTED: runs an export as an engine would.

It knows nothing but passes.json. Its effect reads the capture's AO at the picks. It fails unless
the result is the image EXPECTED to 1e-4, but for a handful of pixels where picks tie.
"""
import json
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import dxc
from images import read

FORMATS = {"r32f": (1, "f4"), "rgba32f": (4, "f4"), "r32ui": (1, "u4")}
MOST_DIFFERING_SHARE = 0.0005


def run_in_opengl(path, step, groups, textures, formats):
    import moderngl

    context = moderngl.create_standalone_context(require=430, backend="egl")
    bound = {}
    for binding in step["bindings"]:
        unit = binding["binding"]
        if binding["access"] == "constants":
            context.buffer(struct.pack("4i", *binding["ints"], 0, 0)).bind_to_uniform_block(unit)
            continue
        pixels = textures[binding["texture"]]
        components, kind = FORMATS[formats[binding["texture"]]]
        texture = context.texture(pixels.shape[1::-1], components, pixels.tobytes(), dtype=kind)
        texture.repeat_x = texture.repeat_y = False
        texture.filter = (moderngl.LINEAR if binding.get("filter") == "linear"
                          else moderngl.NEAREST,) * 2
        bound[unit] = texture, binding
    # Only now, since making a texture binds it.
    for unit, (texture, binding) in bound.items():
        if binding["access"] == "read":
            texture.use(unit)
        else:
            texture.bind_to_image(unit, read=binding["access"] == "read_write")
    context.compute_shader(path.read_text()).run(*groups)
    context.finish()
    for texture, binding in bound.values():
        pixels = textures[binding["texture"]]
        pixels[...] = np.frombuffer(texture.read(), pixels.dtype).reshape(pixels.shape)
    context.release()


def run_in_vulkan(path, step, groups, textures, formats):
    with tempfile.TemporaryDirectory() as folder:
        spirv = path.with_suffix(".spv")
        if not spirv.exists():
            subprocess.run(["glslc", "--target-env=vulkan1.1", "-fshader-stage=compute", "-Werror",
                            f"-fentry-point={step['entry']}", path, "-o", spirv], check=True)
        resources, names = [], [b["texture"] for b in step["bindings"] if "texture" in b]
        for binding in step["bindings"]:
            name = binding.get("texture")
            if name:
                textures[name].tofile(Path(folder, name))
            resources.append(
                [formats[name], binding.get("filter"), *textures[name].shape[1::-1],
                 Path(folder, name)] if name
                else [binding["access"], *binding.get("ints", [binding.get("filter")])])
        subprocess.run(["run_pass", spirv, *map(str, groups),
                        *(",".join(map(str, fields)) for fields in resources)], check=True)
        for name in names:
            pixels = textures[name]
            pixels[...] = np.fromfile(Path(folder, name), pixels.dtype).reshape(pixels.shape)


def run_in_dxc(path, step, *rest):
    """In Vulkan too, but as DXC compiles it."""
    path.with_suffix(".spv").write_bytes(dxc.compile_to_spirv(path, step["entry"]))
    run_in_vulkan(path, step, *rest)


def unit_normals(capture, depth, kind):
    normal = np.nan_to_num(read(Path(capture, "normal.exr")))  # an export wants zero for no normal
    length = np.sqrt(np.square(normal).sum(-1, keepdims=True))
    sky = {"linear": abs(depth) >= 1e9, "standard": depth >= 1, "reversed": depth <= 0}[kind]
    return normal / np.where(sky | (length < 1e-3), np.float32(np.inf), length)


def main(host, export, capture, expected):
    plan = json.loads(Path(export, "passes.json").read_text())
    depth, ao = read(Path(capture, "depth.exr")), read(Path(capture, "ao.exr"))
    size = np.array(depth.shape[:2])
    formats = {texture["name"]: texture["format"] for texture in plan["textures"]}
    textures = {}
    for texture in plan["textures"]:
        components, kind = FORMATS[texture["format"]]
        textures[texture["name"]] = np.full((*-(-size // texture["divisor"]), components), 77, kind)
    textures["depth"][...] = depth
    if "normal" in textures:
        textures["normal"][..., :3] = unit_normals(capture, depth, plan["depth_kind"])
    for step in plan["passes"]:
        if step["file"]:
            groups = [int(count) for count in -(-size[::-1] // step["pixels_a_group"])]
            globals()[f"run_in_{host}"](Path(export, step["file"]), step, groups, textures, formats)
            continue
        picks = textures[step["picks"]][..., 0].astype(int)
        rows, columns = np.indices(picks.shape) * plan["scale"]
        textures[step["writes"]][...] = ao[rows + (picks >> 3), columns + (picks & 7)]
    differing = (~(abs(textures["result"] - read(expected)) <= 1e-4)).sum()
    assert differing <= MOST_DIFFERING_SHARE * ao.size, f"{export}: {differing} pixels differ"
    print(f"{export}: {differing}")


main(*sys.argv[1:])
