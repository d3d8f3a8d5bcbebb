// What `recommend` advises: a card for each budget, and the commands that export its chain.

const entryOf = (chain) => entries.find((entry) => entry.label === chain.label);

// What a budget tells the reader to ship.
const shippedIn = (budget) => (budget.keep_baseline ? data.advice.baseline : budget);

// Such as "baseline, small"; empty for a chain that the advice does not name.
function roleOf(entry) {
  const { budgets, yours } = data.advice;
  return [entry === BASELINE && "baseline",
    ...budgets.map((budget) => shippedIn(budget).label === entry.label && budget.name),
    yours.some((chain) => chain.label === entry.label) && "yours"].filter(Boolean).join(", ");
}

function scoreLine(metric, entry) {
  const gain = numberOf(metric.of(entry.unrounded)) - numberOf(metric.of(BASELINE.unrounded));
  const signed = `${gain < 0 ? "−" : "+"}${fixed(Math.abs(gain), 2)}`;
  return element("div", {}, `${metric.title} ${fixed(metric.of(entry), 2)} dB`,
    entry === BASELINE || !Number.isFinite(gain) ? "" :
      element("b", { class: gain < 0 ? "loss" : "gain" }, ` ${signed}`));
}

function costLine(entry) {
  const shading = entry.shaded / BASELINE.shaded;
  return element("div", { class: "muted" }, `${fixed(entry.fetches, 1)} fetches`,
    Number.isFinite(entry.bytes) ? ` and ${fixed(entry.bytes, 1)} bytes` : "", " per pixel",
    shading === 1 ? "" : `, and ${Number(shading.toPrecision(2))} times the baseline's shading`);
}

function compareWithBaseline(entry, mode) {
  if (!data.views.length) return;
  chooseFrame({ left: BASELINE.label, right: entry.label, mode });
  saveState();
  byId("viewer-section").scrollIntoView();
}

function chainCard(heading, entry, remark) {
  const [pair, ...settings] = entry.label.split(", ");
  const button = (text, mode) => element("button", { onclick: () => compareWithBaseline(entry, mode) }, text);
  return element("div", { class: "highlight" },
    element("span", { class: "muted" }, heading),
    remark ? [element("strong", {}, remark), element("p", {}, `Its closest rival, ${entry.label}, is not clearly better:`)] :
      [element("strong", {}, pair), element("p", {}, settings.join(", "))],
    scoreLine(QUALITY, entry), scoreLine(METRICS.stability, entry), costLine(entry),
    entry === BASELINE ? [] :
      element("div", { class: "controls" }, button("Compare", "picture"), button("See it move", "loop")));
}

function budgetCard(budget) {
  const limit = budget.max_fetches === null ? "any fetches" : `up to ${fixed(budget.max_fetches, 0)} fetches`;
  const heading = `On a ${budget.name} budget: ${limit}`;
  if (budget.keep_baseline && entryOf(budget) === BASELINE) {
    return element("div", { class: "highlight" }, element("span", { class: "muted" }, heading),
      element("strong", {}, "Keep the baseline"), element("p", {}, "Nothing is clearly better."));
  }
  return chainCard(heading, entryOf(budget), budget.keep_baseline ? "Keep the baseline" : "");
}

// If the browser denies access to the clipboard, the command is at least left selected.
async function copyCommand(code, button) {
  getSelection().selectAllChildren(code);
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Press Ctrl+C";
  }
}

function commandBlock(title, chain) {
  const code = element("code", {}, chain.command);
  const button = element("button", { onclick: () => copyCommand(code, button) }, "Copy");
  return [element("h3", {}, `${title}: ${chain.label}`), element("div", { class: "command controls" }, code, button),
    chain.caveat ? element("p", { class: "muted" }, chain.caveat) : ""];
}

function showCommands() {
  const { budgets, yours } = data.advice;
  byId("commands-section").hidden = false;
  for (const [, same] of groupBy(budgets, (budget) => shippedIn(budget).label)) {
    const names = same.map((budget) => budget.name).join(" or ");
    byId("commands").append(...commandBlock(`On a ${names} budget`, shippedIn(same[0])));
  }
  for (const chain of yours) byId("commands").append(...commandBlock(`Your ${chain.shader}`, chain));
}

function showAdvice() {
  const { advice } = data;
  document.title = byId("title").textContent = "halfres advice";
  byId("subtitle").textContent = `${advice.judged_by} Higher stability shimmers less, and gains are over the ` +
    `baseline. ${QUALITY === METRICS.psnr ? "" : "Noise compresses blind PSNR: a gap of 0.1 dB can mean 1 dB of true PSNR. "}` +
    `${plural(advice.candidates, "chain")} on ${plural(data.total_frames, "frame")} · ` +
    `halfres ${data.tool.version} on ${data.device.name}`;
  byId("ranking-title").textContent = "The finalists";
  byId("ranking-note").textContent = "The chains that were scored in full, on whole frames.";
  byId("bytes-note").textContent = "Each budget's name marks its chain. Point at a dot for the details.";
  byId("stability-note").textContent = byId("bytes-note").textContent;
  byId("highlights").append(chainCard("The baseline: what engines commonly ship", BASELINE),
    ...advice.budgets.map(budgetCard),
    ...advice.yours.map((chain) => chainCard(`The best chain with your ${chain.shader}`, entryOf(chain))));
  showCommands();
  byId("viewer-section").after(byId("bytes-section"), byId("commands-section"));
}
