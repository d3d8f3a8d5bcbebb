// Wipes or flips between two pictures of a frame.

const WORST_TILE = 16;
const FOCUS_WIDTH = 240; // at least so many pixels of the frame are in sight
const PHASE_MILLISECONDS = 110;

// `zoom` is in canvas pixels per image pixel, and (x, y) is the image point at the canvas's centre.
const viewer = { view: null, sides: [], zoom: 1, x: 0, y: 0, loads: 0, phase: 0, fitted: true };
const canvas = byId("canvas");

const wipeX = () => Math.round(canvas.width * byId("wipe").value / 1000);
const currentMode = () => MODES[byId("mode").value];

function drawSide(context, side) {
  const { view, zoom } = viewer;
  const [left, top] = [canvas.width / 2 - viewer.x * zoom, canvas.height / 2 - viewer.y * zoom].map(Math.round);
  context.drawImage(side.surface, left, top, view.width * zoom, view.height * zoom);
  if (!side.phases.length) return;
  const { x, y, width, height } = view.loop;
  const box = [left + (x - view.x) * zoom, top + (y - view.y) * zoom, width * zoom, height * zoom];
  context.drawImage(side.phases[viewer.phase % side.phases.length], ...box);
  context.strokeStyle = "#ff9d1e";
  if (width < view.width || height < view.height) context.strokeRect(...box);
}

function draw() {
  if (!viewer.sides.length) return;
  const context = canvas.getContext("2d");
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingEnabled = viewer.zoom < 1;
  viewer.sides.forEach((side, isRight) => {
    context.save();
    context.beginPath();
    context.rect(isRight ? wipeX() : 0, 0, isRight ? canvas.width : wipeX(), canvas.height);
    context.clip();
    drawSide(context, side);
    context.restore();
  });
  if (wipeX() > 0 && wipeX() < canvas.width) {
    context.fillStyle = "#ff9d1e";
    context.fillRect(wipeX() - 1, 0, 2, canvas.height);
    context.beginPath();
    context.arc(wipeX(), canvas.height / 2, 8 * devicePixelRatio, 0, 2 * Math.PI);
    context.fill();
  }
  byId("left-tag").classList.toggle("unseen", wipeX() === 0);
  byId("right-tag").classList.toggle("unseen", wipeX() === canvas.width);
  byId("zoom").value = `${Math.round(100 * viewer.zoom)}%`;
}

function lookAt(x, y, zoom) {
  viewer.x = Math.min(Math.max(x, 0), viewer.view.width);
  viewer.y = Math.min(Math.max(y, 0), viewer.view.height);
  viewer.zoom = zoom;
  viewer.fitted = false;
  draw();
}

function fit() {
  const { width, height } = viewer.view;
  lookAt(width / 2, height / 2, Math.min(canvas.width / width, canvas.height / height));
  viewer.fitted = true;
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
  for (const { picture, reference } of viewer.sides) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        sums[Math.floor(y / WORST_TILE) * columns + Math.floor(x / WORST_TILE)] +=
          differenceAt(picture, reference, 4 * (y * width + x)) ** 2;
      }
    }
  }
  const worst = sums.reduce((best, sum, i) => (sum > sums[best] ? i : best), 0);
  const [x, y] = viewer.view.worst || [worst % columns, Math.floor(worst / columns)].map((at) => (at + 0.5) * WORST_TILE);
  byId("wipe").value = 500;
  lookAt(x, y, 8);
}

function caption(label, side) {
  const { view } = viewer;
  const mode = currentMode();
  const at = view.labels.indexOf(label);
  if (mode.ofView && side.isMap) return mode.title;
  const second = { loop: "stability", shimmer: "stability", flip: "flip" }[byId("mode").value] || "ssim";
  const scores = at < 0 ? [] : [QUALITY.key, second].filter((key) => view[key])
    .map((key) => scoreText(METRICS[key], numberOf(view[key][at])));
  return [label, ...scores, ...(side.lacks ? [`no ${mode.title.toLowerCase()} for this one`] : [])].join(" · ");
}

