"""Runs a pass of GLSL or ESSL in OpenGL, which takes both."""
import struct

import moderngl
import numpy as np


class Host:
    def __enter__(self):
        self.context = moderngl.create_standalone_context(require=430, backend="egl")
        return self

    def __exit__(self, *_):
        self.context.release()

    def upload(self, texels, binding):
        kind = "f1" if texels.dtype == np.uint8 else texels.dtype.str[1:]
        texture = self.context.texture(texels.shape[1::-1], texels.shape[2], texels.tobytes(),
                                       dtype=kind)
        texture.repeat_x = texture.repeat_y = False
        linear = binding.get("filter") == "linear"
        texture.filter = (moderngl.LINEAR if linear else moderngl.NEAREST,) * 2
        return texture

    def draw(self, program, step, targets):
        framebuffer = self.context.framebuffer(targets)
        framebuffer.viewport = step["viewport"]
        framebuffer.use()
        self.context.vertex_array(program, []).render(vertices=3)

    def run_pass(self, folder, step, textures):
        draws, source = "vertex" in step, (folder / step["file"]).read_text()
        program = (self.context.program(vertex_shader=(folder / step["vertex"]).read_text(),
                                        fragment_shader=source) if draws
                   else self.context.compute_shader(source))
        by_name = "binding =" not in source
        bound = [(binding, self.upload(textures[binding["texture"]].texels, binding))
                 for binding in step["bindings"] if "texture" in binding]
        written = [pair for pair in bound if pair[0]["access"] != "read"]
        # Only now, since making a texture binds it.
        for binding, texture in bound:
            if binding["access"] == "read":
                texture.use(binding["binding"])
            elif not draws:
                texture.bind_to_image(binding["binding"], read=binding["access"] == "read_write")
            if by_name and binding["access"] == "read":
                program[binding["name"]] = binding["binding"]
        for binding in step["bindings"]:
            if binding["access"] == "constants":
                block = self.context.buffer(struct.pack("4i", *binding["ints"]))
                block.bind_to_uniform_block(binding["binding"])
            if by_name and binding["access"] == "constants":
                program[binding["name"]].binding = binding["binding"]
        if draws:
            self.draw(program, step, [texture for _, texture in written])
        else:
            program.run(*step["groups"])
        self.context.finish()
        for binding, texture in written:
            texels = textures[binding["texture"]].texels
            texels[...] = np.frombuffer(texture.read(), texels.dtype).reshape(texels.shape)
