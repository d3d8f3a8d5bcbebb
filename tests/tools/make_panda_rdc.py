"""make_panda_rdc.py STEM: a frame of Panda3D with a shadow map and SSAO, under RenderDoc.

It saves the AO as STEM-ao.png too. RenderDoc takes only OpenGL's core profile, in which the stock
filters' Cg does not run, so the shaders are this file's."""
import sys

from direct.filter.FilterManager import FilterManager
from direct.showbase.ShowBase import ShowBase
from panda3d.core import (AuxBitplaneAttrib, DirectionalLight, Filename, Shader, Texture,
                          loadPrcFileData)

from recording import captured

VERTEX = """#version 330
uniform mat4 p3d_ModelViewMatrix, p3d_ProjectionMatrix;
uniform mat3 p3d_NormalMatrix;
in vec4 p3d_Vertex;
in vec3 p3d_Normal;
out vec3 normal, place;
void main() {
    gl_Position = p3d_ProjectionMatrix * (p3d_ModelViewMatrix * p3d_Vertex);
    normal = p3d_NormalMatrix * p3d_Normal;
    place = p3d_Vertex.xyz;
}"""
SURFACE = """#version 330
in vec3 normal, place;
layout(location = 0) out vec4 colour;
layout(location = 1) out vec4 guide;
void main() {
    guide = vec4(normalize(normal) / 2 + 0.5, 1);
    colour = vec4((0.5 + 0.3 * sin(9 * place)) * (0.3 + 0.7 * guide.x), 1);
}"""
SSAO = """#version 330
uniform sampler2D depth, normals;
out vec4 ao;
vec3 place(vec2 pixel) {
    vec2 size = textureSize(depth, 0);
    float z = 1 / (1 - 0.995 * texture(depth, pixel / size).x);
    return z * vec3((2 * pixel - size) / size.y * tan(radians(20)), -1);
}
void main() {
    vec3 centre = place(gl_FragCoord.xy);
    vec3 normal = 2 * texelFetch(normals, ivec2(gl_FragCoord.xy), 0).xyz - 1;
    float turn = 6.283 * fract(43758.5 * sin(dot(gl_FragCoord.xy, vec2(12.99, 78.23)))), shut = 0;
    for (int i = 1; i <= 12; i++) {
        vec2 offset = 2 * i * vec2(cos(turn + 2.4 * i), sin(turn + 2.4 * i));
        vec3 way = place(floor(gl_FragCoord.xy + offset) + 0.5) - centre;
        shut += length(way) < 1.5 ? max(dot(normal, normalize(way)) - 0.1, 0) : 0;
    }
    ao = vec4(vec3(centre.z < -190 ? 1 : 1 - shut / 5), 1);
}"""
MODELS = (("box", (-30, -30, -1), (60, 60, 1)), ("box", (-12, 5, 0), (24, 1, 3)),
          ("box", (3.5, 1, 0), (2.5, 2.5, 2.5)), ("teapot", (2.6, -2.4, 0), (0.6, 0.6, 0.6)),
          ("smiley", (-4.5, 2, 1.2), (1.2, 1.2, 1.2)), ("teapot", (-1.2, 0.5, 0), (1, 1, 1)))


def main(stem):
    loadPrcFileData("", "window-type offscreen\nwin-size 480 270\ngl-version 3 3\n"
                        "textures-power-2 none\naudio-library-name null")
    engine = ShowBase()
    for name, position, scale in MODELS:
        model = engine.loader.loadModel(f"models/{name}")
        model.reparentTo(engine.render)
        model.setPosHprScale(position, (0, 0, 0), scale)
    engine.render.setShader(Shader.make(Shader.SL_GLSL, VERTEX, SURFACE))
    sun = engine.render.attachNewNode(DirectionalLight("sun"))
    sun.node().setShadowCaster(True, 512, 512)
    sun.node().getLens().setFilmSize(20)
    sun.node().getLens().setNearFar(-30, 30)
    sun.setHpr(40, -50, 0)
    engine.render.setLight(sun)
    engine.disableMouse()
    engine.camLens.setNearFar(1, 200)
    engine.camLens.setMinFov(40)
    engine.camera.setPos(0, -14, 6)
    engine.camera.lookAt(0, 0, 1.5)
    colour, depth, normals, ao = (Texture() for _ in range(4))
    manager = FilterManager(engine.win, engine.cam)
    screen = manager.renderSceneInto(depth, colour, normals, AuxBitplaneAttrib.ABO_aux_normal)
    screen.setShader(Shader.make(Shader.SL_GLSL, VERTEX, SURFACE))
    quad = manager.renderQuadInto(colortex=ao)
    quad.setShader(Shader.make(Shader.SL_GLSL, VERTEX, SSAO))
    quad.setShaderInputs(depth=depth, normals=normals)
    for _ in range(2):
        engine.graphicsEngine.renderFrame()
    with captured(stem):
        engine.graphicsEngine.renderFrame()
    engine.graphicsEngine.extractTextureData(ao, engine.win.getGsg())
    assert ao.write(Filename.fromOsSpecific(f"{stem}-ao.png"))


main(*sys.argv[1:])
