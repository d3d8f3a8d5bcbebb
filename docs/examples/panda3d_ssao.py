r"""Panda3D's own noisy SSAO, through an unedited export of halfres, with no window.

    halfres export --down spread --blur plane --up facet --packed --lang glsl --origin bottom \
        --depth-kind standard --normal-encoding biased -o shaders
    python3 panda3d_ssao.py shaders frame

It writes into `frame` a capture that halfres can read, the export's result.png, and stock.png
from the engine's own filter. That filter is written in Cg, which needs an X display. Where there
is none, put `xvfb-run` before `python3`.
"""
from __future__ import annotations

import json
import math
import sys
from pathlib import Path
from typing import Any

from direct.filter.CommonFilters import CommonFilters
from direct.showbase.ShowBase import ShowBase
from panda3d.core import (Filename, NodePath, PfmFile, SamplerState, Shader, ShaderAttrib, Texture,
                          loadPrcFileData)

WIDTH, HEIGHT = 960, 540

# Panda3D's own sample models: each one's position, heading and scale.
MODELS = (("box", (-30, -30, -1), 0, (60, 60, 1)),
          ("box", (-12, 5, 0), 0, (24, 1, 3)),
          ("box", (3.5, 1, 0), 25, (2.5, 2.5, 2.5)),
          ("teapot", (2.6, -2.4, 0), 200, (0.6, 0.6, 0.6)),
          ("smiley", (-4.5, 2, 1.2), 0, (1.2, 1.2, 1.2)),
          ("panda-model", (-1.2, 0.5, 0), -35, (0.007, 0.007, 0.007)))

FORMATS = {"r8": (Texture.T_unsigned_byte, Texture.F_red),
           "rgba8": (Texture.T_unsigned_byte, Texture.F_rgba8),
           "r16f": (Texture.T_half_float, Texture.F_r16),
           "r32ui": (Texture.T_unsigned_int, Texture.F_r32i),
           "rgba16ui": (Texture.T_unsigned_short, Texture.F_rgba16i)}

# The stock SSAO has run for every pixel already, so this reads it at the picks. An effect of your
# own would be computed here instead, for those pixels alone, which is where the time is saved.
EFFECT = """#version 430
layout(local_size_x = 8, local_size_y = 8) in;
uniform usampler2D picks;
uniform sampler2D occlusion;
uniform int scale, pickBits;
writeonly uniform image2D effect;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(texel, imageSize(effect))))
        return;
    uint code = texelFetch(picks, texel, 0).x;
    ivec2 pixel = scale * texel + (ivec2(code, code >> pickBits) & (scale - 1));
    pixel.y -= -textureSize(occlusion, 0).y & (scale - 1);
    imageStore(effect, texel, texelFetch(occlusion, pixel, 0));
}
"""

# Lighting would sample the result. Panda3D cannot read back its format, so this makes it grey.
TO_GREY = """#version 430
layout(local_size_x = 8, local_size_y = 8) in;
uniform sampler2D result;
writeonly uniform image2D grey;

void main() {
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), imageSize(grey) - 1);
    imageStore(grey, pixel, vec4(texelFetch(result, pixel, 0).xxx, 1.0));
}
"""


def render_scene() -> tuple[Any, dict[str, Any]]:
    """Returns the engine, and the textures of its filters."""
    loadPrcFileData("", f"window-type offscreen\nwin-size {WIDTH} {HEIGHT}\n"
                        "textures-power-2 none\naudio-library-name null")
    engine = ShowBase()
    for name, position, heading, scale in MODELS:
        model = engine.loader.loadModel(f"models/{name}")
        model.reparentTo(engine.render)
        model.setPosHprScale(position, (heading, 0, 0), scale)
    engine.render.setShaderAuto()  # which writes the normals
    engine.disableMouse()
    engine.camLens.setNearFar(1, 200)
    engine.camera.setPos(0, -17, 7)
    engine.camera.lookAt(0, 0, 1.5)
    filters = CommonFilters(engine.win, engine.cam)
    filters.setAmbientOcclusion(numsamples=16, radius=0.03, amount=1.6, strength=0.01)
    for _ in range(2):
        engine.graphicsEngine.renderFrame()
    return engine, filters.textures


