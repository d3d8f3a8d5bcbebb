// The viewer's pointer, keys and controls, and its state in the page's address.

const FIELDS = ["frame", "left", "right", "mode", "exposure", "wipe"];

const choices = () => Object.fromEntries(FIELDS.map((name) => [name, byId(name).value]));

function saveState() {
  const place = viewer.fitted ? {} : { x: viewer.x.toFixed(1), y: viewer.y.toFixed(1), zoom: viewer.zoom };
  history.replaceState(null, "", `#${new URLSearchParams({ ...choices(), frame: viewer.view.name, ...place })}`);
}

function restoreState() {
  const state = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const [x, y, zoom] = [state.x, state.y, state.zoom].map(Number);
  byId("frame").value = Math.max(data.views.findIndex((view) => view.name === state.frame), 0);
  byId("exposure").value = state.exposure || 0;
  chooseFrame(state);
  wipeTo(state.wipe || 500);
  if (Number.isFinite(x + y) && zoom > 0) lookAt(x, y, Math.min(zoom, 64));
  else if (state.frame) fit();
}

function wipeTo(place) {
  byId("wipe").value = place;
  draw();
}

const flipSides = () => wipeTo(byId("wipe").value === "1000" ? 0 : 1000);

function expose(stops) {
  byId("exposure").value = stops;
  loadSides();
}

function stepMode(step) {
  const select = byId("mode");
  select.selectedIndex = (select.selectedIndex + step + select.length) % select.length;
  loadSides();
}

const KEYS = {
  x: flipSides,
  1: () => wipeTo(1000),
  2: () => wipeTo(0),
  w: () => wipeTo(500),
  e: () => expose(Number(byId("exposure").value) + 0.5),
  E: () => expose(Number(byId("exposure").value) - 0.5),
  r: () => expose(0),
  v: () => stepMode(1),
  V: () => stepMode(-1),
  f: () => fit(),
  "+": () => zoomBy(1),
  "-": () => zoomBy(-1),
};

function followKeys() {
  addEventListener("keydown", (event) => {
    if (!KEYS[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault(); // a list that has the focus would jump to that letter
    KEYS[event.key]();
    saveState();
  });
}

function followPointer() {
  const onCanvas = (event) => [event.offsetX, event.offsetY].map((at) => at * canvas.width / canvas.clientWidth);
  const onImage = ([x, y]) =>
    [viewer.x + (x - canvas.width / 2) / viewer.zoom, viewer.y + (y - canvas.height / 2) / viewer.zoom];
  const nearWipe = ([x]) => Math.abs(x - wipeX()) < 14 * devicePixelRatio;
  let drag = null;

  function probe([x, y]) {
    const { view } = viewer;
    const inside = x >= 0 && y >= 0 && x < view.width && y < view.height && viewer.sides.length;
    const value = (picture) => fixed(data.settings.peak * picture.data[4 * (y * view.width + x)] / 255, 2);
    byId("probe").value = !inside ? "" : `(${view.x + x}, ${view.y + y})  left ${value(viewer.sides[0].picture)}, ` +
      `right ${value(viewer.sides[1].picture)}, reference ${value(viewer.sides[0].reference)}`;
  }

  canvas.onpointerdown = (event) => {
    drag = { wipes: nearWipe(onCanvas(event)), from: onImage(onCanvas(event)) };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointerup = canvas.onpointercancel = () => { drag = null; saveState(); };
  canvas.onpointermove = (event) => {
    const at = onCanvas(event);
    const [x, y] = onImage(at);
    canvas.style.cursor = nearWipe(at) ? "ew-resize" : "grab";
    if (drag && drag.wipes) {
      wipeTo(1000 * at[0] / canvas.width);
    } else if (drag) {
      lookAt(viewer.x + drag.from[0] - x, viewer.y + drag.from[1] - y, viewer.zoom);
    }
    probe(onImage(at).map(Math.floor));
  };
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomBy(-event.deltaY, onImage(onCanvas(event)));
    saveState();
  }, { passive: false });
}

function viewerNote() {
  const { views } = data;
  if (!views.length && data.compares) return "No image differs in its pixels.";
  if (!views.length) {
    return "This page has no pictures. They come with a run that reaches its end, and with a merge " +
      "whose images lie beside its reports.";
  }
  const notes = data.advice && views[0].results[1] ?
    ["It opens where the advised chain, on the right, differs most from the baseline."] : [];

  const shown = `the worst ${views.length} of ${data.scored_frames} ${data.compares ? "differing images" : "frames"}`;
  if (views.length < data.scored_frames) {
    notes.push(data.full ? `To stay under 30 MB, this page shows only ${shown}.` : `This page shows ${shown}.`);
  }
  const cropped = views.find((view) => view.width < view.frame_width || view.height < view.frame_height);
  if (cropped) {
    notes.push(`The pictures are cropped to ${cropped.width}×${cropped.height} of ` +
      `${cropped.frame_width}×${cropped.frame_height}, around a worst pixel, to fit the page.`);
  }
  if (!views[0].reference) {
    notes.push("There is no reference, since the captures could not be reached or were read with --sky-value.");
  }
  if (views[0].loop) notes.push("Choose the view “Shimmer loop” to see the pairs marked ↻ move.");
  return notes.join(" ");
}

function showViewer() {
  byId("viewer-note").textContent = viewerNote();
  byId("viewer").hidden = !data.views.length;
  if (!data.views.length) return;
  const resize = () => {
    canvas.width = Math.max(Math.round(canvas.clientWidth * devicePixelRatio), 16);
    canvas.height = Math.round(canvas.width * 9 / 16);
  };
  resize();
  addEventListener("resize", () => { resize(); (viewer.fitted ? fit : draw)(); });
  addEventListener("hashchange", restoreState);
  setOptions(byId("frame"), data.views.map((view, i) => [i, view.name]));
  byId("frame").onchange = () => chooseFrame(choices());
  for (const name of ["left", "right", "mode", "exposure"]) byId(name).onchange = loadSides;
  byId("wipe").oninput = draw;
  byId("flip").onclick = flipSides;
  byId("worst").onclick = jumpToWorst;
  byId("fit").onclick = fit;
  byId("zoom-in").onclick = () => zoomBy(1);
  byId("zoom-out").onclick = () => zoomBy(-1);
  for (const kind of ["change", "click"]) byId("viewer").addEventListener(kind, saveState);
  followPointer();
  followKeys();
  playLoops();
  restoreState();
}

function showInViewer(entry) {
  if (![...byId("left").options].some((option) => option.value === entry.label)) return;
  byId("left").value = entry.label;
  loadSides();
  saveState();
  byId("viewer-section").scrollIntoView();
}
