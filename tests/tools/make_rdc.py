"""make_rdc.py CAPTURE STEM LABEL...: draws a capture into OpenGL targets under RenderDoc.

The labels are for depth, normals, AO and a second target like the AO's. The AO is cleared to a half
before it is drawn. Run it with librenderdoc.so preloaded.
"""
import ctypes
import sys
from pathlib import Path

import moderngl
import numpy as np

from images import read
from recording import captured

VERTEX = """#version 330
void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }"""
FRAGMENT = """#version 330
uniform sampler2D guides, signal;
layout(location = 0) out vec4 normal;
layout(location = 1) out float ao;
void main() {
    vec4 guide = texelFetch(guides, ivec2(gl_FragCoord.xy), 0);
    normal = vec4(guide.xyz, 1);
    ao = texelFetch(signal, ivec2(gl_FragCoord.xy), 0).x;
    gl_FragDepth = min(1.0001 * (1 - 0.1 / guide.w), 1);
}"""
GL_TEXTURE = 0x1702


def main(capture, stem, *labels):
    context = moderngl.create_standalone_context(require=430, backend="egl")
    depth, normal, ao = (read(Path(capture, f"{name}.exr"))[::-1]
                         for name in ("depth", "normal", "ao"))
    size = depth.shape[1::-1]
    targets = [context.depth_texture(size), context.texture(size, 4, dtype="f2"),
               context.texture(size, 1, dtype="f4"), context.texture(size, 1, dtype="f4"),
               context.depth_texture((512, 512))]
    find = ctypes.CDLL("libEGL.so.1").eglGetProcAddress
    find.restype = ctypes.c_void_p
    label = ctypes.CFUNCTYPE(None, *[ctypes.c_int] * 3, ctypes.c_char_p)(find(b"glObjectLabel"))
    for target, text in zip(targets, [*labels, "ShadowDepth"]):
        label(GL_TEXTURE, target.glo, -1, text.encode())
    frames = [context.framebuffer(depth_attachment=targets[4]),
              context.framebuffer(targets[1:4], targets[0])]
    inputs = [context.texture(size, 4, np.dstack([normal, depth]).tobytes(), dtype="f4"),
              context.texture(size, 1, ao.tobytes(), dtype="f4")]
    program = context.program(vertex_shader=VERTEX, fragment_shader=FRAGMENT)
    program["signal"] = 1
    triangle = context.vertex_array(program, [])
    with captured(stem):
        for frame in frames:
            frame.use()
            frame.clear(0.5)
        for unit, texture in enumerate(inputs):
            texture.use(unit)
        context.enable(moderngl.DEPTH_TEST)
        context.depth_func = "1"
        triangle.render(vertices=3)


main(*sys.argv[1:])