def make_texture(entry: dict[str, Any]) -> Any:
    texture = Texture(entry["name"])
    divisor = entry["divisor"]
    texture.setup2dTexture(math.ceil(WIDTH / divisor), math.ceil(HEIGHT / divisor),
                           *FORMATS[entry["format"]])
    texture.setClearColor(0)
    return texture


def sampler(linear: bool) -> Any:
    state = SamplerState()
    state.minfilter = SamplerState.FT_linear if linear else SamplerState.FT_nearest
    state.magfilter = state.minfilter
    state.wrap_u = state.wrap_v = SamplerState.WM_clamp
    return state


def dispatch(engine: Any, node: Any, source: str, pixels_a_group: list[int]) -> None:
    node.setShader(Shader.makeCompute(Shader.SL_GLSL, source))
    groups = math.ceil(WIDTH / pixels_a_group[0]), math.ceil(HEIGHT / pixels_a_group[1]), 1
    engine.graphicsEngine.dispatchCompute(groups, node.getAttrib(ShaderAttrib), engine.win.getGsg())


def run_export(engine: Any, folder: Path, stock: dict[str, Any]) -> Any:
    # It gives the textures that are made from here on the sized formats that images need.
    loadPrcFileData("", "gl-immutable-texture-storage true")
    plan = json.loads((folder / "passes.json").read_text())
    textures = {"depth": stock["depth"], "normal": stock["aux"]}
    textures |= {entry["name"]: make_texture(entry) for entry in plan["textures"]
                 if entry["name"] not in textures}
    for step in plan["passes"]:
        node = NodePath(step["name"])
        if step["file"] is None:
            node.setShaderInputs(occlusion=stock["ssao0"], effect=textures[step["writes"]],
                                 scale=plan["scale"], pickBits=step["pick_bits"])
            node.setShaderInput("picks", textures[step["picks"]], sampler(False))
            dispatch(engine, node, EFFECT, [8 * plan["scale"]] * 2)
            continue
        for binding in step["bindings"]:
            texture = textures[binding["texture"]]
            if binding["access"] == "read":
                linear = binding["filter"] == "linear"
                node.setShaderInput(binding["name"], texture, sampler(linear))
            else:
                node.setShaderInput(binding["name"], texture, read=False, write=True)
        dispatch(engine, node, (folder / step["file"]).read_text(), step["pixels_a_group"])
    return textures["result"]


def in_grey(engine: Any, result: Any) -> Any:
    grey = make_texture({"name": "grey", "format": "rgba8", "divisor": 1})
    node = NodePath("grey")
    node.setShaderInputs(result=result, grey=grey)
    dispatch(engine, node, TO_GREY, [8, 8])
    return grey


def save(engine: Any, texture: Any, path: Path) -> None:
    engine.graphicsEngine.extractTextureData(texture, engine.win.getGsg())
    image = texture
    if path.suffix == ".pfm":  # Panda3D would write its rows in the wrong order
        image = PfmFile()
        texture.store(image)
        image.flip(False, True, False)
    if not image.write(Filename.fromOsSpecific(str(path))):
        sys.exit(f"{path}: cannot be written")


def main(shaders: Path, out: Path) -> None:
    engine, stock = render_scene()
    result = in_grey(engine, run_export(engine, shaders, stock))
    out.mkdir(parents=True, exist_ok=True)
    for name, texture in {"depth.pfm": stock["depth"], "normal.png": stock["aux"],
                          "ao.png": stock["ssao0"], "stock.png": stock["ssao2"],
                          "result.png": result}.items():
        save(engine, texture, out / name)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
