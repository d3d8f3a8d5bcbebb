// The heading, the notes and the settings; then every other part.

function showHeading() {
  const signal = data.settings.ao_source === "ssao" ? "computed SSAO" : "the captured signal";
  byId("subtitle").textContent = `${plural(entries.length, "result")} on ${plural(data.total_frames, "frame")}, ` +
    `scored against ${signal} at full resolution · halfres ${data.tool.version} on ${data.device?.name ?? "no device"}`;
  const gated = ["min_psnr", "min_ssim", "max_error"].some((gate) => data.settings[gate] !== null);
  const verdict = byId("verdict");
  verdict.hidden = data.passed && !gated;
  verdict.textContent = !data.complete ? "Incomplete" : data.passed ? "Passed" : "Failed";
  verdict.classList.toggle("passed", data.passed);

  for (const [scale, [best]] of [...groupBy(plainEntries, (entry) => entry.scale)].sort(([a], [b]) => a - b)) {
    const baseline = baselineOf(best);
    const gain = baseline === best || best.psnr === null ? "" :
      `${fixed(best.psnr - baseline.psnr, 2)} dB above ${baseline.down} + ${baseline.up}`;
    byId("highlights").append(element("div", { class: "highlight" },
      element("span", { class: "muted" }, `Best at scale ${scale}`),
      element("strong", {}, best.label.replace(` x${scale}`, "")),
      `${fixed(METRICS.psnr.of(best), 2)} dB · SSIM ${fixed(best.ssim, 4)}`,
      element("div", { class: "muted" }, gain)));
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

showHeading();
showNotes("failure", data.failures, data.failure_count, true);
showNotes("warning", data.warnings, data.warning_count, false);
showSettings();
showViewer();
showHeat(showInViewer);
showCost(showInViewer);
showSequence();
showRanking(showInViewer);
