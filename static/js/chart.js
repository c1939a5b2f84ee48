// Gives every .chart a cursor with a read-out, and zooming by dragging. The server words the
// read-out. Cursor and read-out lie outside the chart, so that a live update leaves them alone.
// Zooming sends the chart a bubbling "zoom" event with a URL, and goes there unless it is cancelled.

const { base = "" } = document.documentElement.dataset;
const LEAST_DRAG_PX = 8;
const LEAST_RANGE_MS = 5000;

const cursor = overlay("chart-cursor");
const readout = overlay("readout");
readout.role = "status";

/**
 * Where the cursor is, and where a drag began, as shares of the chart's width.
 * @type {{chart: HTMLElement, at: number, y?: number, anchor?: number} | undefined}
 */
let place;
let asking = false;

/** @param {string} className */
function overlay(className) {
  return document.body.appendChild(Object.assign(document.createElement("div"), { className, hidden: true }));
}

/** @param {HTMLElement} chart */
function plotArea(chart) {
  const plots = chart.querySelectorAll(".chart-plot");
  const { left, top, width } = plots[0].getBoundingClientRect();
  return { left, top, width, height: plots[plots.length - 1].getBoundingClientRect().bottom - top };
}

/**
 * @param {HTMLElement} chart
 * @param {number} share
 */
function timeAt(chart, share) {
  const from = Number(chart.dataset.from);
  return from + share * (Number(chart.dataset.to) - from);
}

/** @param {number} ms */
function stamp(ms) {
  return new Date(ms).toISOString().replace(".000", "");
}

function hide() {
  place = undefined;
  cursor.hidden = readout.hidden = true;
  readout.replaceChildren();
}

function draw() {
  if (!place) return;
  const { at, anchor = at, y } = place;
  const area = plotArea(place.chart);
  const x = area.left + at * area.width;
  cursor.hidden = readout.hidden = false;
  Object.assign(cursor.style, {
    left: `${area.left + Math.min(at, anchor) * area.width}px`,
    width: `${Math.abs(at - anchor) * area.width}px`,
    top: `${area.top}px`,
    height: `${area.height}px`,
  });
  const { offsetWidth: width, offsetHeight: height } = readout;
  const left = x + 16 + width < innerWidth ? x + 16 : x - 16 - width;
  readout.style.left = `${Math.max(8, left)}px`;
  readout.style.top = `${Math.max(8, Math.min((y ?? area.top) + 16, innerHeight - height - 8))}px`;
}

function readoutURL() {
  if (!place) return "";
  const { chart, at } = place;
  const query = new URLSearchParams(chart.dataset.query);
  query.set("from", stamp(timeAt(chart, 0)));
  query.set("to", stamp(timeAt(chart, 1)));
  query.set("at", stamp(Math.min(timeAt(chart, at), timeAt(chart, 1) - 1)));
  query.set("width", String(Math.round(plotArea(chart).width)));
  return `${base}/trends/readout?${query}`;
}

// Send one request at a time. When it ends, send another for the cursor's latest position.
async function update() {
  draw();
  if (asking) return;
  asking = true;
  for (let shown = "", url = readoutURL(); url !== "" && url !== shown; url = readoutURL()) {
    const response = await fetch(url, { redirect: "manual" }).catch(() => undefined);
    const html = response?.ok ? await response.text().catch(() => "") : "";
    if (place) readout.innerHTML = html;
    shown = url;
    draw();
  }
  asking = false;
}

function zoom() {
  if (place?.anchor === undefined) return;
  const { chart, at, anchor } = place;
  place.anchor = undefined;
  if (Math.abs(at - anchor) * plotArea(chart).width < LEAST_DRAG_PX) return;
  const from = Math.floor(timeAt(chart, Math.min(at, anchor)) / 1000) * 1000;
  const to = Math.ceil(timeAt(chart, Math.max(at, anchor)) / 1000) * 1000;
  const url = `${base}/trends?${chart.dataset.query}&from=${stamp(from)}&to=${stamp(Math.max(to, from + LEAST_RANGE_MS))}`;
  hide();
  if (chart.dispatchEvent(new CustomEvent("zoom", { bubbles: true, cancelable: true, detail: url }))) location.assign(url);
}

/** @param {PointerEvent} event */
function follow(event) {
  const dragged = place?.anchor === undefined ? undefined : place;
  const chart = dragged?.chart ?? (event.target instanceof Element ? event.target.closest(".chart-panel")?.closest(".chart") : null);
  if (!(chart instanceof HTMLElement)) return hide();
  const area = plotArea(chart);
  const at = Math.min(1, Math.max(0, (event.clientX - area.left) / area.width));
  const pressed = event.type === "pointerdown" && event.button === 0;
  place = { chart, at, y: event.clientY, anchor: pressed ? at : dragged?.anchor };
  void update();
}

// Arrows move the cursor; with Shift they select, and Enter zooms to the selection.
document.addEventListener("keydown", (event) => {
  const chart = event.target;
  if (event.key === "Escape") return hide();
  if (!(chart instanceof HTMLElement) || !chart.matches(".chart") || event.altKey) return;
  if (event.key === "Enter") return zoom();
  const move = { ArrowLeft: -0.01, ArrowRight: 0.01, Home: -1, End: 1 }[event.key];
  if (move === undefined) return;
  event.preventDefault();
  const { at = 1, anchor = at } = place?.chart === chart ? place : {};
  place = { chart, at: Math.min(1, Math.max(0, at + move)), anchor: event.shiftKey ? anchor : undefined };
  void update();
});

document.addEventListener("pointerdown", follow);
document.addEventListener("pointermove", follow);
document.addEventListener("pointerup", zoom);
document.addEventListener("pointercancel", hide);
document.addEventListener("focusout", (event) => event.target === place?.chart && hide());
// Scrolling hides the mouse's cursor but not the keyboard's, since focusing the chart may itself scroll the
// page.
document.addEventListener("scroll", () => (place?.y === undefined ? draw() : hide()));
document.addEventListener("live", (event) => event.target instanceof Element && event.target.contains(place?.chart ?? null) && update());
