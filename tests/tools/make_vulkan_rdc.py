"""make_vulkan_rdc.py CAPTURE STEM: draws a capture into unlabelled Vulkan targets under RenderDoc.

A second pass discards the depth, as an engine does that has no more use for it."""
import sys

import numpy as np
import wgpu

from recording import captured
from scenes import Scene

SHADER = """
@group(0) @binding(0) var guides: texture_2d<f32>;
@group(0) @binding(1) var signal: texture_2d<f32>;
struct Targets {
    @location(0) normal: vec4f,
    @location(1) ao: f32,
    @builtin(frag_depth) depth: f32,
}
@vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(f32(i % 2) * 4 - 1, f32(i / 2) * 4 - 1, 0, 1);
}
@fragment fn fill(@builtin(position) place: vec4f) -> Targets {
    let guide = textureLoad(guides, vec2i(place.xy), 0);
    let ao = textureLoad(signal, vec2i(place.xy), 0).x;
    return Targets(vec4f(guide.xyz / 2 + 0.5, 1), ao, guide.w);
}"""
FORMATS = "rgb10a2unorm", "r8unorm", "depth32float"


def uploaded(device, pixels, form):
    size = (*pixels.shape[1::-1], 1)
    texture = device.create_texture(size=size, format=form, usage="TEXTURE_BINDING|COPY_DST")
    data = np.ascontiguousarray(pixels, np.float32)
    device.queue.write_texture({"texture": texture}, data, {"bytes_per_row": data.strides[0]}, size)
    return texture.create_view()


def main(capture, stem):
    scene = Scene(capture)
    device = wgpu.gpu.request_adapter_sync().request_device_sync(
        required_features=["float32-filterable"])
    guides = np.dstack([scene.normal, 1 - scene.standard_depth()])
    inputs = uploaded(device, guides, "rgba32float"), uploaded(device, scene.ao, "r32float")
    *colours, depth = (device.create_texture(size=(scene.width, scene.height, 1), format=form,
                                             usage="RENDER_ATTACHMENT").create_view()
                       for form in FORMATS)
    module = device.create_shader_module(code=SHADER)
    pipeline = device.create_render_pipeline(
        layout="auto", vertex={"module": module},
        fragment={"module": module, "targets": [{"format": form} for form in FORMATS[:2]]},
        depth_stencil={"format": FORMATS[2], "depth_write_enabled": True,
                       "depth_compare": "always"})
    group = device.create_bind_group(layout=pipeline.get_bind_group_layout(0), entries=[
        {"binding": index, "resource": view} for index, view in enumerate(inputs)])
    with captured(stem):
        encoder = device.create_command_encoder()
        drawing = encoder.begin_render_pass(
            color_attachments=[{"view": view, "load_op": "clear", "store_op": "store"}
                               for view in colours],
            depth_stencil_attachment={"view": depth, "depth_load_op": "clear",
                                      "depth_clear_value": 0, "depth_store_op": "store"})
        drawing.set_pipeline(pipeline)
        drawing.set_bind_group(0, group)
        drawing.draw(3)
        drawing.end()
        encoder.begin_render_pass(color_attachments=[], depth_stencil_attachment={
            "view": depth, "depth_load_op": "load", "depth_store_op": "discard"}).end()
        device.queue.submit([encoder.finish()])


main(*sys.argv[1:])
