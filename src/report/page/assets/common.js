"use strict";
// The report's data and small helpers. Text only ever enters the page as text nodes.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// The report writes "Infinity" for no error at all, and null for a score that is missing.
const numberOf = (value) => (value === null || value === undefined ? NaN : Number(value));

const entries = data.summary.map((entry, i) => ({
  ...entry,
  ...Object.fromEntries(data.scores.map((score, at) => [score.key, numberOf(entry.shown[at])])),
  label: data.labels[i],
  unrounded: entry,
}));

// The entries that are ranked together at the top, and those of them that are pairs.
const plainEntries = entries.filter((entry) => !entry.reshade && !entry.ranked_apart);
const plainPairs = plainEntries.filter((entry) => entry.scale);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat()) node.append(child);
  return node;
}

function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function setOptions(select, pairs) {
  select.replaceChildren(...pairs.map(([value, text]) => element("option", { value }, text)));
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item)).push(item);
  }
  return groups;
}

function rangeOf(values) {
  const finite = values.filter(Number.isFinite);
  return [finite.reduce((a, b) => Math.min(a, b), Infinity),
          finite.reduce((a, b) => Math.max(a, b), -Infinity)];
}

const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function fixed(value, digits) {
  if (value === Infinity) return "∞";
  return Number.isFinite(value) ? value.toFixed(digits) : "–";
}

// The scores that this report has, by key.
const METRICS = Object.fromEntries(data.scores
  .filter((score) => [...data.frames, ...data.views].some((frame) => frame[score.key]))
  .map((score) => [score.key, { ...score, of: (entry) => entry[score.key] }]));
const RANKING = Object.values(METRICS).find((metric) => metric.ranks) || METRICS.psnr;
// What the plots take for quality. Ranking by the blind score means a noisy signal, on which PSNR misleads.
const QUALITY = RANKING === METRICS.blind_psnr ? RANKING : METRICS.psnr;

// Higher is better, whichever way the metric runs.
const merit = (metric, entry) => (metric.lower ? -metric.of(entry) : metric.of(entry));

function scoreText(metric, value) {
  const number = fixed(value, metric.digits);
  return metric.key === "psnr" ? `${number} dB` : `${metric.title} ${number}${metric.decibels ? " dB" : ""}`;
}

// The one pair that every gain is measured from: the best of what engines commonly ship if it was
// run, else the best with plain linear upsampling, else the last.
const BASELINE = (data.advice && entries.find((entry) => entry.label === data.advice.baseline.label)) ||
  plainPairs.find((entry) => entry.down === "checkerboard" && entry.up === "bilateral") ||
  plainPairs.find((entry) => entry.up === "linear") || plainPairs[plainPairs.length - 1];

function baselineOf(entry) {
  if (data.advice) return BASELINE;
  const usual = plainPairs.filter((other) =>
    other.down === BASELINE.down && other.up === BASELINE.up && other.scale === entry.scale);
  return usual[0]; // with several blurs, its best
}
