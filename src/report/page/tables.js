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
    const value = (line) => column.of(line.row) ?? -Infinity;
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
  const varies = (key) => new Set(rows.map((row) => row[key])).size > 1;
  const text = (title, key) => ({ title, of: (row) => String(row[key]) });
  return [
    { title: "#", digits: 0, of: (row) => row.rank },
    text("Downsample", "down"),
    text("Upsample", "up"),
    { title: "Scale", digits: 0, of: (row) => row.scale },
    rows[0].blur && text("Blur", "blur"),
    varies("normal_threshold") && text("Normal threshold", "normal_threshold"),
    varies("depth_threshold") && text("Depth threshold", "depth_threshold"),
    METRICS.psnr,
    METRICS.ssim,
    METRICS.edge,
    { title: "Max error", digits: 3, of: (row) => row.max_error },
    rows[0].reshade && { title: "Reshaded %", digits: 2, of: (row) => 100 * row.reshaded_fraction },
    rows[0].timings && { title: "Time (ms)", digits: 2, of: (row) => row.timings?.total_ms },
    varies("frames") && { title: "Frames", digits: 0, of: (row) => row.frames },
    data.scored_frames > 1 && text("Worst frame", "worst_frame"),
  ].filter(Boolean);
}

function showRanking(onPick) {
  for (const [reshaded, rows] of groupBy(entries, (entry) => Boolean(entry.reshade))) {
    if (reshaded) {
      byId("ranking").append(element("h3", {}, "With edge pixels shaded again at full resolution"));
    }
    const table = sortableTable(rankingColumns(rows), rows, onPick);
    byId("ranking").append(element("div", { class: "scroll" }, table));
  }
}

// In a sweep, a cell shows the pair's best threshold.
function heatTable(rows, metric, onPick) {
  const [low, high] = rangeOf(rows.map(metric.of));
  const ups = data.settings.up.filter((up) => rows.some((row) => row.up === up));

  function cell(down, up) {
    const entry = rows.filter((row) => row.down === down && row.up === up)
      .sort((a, b) => metric.of(b) - metric.of(a))[0];
    if (!entry) return element("td");
    const value = metric.of(entry);
    const share = Math.min(Math.max((value - low) / (high - low), 0), 1) || 0;
    const node = element("td", { class: value >= high ? "link best" : "link", title: entry.label,
                                 onclick: () => onPick(entry) }, fixed(value, metric.digits));
    node.style.background = `hsl(213 72% ${96 - 68 * share}%)`;
    node.style.color = share > 0.62 ? "#fff" : "#10151d";
    return node;
  }

  return element("table", { class: "heat" },
    element("thead", {}, element("tr", {}, element("th"), ups.map((up) => element("th", {}, up)))),
    element("tbody", {}, data.settings.down.map((down) =>
      element("tr", {}, element("th", {}, down), ups.map((up) => cell(down, up))))));
}

function showHeat(onPick) {
  const titleOf = (entry) =>
    `Scale ${entry.scale}${entry.blur ? `, blur ${entry.blur}` : ""}${entry.reshade ? ", reshaded" : ""}`;
  const groups = [...groupBy(entries, titleOf)].sort(([a], [b]) => a.localeCompare(b));
  const select = byId("heat-metric");
  setOptions(select, Object.entries(METRICS).map(([key, metric]) => [key, metric.title]));
  select.onchange = () => byId("heat").replaceChildren(...groups.flatMap(([title, rows]) => [
    element("h3", {}, title),
    element("div", { class: "scroll" }, heatTable(rows, METRICS[select.value], onPick)),
  ]));
  select.onchange();
}
