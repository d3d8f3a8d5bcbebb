"use strict";
// The report's data and small helpers. Text only ever enters the page as text nodes.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const entries = data.summary.map((entry, i) => ({ ...entry, label: data.labels[i] }));
const plainEntries = entries.filter((entry) => !entry.reshade);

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

// A null PSNR stands for identical images.
const METRICS = {
  psnr: { title: "PSNR", digits: 2, of: (entry) => entry.psnr ?? Infinity },
  ssim: { title: "SSIM", digits: 4, of: (entry) => entry.ssim },
  edge: { title: "Edge PSNR", digits: 2, of: (entry) => entry.edge_psnr },
};

// What an entry is measured against: plain linear upsampling at its scale, else the worst there.
function baselineOf(entry) {
  const peers = plainEntries.filter((other) => other.scale === entry.scale && other.blur === entry.blur);
  return peers.find((other) => other.up === "linear") ?? peers[peers.length - 1];
}