async function loadSides() {
  const load = ++viewer.loads;
  const labels = [byId("left").value, byId("right").value];
  const { view } = viewer;
  const mode = currentMode();
  const stops = Number(byId("exposure").value);
  delete canvas.dataset.ready;
  const sides = await Promise.all(labels.map((label, isRight) => loadSide(view, label, isRight > 0, mode, 2 ** stops)));
  if (load !== viewer.loads) return;
  viewer.sides = sides;
  byId("left-tag").textContent = caption(labels[0], sides[0]);
  byId("right-tag").textContent = caption(labels[1], sides[1]);
  byId("stops").value = `${stops > 0 ? "+" : ""}${stops}`;
  byId("legend").hidden = !mode.legend;
  const ownPeak = mode === MODES.error && view.results[0].error_peak;
  if (mode.legend) drawLegend(mode, ownPeak || data.settings.peak, 2 ** stops);
  draw();
  canvas.dataset.ready = "true";
}

async function showOverview(view) {
  const [own] = view.results;
  const shown = [["Golden", exposed(await decode(view.reference), 1)], ["New", exposed(await decode(own.picture), 1)],
    [`Difference, up to ${Number(own.error_peak.toPrecision(3))}`, await ramped(own.error, 1)]];
  if (view !== viewer.view) return;
  byId("overview").replaceChildren(...shown.map(([title, surface]) =>
    element("figure", {}, element("figcaption", {}, title), surface)));
}

function keepChoice(select, pairs, wanted, otherwise) {
  setOptions(select, pairs);
  select.value = pairs.some(([value]) => value === wanted) ? wanted : otherwise;
}

// Where the right side differs most from the baseline, if the page knows; else the whole frame.
function lookAtFocus() {
  const { view } = viewer;
  const { loop } = view;
  const { focus } = view.results[view.labels.indexOf(byId("right").value)] || {};
  if (!focus) return fit();
  const [x, y] = [focus[0] + view.x - loop.x, focus[1] + view.y - loop.y];
  const missesLoop = currentMode() === MODES.loop && !(x >= 0 && y >= 0 && x < loop.width && y < loop.height);
  const zoom = 2 ** Math.max(Math.floor(Math.log2(canvas.width / FOCUS_WIDTH)), 0);
  byId("wipe").value = 500;
  return lookAt(...(missesLoop ? view.results[1].focus : focus), zoom);
}

function chooseFrame({ left, right, mode }) {
  const view = data.views[byId("frame").value];
  const ranked = data.compares ? view.labels : entries.map((entry) => entry.label);
  const pictured = (label) => (view.results[view.labels.indexOf(label)] || {}).picture;
  const hasLoop = (label) => view.results[view.labels.indexOf(label)].phases;
  const pairs = ranked.filter(pictured).map((label) => [label, hasLoop(label) ? `${label} ↻` : label]);
  const failing = view.labels[view.failing[0]];
  const modes = Object.entries(MODES).filter(([, { needs, ofReference }]) => (view.reference || !ofReference) &&
    (!needs || typeof view[needs] === "string" || view.results.some((own) => own[needs])));
  const sides = view.reference ? [[REFERENCE, REFERENCE], ...pairs] : pairs;
  Object.assign(viewer, { view, sides: [] });
  const last = view.reference ? REFERENCE : pairs[pairs.length - 1][0];
  // On a page of advice, a view lists the baseline first and the advised chain second.
  const [first, second = last] = data.advice ? view.labels.filter(pictured) : [pictured(failing) ? failing : pairs[0][0]];
  keepChoice(byId("left"), sides, left, first);
  keepChoice(byId("right"), sides, right, second);
  keepChoice(byId("mode"), modes.map(([key, { title }]) => [key, title]), mode, "picture");
  if (data.compares) showOverview(view);
  lookAtFocus();
  loadSides();
}

function playLoops() {
  setInterval(() => {
    if (!viewer.sides.some((side) => side.phases.length)) return;
    viewer.phase++;
    draw();
  }, PHASE_MILLISECONDS);
}
