// Scores frame by frame, and one score against another.

const COLOURS = ["#2b74d6", "#e07b1a", "#2a9d66", "#b04fc0", "#d1404d"];
// A plot is drawn at the page's own width, so that its text keeps its size on a narrow screen.
const PLOT = { width: Math.min(Math.max(document.body.clientWidth - 74, 280), 1120), height: 380,
               left: 48, right: 16, top: 24, bottom: 44 };
const LABEL = { perCharacter: 7, height: 14, gap: 9 };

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
    label(0, 12, "start", yTitle), label((left + width) / 2, height - 4, "middle", xTitle));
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
    return at < 0 ? NaN : numberOf((frame[key] || [])[at]);
  };
  const every = Math.ceil(frames.length / Math.floor(PLOT.width / 130));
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
  data.frames.forEach((frame, i) => { frame.labels = frame.labels || data.frames[i - 1].labels; });
  byId("sequence-note").textContent = "The three best pairs, and one of your choice." +
    (data.frames.length < data.scored_frames
      ? ` Only the worst ${data.frames.length} of ${data.scored_frames} frames are listed.` : "");
  const metric = byId("sequence-metric");
  const extra = byId("sequence-extra");
  setOptions(metric, Object.values(METRICS).map(({ key, title }) => [key, title]));
  metric.value = RANKING.key;
  setOptions(extra, entries.map((entry) => [entry.label, entry.label]));
  extra.value = (BASELINE || entries[0]).label;
  metric.onchange = extra.onchange = () => drawSequence(data.frames,
    [...new Set([...plainEntries.slice(0, 3).map((entry) => entry.label), extra.value])], metric.value);
  metric.onchange();
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

// Beside its point, wherever it covers no other label or marked point; else it is left out.
function placeLabel(point, taken) {
  const text = data.advice ? roleOf(point.entry) : point.entry.label;
  const width = LABEL.perCharacter * text.length;
  const lefts = [point.x + LABEL.gap, point.x - LABEL.gap - width, point.x - width / 2];
  for (const rise of [0, -1, 1]) {
    for (const left of lefts.slice(0, rise ? 3 : 2)) {
      const top = point.y + rise * LABEL.height - LABEL.height / 2;
      const box = { left, right: left + width, top, bottom: top + LABEL.height };
      if (left < PLOT.left || box.right > PLOT.width || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      const [x, anchor] = left > point.x ? [left, "start"] : [box.right, "end"];
      return [shape("text", { class: "point-label", x, y: box.bottom - 3, "text-anchor": anchor }, text)];
    }
  }
  return [];
}

// `across` is {title, of, lower, logarithmic?}. The entries that none beats on both axes are named.
function scatter(across, metric) {
  const place = (value) => (across.logarithmic ? Math.log10(value) : value);
  const shown = plainPairs.filter((entry) => Number.isFinite(place(across.of(entry)) + metric.of(entry)));
  if (!shown.length) return null;
  const [low, high] = rangeOf(shown.map((entry) => place(across.of(entry))));
  const margin = 0.04 * (high - low) + 0.05;
  const values = !across.logarithmic ? roundTicks([low, high]) :
    [-3, -2, -1, 0, 1, 2, 3, 4].flatMap((power) => [1, 2, 3, 5].map((n) => Number(`${n}e${power}`)));
  const ticks = values.map((value) => [place(value), String(value)])
    .filter(([at]) => at >= low - margin && at <= high + margin);
  const { svg, x, y } = plot([low - margin, high + margin], ticks, across.title, shown.map(metric.of), metric.title);
  const beats = (a, b) => merit(across, a) >= merit(across, b) && merit(metric, a) > merit(metric, b);
  const scales = [...new Set(shown.map((entry) => entry.scale))].sort((a, b) => a - b);
  const points = shown.map((entry) => ({
    entry, x: x(place(across.of(entry))), y: y(metric.of(entry)),
    leads: data.advice ? Boolean(roleOf(entry)) :
      !shown.some((other) => other.scale === entry.scale && beats(other, entry)),
  }));
  const named = points.filter((point) => point.leads || point.entry === baselineOf(point.entry));
  const taken = named.map((point) => ({ left: point.x - 6, right: point.x + 6, top: point.y - 6, bottom: point.y + 6 }));
  for (const point of points) {
    const { entry } = point;
    svg.append(shape("circle", { cx: point.x, cy: point.y, r: named.includes(point) ? 6 : 4, class: "link",
                                 opacity: named.includes(point) ? 1 : 0.4, fill: COLOURS[scales.indexOf(entry.scale)],
                                 onclick: () => showInViewer(entry) },
      shape("title", {}, `${entry.label}: ${scoreText(metric, metric.of(entry))}; ${fixed(across.of(entry), 2)}`)));
  }
  svg.append(...named.flatMap((point) => placeLabel(point, taken)));
  return [colourKey(scales.map((scale) => `scale ${scale}`)), svg];
}

function showPlots() {
  const plots = {
    stability: METRICS.stability &&
      scatter({ ...QUALITY, title: `${QUALITY.title} in dB` }, METRICS.stability),
    bytes: METRICS.bytes && scatter({ ...METRICS.bytes, logarithmic: !data.advice,
      title: data.advice ? "bytes per pixel" : "bytes per pixel (logarithmic)" }, QUALITY),
    fetches: METRICS.fetches && !data.advice &&
      scatter({ ...METRICS.fetches, title: "fetches per pixel (logarithmic)", logarithmic: true }, QUALITY),
    cost: scatter({ title: "milliseconds (logarithmic)", lower: true, logarithmic: true,
                    of: (entry) => (entry.timings ? entry.timings.total_ms : NaN) }, QUALITY),
  };
  for (const [name, parts] of Object.entries(plots).filter(([, drawn]) => drawn)) {
    byId(`${name}-section`).hidden = false;
    byId(name).replaceChildren(...parts);
  }
  byId("cost-device").textContent = data.device.name;
}
