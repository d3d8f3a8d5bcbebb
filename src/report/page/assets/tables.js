// The sortable tables and the heat table.

// A column is {title, of, digits?}; one with digits holds numbers.
function sortableTable(columns, rows, onPick) {
  const body = element("tbody");
  const classOf = (column) => (column.digits === undefined ? "" : "number");

  function cell(column, row) {
    const text = column.digits === undefined ? column.of(row) : fixed(column.of(row), column.digits);
    return element("td", { class: classOf(column), title: text }, text);
  }

  const lines = rows.map((row) => ({
    row,
    node: element("tr", onPick ? { class: "link", onclick: () => onPick(row) } : {},
                  columns.map((column) => cell(column, row))),
  }));

  function sortBy(column, heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const value = (line) => (Number.isNaN(column.of(line.row)) ? -Infinity : column.of(line.row));
    lines.sort((a, b) => sign * ((value(a) > value(b)) - (value(a) < value(b))));
    for (const line of lines) body.append(line.node);
  }

  const headings = columns.map((column) =>
    element("th", { class: classOf(column), onclick: (event) => sortBy(column, event.currentTarget) },
            element("button", {}, column.title)));
  for (const line of lines) body.append(line.node);
  return element("table", {}, element("thead", {}, element("tr", {}, headings)), body);
}

function rankingColumns(rows) {
  const varies = (key) => new Set(rows.filter((row) => row.scale).map((row) => row[key])).size > 1;
  const text = (title, key) => ({ title, of: (row) => String(row[key] === null ? "–" : row[key]) });
  return [
    { title: "#", digits: 0, of: (row) => row.rank },
    text("Downsample", "down"),
    text("Upsample", "up"),
    { title: "Scale", digits: 0, of: (row) => numberOf(row.scale) },
    rows.some((row) => row.blur) && { title: "Blur", of: (row) => row.blur || "–" },
    rows.some((row) => row.blur_radius) && { title: "Radius", digits: 0, of: (row) => numberOf(row.blur_radius) },
    varies("normal_threshold") && text("Normal threshold", "normal_threshold"),
    varies("depth_threshold") && text("Depth threshold", "depth_threshold"),
    rows.some((row) => row.params) && { title: "Parameters",
      of: (row) => Object.entries(row.params || {}).map((pair) => pair.join(" ")).join(", ") },
    ...new Set([RANKING, ...Object.values(METRICS)]),
    rows[0].reshade && { title: "Reshaded %", digits: 2, of: (row) => 100 * row.reshaded_fraction },
    rows[0].timings && { title: "Time (ms)", digits: 2, of: (row) => numberOf((row.timings || {}).total_ms) },
    data.scored_frames > 1 && text("Worst frame", "worst_frame"),
  ].filter(Boolean);
}

function leagueOf(entry) {
  return [entry.reshade && "With edge pixels shaded again at full resolution",
    entry.ranked_apart && `Ranked separately: these ${entry.ranked_apart}`].filter(Boolean).join(". ");
}

function showRanking() {
  byId("ranking-section").hidden = false;
  for (const [league, rows] of groupBy(entries, leagueOf)) {
    if (league) byId("ranking").append(element("h3", {}, league));
    const table = sortableTable(rankingColumns(rows), rows, showInViewer);
    byId("ranking").append(element("div", { class: "scroll" }, table));
  }
}

// The best row and column come first, so that a narrow screen shows them. In a sweep, a cell shows
// the pair's best setting.
function heatTable(rows, metric) {
  const ranked = [...rows].sort((a, b) => merit(metric, b) - merit(metric, a));
  const [low, high] = rangeOf(rows.map((row) => merit(metric, row)));
  const [downs, ups] = ["down", "up"].map((key) => [...new Set(ranked.map((row) => row[key]))]);

  function cell(down, up) {
    const entry = ranked.find((row) => row.down === down && row.up === up);
    if (!entry) return element("td");
    const share = Math.min(Math.max((merit(metric, entry) - low) / (high - low), 0), 1) || 0;
    const node = element("td", { class: entry === ranked[0] ? "link best" : "link", title: entry.label,
                                 onclick: () => showInViewer(entry) }, fixed(metric.of(entry), metric.digits));
    node.style.background = `hsl(213 72% ${96 - 68 * share}%)`;
    node.style.color = share > 0.62 ? "#fff" : "#10151d";
    return node;
  }

  return element("table", { class: "heat" },
    element("thead", {}, element("tr", {}, element("th"), ups.map((up) => element("th", {}, up)))),
    element("tbody", {}, downs.map((down) =>
      element("tr", {}, element("th", {}, down), ups.map((up) => cell(down, up))))));
}

function showHeat() {
  const titleOf = (entry) => `Scale ${entry.scale}${entry.blur ? `, blur ${entry.blur}` : ""}` +
    `${entry.reshade ? ", reshaded" : ""}${entry.ranked_apart ? `; these ${entry.ranked_apart}` : ""}`;
  const groups = [...groupBy(entries.filter((entry) => entry.scale), titleOf)]
    .sort(([a], [b]) => a.localeCompare(b));
  const select = byId("heat-metric");
  byId("heat-section").hidden = !groups.length;
  setOptions(select, Object.values(METRICS).map((metric) => [metric.key, metric.title]));
  select.value = RANKING.key;
  select.onchange = () => byId("heat").replaceChildren(...groups.flatMap(([title, rows]) => [
    element("h3", {}, title),
    element("div", { class: "scroll" }, heatTable(rows, METRICS[select.value])),
  ]));
  select.onchange();
}
