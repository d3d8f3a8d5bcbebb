// Wipes between two pictures of a frame. Picture 0 is the reference.

const REFERENCE = "Reference";
const WORST_TILE = 16;

// `zoom` is in canvas pixels an image pixel, and (x, y) is the image point at the canvas's centre.
const viewer = { view: null, sides: [], reference: null, zoom: 1, x: 0, y: 0, loads: 0 };
const canvas = byId("canvas");

// The error maps' colour for a difference of 0 to 255.
const ERROR_COLOURS = Array.from({ length: 256 }, (_, level) => {
  const place = Math.sqrt(level / 255) * (data.error_ramp.length - 1);
  const stop = Math.min(Math.floor(place), data.error_ramp.length - 2);
  return data.error_ramp[stop].map((from, c) =>
    Math.round(from + (data.error_ramp[stop + 1][c] - from) * (place - stop)));
});

async function decode(address) {
  const image = new Image();
  await new Promise((loaded) => { image.onload = image.onerror = loaded; image.src = address; });
  const surface = element("canvas", { width: image.width, height: image.height });
  const context = surface.getContext("2d", { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  return { surface, pixels: context.getImageData(0, 0, image.width, image.height) };
}

function errorAt(picture, index) {
  const [a, b] = [picture.pixels.data, viewer.reference.pixels.data];
  const at = 4 * index;
  return Math.max(Math.abs(a[at] - b[at]), Math.abs(a[at + 1] - b[at + 1]), Math.abs(a[at + 2] - b[at + 2]));
}

function errorSurface(picture) {
  if (!picture.errors) {
    const { width, height } = picture.pixels;
    const map = new ImageData(width, height);
    map.data.fill(255);
    for (let i = 0; i < width * height; i++) map.data.set(ERROR_COLOURS[errorAt(picture, i)], 4 * i);
    picture.errors = element("canvas", { width, height });
    picture.errors.getContext("2d").putImageData(map, 0, 0);
  }
  return picture.errors;
}

const wipeX = () => Math.round(canvas.width * byId("wipe").value / 1000);

function draw() {
  if (!viewer.sides.length) return;
  const context = canvas.getContext("2d");
  const { view, zoom } = viewer;
  const [left, top] = [canvas.width / 2 - viewer.x * zoom, canvas.height / 2 - viewer.y * zoom].map(Math.round);
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingEnabled = zoom < 1;
  viewer.sides.forEach((picture, side) => {
    context.save();
    context.beginPath();
    context.rect(side ? wipeX() : 0, 0, side ? canvas.width : wipeX(), canvas.height);
    context.clip();
    context.drawImage(byId("show-error").checked ? errorSurface(picture) : picture.surface,
                      left, top, view.width * zoom, view.height * zoom);
    context.restore();
  });
  context.fillStyle = "#ff9d1e";
  context.fillRect(wipeX() - 1, 0, 2, canvas.height);
  context.beginPath();
  context.arc(wipeX(), canvas.height / 2, 8 * devicePixelRatio, 0, 2 * Math.PI);
  context.fill();
  byId("zoom").value = `${Math.round(100 * zoom)}%`;
  byId("legend").hidden = !byId("show-error").checked;
}

function lookAt(x, y, zoom) {
  viewer.x = Math.min(Math.max(x, 0), viewer.view.width);
  viewer.y = Math.min(Math.max(y, 0), viewer.view.height);
  viewer.zoom = zoom;
  draw();
}

function fit() {
  const { width, height } = viewer.view;
  lookAt(width / 2, height / 2, Math.min(canvas.width / width, canvas.height / height));
}

// Steps are powers of two, so that magnified pixels are all of one size.
function zoomBy(direction, about = [viewer.x, viewer.y]) {
  const level = Math.log2(viewer.zoom);
  const next = direction > 0 ? Math.floor(level) + 1 : Math.ceil(level) - 1;
  const zoom = 2 ** Math.min(Math.max(next, -4), 6);
  const kept = viewer.zoom / zoom;
  lookAt(about[0] + (viewer.x - about[0]) * kept, about[1] + (viewer.y - about[1]) * kept, zoom);
}

// The tile in which the two pictures together have the most squared error.
function jumpToWorst() {
  const { width, height } = viewer.view;
  const columns = Math.ceil(width / WORST_TILE);
  const sums = new Float64Array(columns * Math.ceil(height / WORST_TILE));
  for (const picture of viewer.sides) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        sums[Math.floor(y / WORST_TILE) * columns + Math.floor(x / WORST_TILE)] += errorAt(picture, y * width + x) ** 2;
      }
    }
  }
  const worst = sums.reduce((best, sum, i) => (sum > sums[best] ? i : best), 0);
  byId("wipe").value = 500;
  lookAt((worst % columns + 0.5) * WORST_TILE, (Math.floor(worst / columns) + 0.5) * WORST_TILE, 8);
}

function caption(label) {
  const { view } = viewer;
  const at = view.labels.indexOf(label);
  return at < 0 ? label : `${label} · ${fixed(view.psnr[at] ?? Infinity, 2)} dB · SSIM ${fixed(view.ssim[at], 4)}`;
}

