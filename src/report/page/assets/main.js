// The heading, the notes and the settings; then every other part.

function showHighlight(scale, rivals) {
  const [best] = rivals;
  const baseline = baselineOf(best);
  const gain = baseline ? RANKING.of(best) - RANKING.of(baseline) : NaN;
  const steadiest = METRICS.stability && rivals.reduce((a, b) => (b.stability > a.stability ? b : a));
  const name = (entry) => entry.label.replace(` x${scale}`, "");
  const shown = new Set([RANKING, QUALITY, METRICS.stability || METRICS.ssim]);
  byId("highlights").append(element("div", { class: "highlight" },
    element("span", { class: "muted" }, `Best ${RANKING.title} at scale ${scale}`),
    element("strong", {}, name(best)),
    [...shown].map((metric) => scoreText(metric, metric.of(best))).join(" · "),
    element("div", { class: "muted" }, baseline === best || !Number.isFinite(gain) ? "" :
      `${fixed(Math.abs(gain), RANKING.digits)}${RANKING.decibels ? " dB" : ""} ` +
      `${gain < 0 ? "below" : "above"} ${name(baseline)}`),
    element("div", { class: "muted" }, !steadiest || steadiest === best ? "" :
      `More stable: ${name(steadiest)}, at ${fixed(steadiest.stability, 2)} dB`)));
}

function showHeading() {
  const signal = (data.settings.files || {}).reference ? "the reference" :
    data.settings.ao_source === "ssao" ? "computed SSAO" : "the captured signal";
  const subject = data.compares ? `${plural(data.total_images, "image")} compared` :
    `${plural(entries.length, "result")} on ${plural(data.total_frames, "frame")}, ` +
    `scored against ${signal} at full resolution`;
  byId("subtitle").textContent =
    `${subject} · halfres ${data.tool.version} on ${data.device.name || "no device"}`;
  const verdict = byId("verdict");
  verdict.hidden = data.passed && !data.scores.some((score) => score.gated);
  verdict.textContent = !data.complete ? "Incomplete" : data.passed ? "Passed" : "Failed";
  verdict.classList.toggle("passed", data.passed);
  for (const [scale, rivals] of [...groupBy(plainPairs, (entry) => entry.scale)].sort(([a], [b]) => a - b)) {
    showHighlight(scale, rivals);
  }
}

function showNotes(noun, messages, count, open) {
  if (!count) return;
  const rest = count > messages.length ? [`and ${count - messages.length} more in the JSON report`] : [];
  byId("notes").hidden = false;
  byId("notes").append(element("details", open ? { open: "" } : {},
    element("summary", {}, plural(count, noun)),
    element("ul", {}, [...messages, ...rest].map((message) => element("li", {}, message)))));
}

function showSettings() {
  for (const [name, value] of Object.entries(data.settings)) {
    byId("settings").append(element("dt", {}, name), element("dd", {}, JSON.stringify(value)));
  }
}

(data.advice ? showAdvice : showHeading)();
showNotes("failure", data.failures, data.failure_count, true);
showNotes("warning", data.warnings, data.warning_count, false);
showSettings();
showViewer();
if (entries.length) {
  if (!data.advice) showHeat();
  showPlots();
  showSequence();
  showRanking();
}
