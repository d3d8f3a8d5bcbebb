/* exported runPass */
const gl = document.createElement("canvas").getContext("webgl2");
// For each type of texel: its array, its type in WebGL, and the type in which it is read back.
const TYPES = {
  u1: [Uint8Array, gl.UNSIGNED_BYTE, "u1"],
  u2: [Uint16Array, gl.UNSIGNED_SHORT, "u4"],
  u4: [Uint32Array, gl.UNSIGNED_INT, "u4"],
  f2: [Uint16Array, gl.HALF_FLOAT, "f4"],
  f4: [Float32Array, gl.FLOAT, "f4"],
};

function layoutOf(texture, channels) {
  return gl[["RED", "RG", "RGB", "RGBA"][channels - 1] + (texture.format.endsWith("ui") ? "_INTEGER" : "")];
}

function upload(texture, filter) {
  const [Texels, type] = TYPES[texture.type];
  const bytes = Uint8Array.from(atob(texture.bytes), (letter) => letter.charCodeAt(0));
  const handle = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, handle);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl[texture.format.toUpperCase()], texture.width, texture.height, 0,
                layoutOf(texture, texture.channels), type, new Texels(bytes.buffer));
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, name, filter === "linear" ? gl.LINEAR : gl.NEAREST);
  for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, name, gl.CLAMP_TO_EDGE);
  return handle;
}

function download(texture, location) {
  const type = TYPES[texture.type][2];
  const texels = new TYPES[type][0](texture.width * texture.height * 4);
  gl.readBuffer(gl.COLOR_ATTACHMENT0 + location);
  gl.readPixels(0, 0, texture.width, texture.height, layoutOf(texture, 4), TYPES[type][1], texels);
  return { type, bytes: btoa(Array.from(new Uint8Array(texels.buffer), (byte) => String.fromCharCode(byte)).join("")) };
}

function link(sources) {
  const program = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((stage, index) => {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, sources[index]);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  return program;
}

// Returns the texels of its targets, by name. An 8-bit export gets no extension.
function runPass(sources, step, textures) {
  const targets = step.bindings.filter((binding) => binding.access === "write");
  if (targets.some((target) => textures[target.texture].type[0] === "f")) gl.getExtension("EXT_color_buffer_float");
  const program = link(sources);
  gl.useProgram(program);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  for (const { binding, name, access, texture, filter, ints } of step.bindings) {
    gl.activeTexture(gl.TEXTURE0 + binding);
    if (access === "constants") {
      gl.bindBufferBase(gl.UNIFORM_BUFFER, binding, gl.createBuffer());
      gl.bufferData(gl.UNIFORM_BUFFER, new Int32Array(ints), gl.STATIC_DRAW);
      gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, name), binding);
    } else if (access === "read") {
      upload(textures[texture], filter);
      gl.uniform1i(gl.getUniformLocation(program, name), binding);
    } else {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + binding, gl.TEXTURE_2D, upload(textures[texture]), 0);
    }
  }
  gl.drawBuffers(targets.map((target) => gl.COLOR_ATTACHMENT0 + target.binding));
  gl.viewport(...step.viewport);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const results = targets.map((target) => [target.texture, download(textures[target.texture], target.binding)]);
  const fault = gl.getError();
  if (fault) throw new Error(`WebGL error ${fault} in ${step.file}`);
  return Object.fromEntries(results);
}
