"""snippet.py EXPORT: runs the README's snippet in OpenGL, against a projection matrix."""
import json
import re
import sys
from pathlib import Path

import moderngl
import numpy as np

FOLDER = Path(sys.argv[1])
PLAN = json.loads((FOLDER / "passes.json").read_text())
SNIPPET = re.search(r"```glsl\n(.*?)```", (FOLDER / "README.md").read_text(), re.S)[1]
NEAR, FAR, TANGENT, SIZE, CORNER = 0.5, 40.0, (0.8, 0.45), (101, 57), (7, 4)
SCALE, BOTTOM = PLAN["scale"], PLAN["origin"] == "bottom"

# A point that lies at a pixel's centre, and the texel and the pick that stand for that pixel.
upright, z = np.array((37, 22)), 6.0
on_screen = (2 * (upright + 0.5) / SIZE - 1) * (1, -1)
position = *(on_screen * TANGENT * z), z
standard = FAR * (z - NEAR) / (z * (FAR - NEAR))
depth = {"linear": -z, "standard": standard, "reversed": 1 - standard}[PLAN["depth_kind"]]
texel, offset, pixel = upright // SCALE, upright % SCALE, upright.copy()
if BOTTOM:
    texel[1], offset[1] = -(-SIZE[1] // SCALE) - 1 - texel[1], SCALE - 1 - offset[1]
    pixel[1] = SIZE[1] - 1 - pixel[1]
bits = next(step for step in PLAN["passes"] if not step["file"]).get("pick_bits", 3)
code = (0xabc0 if PLAN["packed"] else 0) | offset[0] | offset[1] << bits
frame = f"ivec4{(*CORNER, *SIZE)}" if PLAN["viewport"] else f"ivec2{SIZE}"
planes = "" if PLAN["depth_kind"] == "linear" else f", {NEAR}, {FAR}"

context = moderngl.create_standalone_context(require=430, backend="egl")
answers = context.buffer(reserve=32)
answers.bind_to_storage_buffer(0)
context.compute_shader(f"""#version 430
layout(local_size_x = 1) in;
layout(binding = 0) buffer Answers {{ vec4 answers[2]; }};
{SNIPPET}
void main() {{
    ivec2 pixel = pickedPixel(ivec2({texel[0]}, {texel[1]}), {code}u, {frame});
    answers[0].xy = vec2(pixel);
    answers[1].xyz = positionAt(pixel, {depth}, {frame}, vec2{TANGENT}{planes});
}}""").run()
found = np.frombuffer(answers.read(), "f4")
np.testing.assert_array_equal(found[:2], pixel + np.array(CORNER) * PLAN["viewport"])
np.testing.assert_allclose(found[4:7], position, rtol=1e-4)
