"""Runs a pass of HLSL in wgpu with no optional feature, by way of glslc's SPIR-V."""
import struct
import subprocess

import numpy as np
import wgpu

ENDINGS = {"ui": "uint", "f": "float", "8": "8unorm"}


def format_of(texture):
    ending = next(ending for ending in ENDINGS if texture.format.endswith(ending))
    return texture.format.removesuffix(ending) + ENDINGS[ending]


def layout_of(binding, texture):
    if binding["access"] == "constants":
        return {"buffer": {"type": "uniform"}}
    if binding["access"] == "sampler":
        return {"sampler": {"type": "filtering"}}
    if binding["access"] != "read":
        access = "write-only" if binding["access"] == "write" else "read-write"
        return {"storage_texture": {"access": access, "format": format_of(texture)}}
    return {"texture": {"sample_type": "uint" if texture.format.endswith("ui") else
                        "float" if binding["filter"] == "linear" else "unfilterable-float"}}


def shape_of(texture):
    height, width, _ = texture.texels.shape
    return {"bytes_per_row": texture.texels.strides[0]}, (width, height, 1)


class Host:
    def __enter__(self):
        adapter = next(adapter for adapter in wgpu.gpu.enumerate_adapters_sync()
                       if adapter.info["backend_type"] == "Vulkan")
        self.device = adapter.request_device_sync()
        return self

    def __exit__(self, *_):
        self.device.destroy()

    def stage(self, path, kind):
        spirv = subprocess.check_output(
            ["glslc", "-x", "hlsl", f"-fshader-stage={kind}", "-Werror", path, "-o", "-"])
        return {"module": self.device.create_shader_module(code=spirv), "entry_point": "main"}

    def upload(self, texture, usage):
        made = self.device.create_texture(size=shape_of(texture)[1], format=format_of(texture),
                                          usage=f"COPY_SRC|COPY_DST|{usage}")
        self.device.queue.write_texture({"texture": made}, texture.texels, *shape_of(texture))
        return made

    def resource(self, binding, made):
        if binding["access"] == "constants":
            return self.device.create_buffer_with_data(data=struct.pack("4i", *binding["ints"]),
                                                       usage="UNIFORM")
        if binding["access"] == "sampler":
            return self.device.create_sampler(mag_filter="linear", min_filter="linear")
        return made[binding["texture"]].create_view()

    def bind(self, bindings, textures, made, stage):
        layout = self.device.create_bind_group_layout(entries=[
            {"binding": it["binding"], "visibility": stage,
             **layout_of(it, textures.get(it.get("texture")))} for it in bindings])
        group = self.device.create_bind_group(layout=layout, entries=[
            {"binding": it["binding"], "resource": self.resource(it, made)} for it in bindings])
        return self.device.create_pipeline_layout(bind_group_layouts=[layout]), group

    def dispatch(self, commands, folder, step, textures, made):
        layout, group = self.bind(step["bindings"], textures, made, "COMPUTE")
        run = commands.begin_compute_pass()
        run.set_pipeline(self.device.create_compute_pipeline(
            layout=layout, compute=self.stage(folder / step["file"], "compute")))
        run.set_bind_group(0, group)
        run.dispatch_workgroups(*step["groups"])
        run.end()

    def draw(self, commands, folder, step, textures, made):
        targets = [made[it["texture"]] for it in step["bindings"] if it["access"] == "write"]
        layout, group = self.bind(step["bindings"][len(targets):], textures, made, "FRAGMENT")
        run = commands.begin_render_pass(color_attachments=[
            {"view": it.create_view(), "load_op": "load", "store_op": "store"} for it in targets])
        run.set_pipeline(self.device.create_render_pipeline(
            layout=layout, vertex=self.stage(folder / step["vertex"], "vertex"),
            fragment={**self.stage(folder / step["file"], "fragment"),
                      "targets": [{"format": it.format} for it in targets]}))
        run.set_bind_group(0, group)
        run.set_viewport(*step["viewport"], 0, 1)
        run.draw(3)
        run.end()

    def run_pass(self, folder, step, textures):
        draws = "vertex" in step
        writing = "RENDER_ATTACHMENT" if draws else "STORAGE_BINDING"
        bound = [it for it in step["bindings"] if "texture" in it]
        made = {it["texture"]: self.upload(textures[it["texture"]],
                                           "TEXTURE_BINDING" if it["access"] == "read" else writing)
                for it in bound}
        commands = self.device.create_command_encoder()
        (self.draw if draws else self.dispatch)(commands, folder, step, textures, made)
        self.device.queue.submit([commands.finish()])
        for name in (it["texture"] for it in bound if it["access"] != "read"):
            texels = textures[name].texels
            shape = shape_of(textures[name])
            data = self.device.queue.read_texture({"texture": made[name]}, *shape)
            texels[...] = np.frombuffer(data, texels.dtype).reshape(texels.shape)
