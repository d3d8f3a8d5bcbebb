// Decodes a view's pictures, and turns them into what each of the viewer's modes shows.

const REFERENCE = data.compares ? "Golden" : "Reference";

// The error ramp's colour for each of 256 even steps.
const RAMP = Array.from({ length: 256 }, (_, level) => {
  const place = level / 255 * (data.error_ramp.length - 1);
  const stop = Math.min(Math.floor(place), data.error_ramp.length - 2);
  return data.error_ramp[stop].map((from, c) =>
    Math.round(from + (data.error_ramp[stop + 1][c] - from) * (place - stop)));
});

const toByte = (share) => Math.min(Math.round(255 * share), 255);

// Blue below the reference and orange above it, for a share from -1 to 1.
function signedColour(share) {
  const strength = Math.min(Math.sqrt(Math.abs(share)) * 1.3, 1);
  return (share < 0 ? [70, 160, 255] : [255, 150, 40]).map((full) => Math.round(full * strength));
}

async function decode(address) {
  const image = new Image();
  await new Promise((loaded) => { image.onload = image.onerror = loaded; image.src = address; });
  const context = element("canvas", { width: image.width, height: image.height })
    .getContext("2d", { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

// `colourAt` takes a pixel's place in the bytes.
function paint({ width, height }, colourAt) {
  const pixels = new ImageData(width, height);
  pixels.data.fill(255);
  for (let at = 0; at < pixels.data.length; at += 4) pixels.data.set(colourAt(at), at);
  const surface = element("canvas", { width, height });
  surface.getContext("2d").putImageData(pixels, 0, 0);
  return surface;
}

// The difference of greatest size among the channels, from -255 to 255.
function differenceAt(picture, reference, at) {
  let largest = 0;
  for (let c = at; c < at + 3; c++) {
    const gap = picture.data[c] - reference.data[c];
    if (Math.abs(gap) > Math.abs(largest)) largest = gap;
  }
  return largest;
}

const exposed = (picture, gain) =>
  paint(picture, (at) => [0, 1, 2].map((c) => Math.min(picture.data[at + c] * gain, 255)));

async function ramped(address, gain) {
  const map = await decode(address);
  return paint(map, (at) => RAMP[toByte(map.data[at] / 255 * gain)]);
}

// A mode draws a side, which is {picture, reference, own}: two decoded previews, and the result's
// further pictures. A mode with `needs` is offered only where some result or the view has that picture,
// and one with `ofReference` only where there is a reference. `ofView` marks a picture of the frame, and
// not of a result. A mode with a `legend` shows the reference itself on the reference's side.
const MODES = {
  picture: { title: "Picture" },
  error: {
    title: "Error", legend: "error", ofReference: true,
    draw: (side, gain) => (side.own.error ? ramped(side.own.error, Math.sqrt(gain)) :
      paint(side.picture, (at) =>
        RAMP[toByte(Math.sqrt(Math.abs(differenceAt(side.picture, side.reference, at)) / 255 * gain))])),
  },
  signed: {
    title: "Signed difference", legend: "difference", signed: true, ofReference: true,
    draw: (side, gain) =>
      paint(side.picture, (at) => signedColour(differenceAt(side.picture, side.reference, at) / 255 * gain)),
  },
  loop: { title: "Shimmer loop", needs: "phases" },
  shimmer: {
    title: "Shimmer map", needs: "shimmer", legend: "deviation",
    draw: (side, gain) => ramped(side.own.shimmer, Math.sqrt(gain)),
  },
  flip: { title: "FLIP", needs: "flip", legend: "FLIP", linear: true, draw: (side, gain) => ramped(side.own.flip, gain) },
  depth: { title: "Depth", needs: "depth", ofView: true },
  normals: { title: "Normals", needs: "normals", ofView: true },
};

// Gives {picture, reference, surface, phases, isMap, lacks}. Depth or normals replace only the right side,
// so that they can be wiped against a result.
async function loadSide(view, label, isRight, mode, gain) {
  const own = view.results[view.labels.indexOf(label)];
  const [reference, picture] = await Promise.all([view.reference || own.picture, own ? own.picture : view.reference].map(decode));
  const lacks = Boolean(own && mode.needs && !mode.ofView && !own[mode.needs]);
  const isMap = mode.ofView ? isRight : Boolean(own && mode.legend && !lacks);
  const surface = !isMap ? exposed(picture, mode.legend ? 1 : gain) :
    mode.ofView ? exposed(await decode(view[mode.needs]), gain) : await mode.draw({ picture, reference, own }, gain);
  const phases = mode === MODES.loop && own && own.phases ? await Promise.all(own.phases.map(decode)) : [];
  return { picture, reference, surface, phases: phases.map((phase) => exposed(phase, gain)), isMap, lacks };
}

function drawLegend(mode, peak, gain) {
  const context = byId("ramp").getContext("2d");
  context.clearRect(0, 0, 256, 28);
  for (let x = 0; x < 256; x++) {
    const signed = (x - 127.5) / 127.5;
    context.fillStyle = `rgb(${mode.signed ? signedColour(signed * Math.abs(signed)) : RAMP[x]})`;
    context.fillRect(x, 0, 1, 12);
  }
  context.fillStyle = getComputedStyle(byId("legend")).color;
  context.font = "11px sans-serif";
  for (const place of [0, 0.25, 0.5, 0.75, 1]) {
    const share = mode.signed ? 2 * place - 1 : place;
    const value = (mode.linear ? share : share * Math.abs(share) * peak) / gain;
    context.textAlign = place === 0 ? "left" : place === 1 ? "right" : "center";
    context.fillText(String(Number(value.toPrecision(2))), 256 * place, 25);
  }
  byId("legend-name").textContent = mode.legend;
}
