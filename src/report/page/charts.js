// Scores frame by frame, and quality against cost.

const COLOURS = ["#2b74d6", "#e07b1a", "#2a9d66", "#b04fc0", "#d1404d"];
const PLOT = { width: 1120, height: 340, left: 64, right: 24, top: 24, bottom: 44 };

// Asking the parser for the namespace keeps every address out of an offline page.
const SVG = new DOMParser().parseFromString("<svg></svg>", "text/html").body.firstChild.namespaceURI;
const shape = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);

function roundTicks([low, high]) {
  const rough = (high - low || 1) / 5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => unit * factor >= rough);
  const first = Math.floor(low / step);
  const count = Math.max(Math.ceil(high / step) - first, 1) + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(8)));
}

// `xTicks` are [position, text] pairs.
function plot(xRange, xTicks, xTitle, yValues, yTitle) {
  const yTicks = roundTicks(yValues.some(Number.isFinite) ? rangeOf(yValues) : [0, 1]);
  const [yLow, yHigh] = rangeOf(yTicks);
  const { width, height, left, right, top, bottom } = PLOT;
  const x = (value) => left + (width - left - right) * (value - xRange[0]) / (xRange[1] - xRange[0]);
  const y = (value) => height - bottom - (height - top - bottom) * (value - yLow) / (yHigh - yLow);
  const label = (atX, atY, anchor, text) => shape("text", { x: atX, y: atY, "text-anchor": anchor }, text);
  const svg = shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": yTitle },
    yTicks.flatMap((tick) => [
      shape("line", { class: "grid", x1: left, x2: width - right, y1: y(tick), y2: y(tick) }),
      label(left - 8, y(tick) + 4, "end", String(tick)),
    ]),
    xTicks.map(([at, text]) => label(x(at), height - bottom + 18, "middle", text)),
    label(left - 8, 12, "end", yTitle), label((left + width) / 2, height - 4, "middle", xTitle));
  return { svg, x, y };
}

function colourKey(texts) {
  return element("p", {}, texts.map((text, i) => {
    const swatch = element("i");
    swatch.style.background = COLOURS[i];
    return element("span", { class: "key" }, swatch, text);
  }).flatMap((key) => [key, " "]));
}

function drawSequence(frames, labels, key) {
  const metric = METRICS[key];
  const score = (frame, label) => {
    const at = frame.labels.indexOf(label);
    return at < 0 ? NaN : metric.of({ [key]: frame[key][at] });
  };
  const every = Math.ceil(frames.length / 8);
  const ticks = frames.map((frame, i) => [i, frame.name.length > 16 ? `…${frame.name.slice(-15)}` : frame.name])
    .filter(([i]) => i % every === 0);
  const margin = Math.max(0.5, frames.length / 20);
  const values = labels.flatMap((label) => frames.map((frame) => score(frame, label)));
  const { svg, x, y } = plot([-margin, frames.length - 1 + margin], ticks, "", values, metric.title);
  labels.forEach((label, line) => {
    const points = frames.map((frame, i) => ({ i, frame, value: score(frame, label) }))
      .filter((point) => Number.isFinite(point.value));
    svg.append(shape("polyline", { fill: "none", stroke: COLOURS[line], "stroke-width": 2,
                                   points: points.map((p) => `${x(p.i)},${y(p.value)}`).join(" ") }));
    for (const p of frames.length <= 100 ? points : []) {
      svg.append(shape("circle", { cx: x(p.i), cy: y(p.value), r: 3.5, fill: COLOURS[line] },
                       shape("title", {}, `${p.frame.name}: ${fixed(p.value, metric.digits)}`)));
    }
  });
  byId("sequence").replaceChildren(colourKey(labels), svg);
  const columns = labels.map((title) => ({ title, digits: metric.digits, of: (frame) => score(frame, title) }));
  byId("sequence-table").replaceChildren(
    sortableTable([{ title: "Frame", of: (frame) => frame.name }, ...columns], frames));
}

function showSequence() {
  if (data.frames.length < 2) return;
  byId("sequence-section").hidden = false;
  data.frames.forEach((frame, i) => { frame.labels ??= data.frames[i - 1].labels; });
  byId("sequence-note").textContent = "The three best pairs, and one of your choice." +
    (data.frames.length < data.scored_frames
      ? ` Only the worst ${data.frames.length} of ${data.scored_frames} frames are listed.` : "");
  const metric = byId("sequence-metric");
  const extra = byId("sequence-extra");
  setOptions(metric, ["psnr", "ssim"].map((key) => [key, METRICS[key].title]));
  setOptions(extra, entries.map((entry) => [entry.label, entry.label]));
  extra.value = baselineOf(plainEntries[0]).label;
  metric.onchange = extra.onchange = () => drawSequence(data.frames,
    [...new Set([...plainEntries.slice(0, 3).map((entry) => entry.label), extra.value])], metric.value);
  metric.onchange();
}

function showCost(onPick) {
  const timed = plainEntries.filter((entry) => entry.timings?.total_ms > 0 && entry.psnr !== null);
  if (!timed.length) return;
  byId("cost-section").hidden = false;
  byId("cost-note").textContent = `Time a frame on ${data.device.name}; it says little about ` +
    "any other device. The named pairs are those that no faster pair beats.";
  const cost = (entry) => Math.log10(entry.timings.total_ms);
  const [low, high] = rangeOf(timed.map(cost));
  const range = [low - 0.1, high + 0.1];
  const ticks = [-3, -2, -1, 0, 1, 2, 3, 4, 5].flatMap((power) => [1, 2, 3, 5, 7].map((n) => Number(`${n}e${power}`)))
    .map((ms) => [Math.log10(ms), String(ms)]).filter(([at]) => at >= range[0] && at <= range[1]);
  const { svg, x, y } = plot(range, ticks, "milliseconds, on a logarithmic scale",
                             timed.map((entry) => entry.psnr), "PSNR");
  const names = [];
  let best = -Infinity;
  let lastNameY = Infinity;
  for (const entry of timed.sort((a, b) => cost(a) - cost(b))) {
    const [cx, cy] = [x(cost(entry)), y(entry.psnr)];
    const leads = entry.psnr > best;
    best = Math.max(best, entry.psnr);
    svg.append(shape("circle", { cx, cy, r: leads ? 6 : 4, class: "link", opacity: leads ? 1 : 0.45,
                                 fill: COLOURS[data.settings.scale.indexOf(entry.scale)],
                                 onclick: () => onPick(entry) },
      shape("title", {}, `${entry.label}: ${fixed(entry.psnr, 2)} dB, ${fixed(entry.timings.total_ms, 2)} ms`)));
    if (leads && lastNameY - cy > 14) {
      const flipped = cx > PLOT.width / 4;
      names.push(shape("text", { class: "point-label", x: cx + (flipped ? -10 : 10), y: cy - 4,
                                 "text-anchor": flipped ? "end" : "start" }, entry.label));
      lastNameY = cy;
    }
  }
  svg.append(...names);
  byId("cost").replaceChildren(colourKey(data.settings.scale.map((scale) => `scale ${scale}`)), svg);
}