async function loadSides() {
  const load = ++viewer.loads;
  const labels = [byId("left").value, byId("right").value];
  const { view } = viewer;
  delete canvas.dataset.ready;
  const [reference, ...sides] = await Promise.all([REFERENCE, ...labels].map((label) =>
    decode(view.pictures[view.labels.indexOf(label) + 1])));
  if (load !== viewer.loads) return;
  Object.assign(viewer, { reference, sides });
  byId("left-tag").textContent = caption(labels[0]);
  byId("right-tag").textContent = caption(labels[1]);
  draw();
  canvas.dataset.ready = "true";
}

function chooseFrame(wanted = [byId("left").value, byId("right").value]) {
  const view = data.views[byId("frame").value];
  const labels = [REFERENCE, ...entries.map((entry) => entry.label).filter((label) => view.labels.includes(label))];
  Object.assign(viewer, { view, sides: [] });
  [byId("left"), byId("right")].forEach((select, side) => {
    setOptions(select, labels.map((label) => [label, label]));
    select.value = labels.includes(wanted[side]) ? wanted[side] : labels[1 - side];
  });
  fit();
  loadSides();
}

function followPointer() {
  const onCanvas = (event) => [event.offsetX, event.offsetY].map((at) => at * canvas.width / canvas.clientWidth);
  const onImage = ([x, y]) =>
    [viewer.x + (x - canvas.width / 2) / viewer.zoom, viewer.y + (y - canvas.height / 2) / viewer.zoom];
  const nearWipe = ([x]) => Math.abs(x - wipeX()) < 14 * devicePixelRatio;
  let drag = null;

  function probe([x, y]) {
    const { view } = viewer;
    const inside = x >= 0 && y >= 0 && x < view.width && y < view.height && viewer.sides.length;
    const value = (picture) => fixed(data.settings.peak * picture.pixels.data[4 * (y * view.width + x)] / 255, 2);
    byId("probe").value = !inside ? "" : `(${view.x + x}, ${view.y + y})  left ${value(viewer.sides[0])}, ` +
      `right ${value(viewer.sides[1])}, reference ${value(viewer.reference)}`;
  }

  canvas.onpointerdown = (event) => {
    drag = { wipes: nearWipe(onCanvas(event)), from: onImage(onCanvas(event)) };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointerup = canvas.onpointercancel = () => { drag = null; };
  canvas.onpointermove = (event) => {
    const at = onCanvas(event);
    const [x, y] = onImage(at);
    canvas.style.cursor = nearWipe(at) ? "ew-resize" : "grab";
    if (drag?.wipes) {
      byId("wipe").value = 1000 * at[0] / canvas.width;
      draw();
    } else if (drag) {
      lookAt(viewer.x + drag.from[0] - x, viewer.y + drag.from[1] - y, viewer.zoom);
    }
    probe(onImage(at).map(Math.floor));
  };
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomBy(-event.deltaY, onImage(onCanvas(event)));
  }, { passive: false });
}

function drawLegend() {
  const context = byId("ramp").getContext("2d");
  for (let x = 0; x < 256; x++) {
    context.fillStyle = `rgb(${ERROR_COLOURS[Math.round(x * x / 255)]})`;
    context.fillRect(x, 0, 1, 12);
  }
  context.fillStyle = getComputedStyle(byId("legend")).color;
  context.font = "11px sans-serif";
  for (const [share, align] of [[0, "left"], [0.05, "center"], [0.25, "center"], [0.5, "center"], [1, "right"]]) {
    context.textAlign = align;
    context.fillText(String(Number((share * data.settings.peak).toPrecision(3))), 256 * Math.sqrt(share), 25);
  }
}

function viewerNote() {
  const { views } = data;
  if (!views.length) return "This page has no pictures. They come with halfres run --html, when it runs to its end.";
  const notes = [];
  if (views.length < data.scored_frames) {
    notes.push(`To stay under 30 MB, this page shows only the worst ${views.length} of ${data.scored_frames} frames.`);
  }
  const cropped = views.find((view) => view.width < view.frame_width || view.height < view.frame_height);
  if (cropped) {
    notes.push(`The pictures are cropped to ${cropped.width}×${cropped.height} of ` +
      `${cropped.frame_width}×${cropped.frame_height}, around the best result's worst pixel, to fit the page.`);
  }
  return notes.join(" ");
}

function showViewer() {
  byId("viewer-note").textContent = viewerNote();
  byId("viewer").hidden = !data.views.length;
  if (!data.views.length) return;
  const resize = () => {
    canvas.width = Math.max(Math.round(canvas.clientWidth * devicePixelRatio), 16);
    canvas.height = Math.round(canvas.width * 9 / 16);
  };
  resize();
  addEventListener("resize", () => { resize(); draw(); });
  setOptions(byId("frame"), data.views.map((view, i) => [i, view.name]));
  byId("frame").onchange = () => chooseFrame();
  byId("left").onchange = byId("right").onchange = loadSides;
  byId("wipe").oninput = byId("show-error").onchange = draw;
  byId("worst").onclick = jumpToWorst;
  byId("fit").onclick = fit;
  byId("zoom-in").onclick = () => zoomBy(1);
  byId("zoom-out").onclick = () => zoomBy(-1);
  followPointer();
  drawLegend();
  chooseFrame([plainEntries[0].label, REFERENCE]);
}

function showInViewer(entry) {
  if (!viewer.view?.labels.includes(entry.label)) return;
  byId("left").value = entry.label;
  loadSides();
  byId("viewer-section").scrollIntoView();
}
