// Draws the cursor, which linked charts share, and the read-out beside it, whose text comes from the server.
// Both are outside the charts' elements, so that a live update does not replace them.
import { markSeries } from "./chart-series.js";
import { base, linkedCharts, plotArea, shownRange, stamp, timeAt } from "./chart-view.js";

/**
 * Where the cursor is, and where a selection began, as shares of the chart's width. Only a pointer has a y.
 * @typedef {{chart: HTMLElement, at: number, y?: number, anchor?: number}} Cursor
 */

const ANSWER_WAIT_MS = 5000;
// After this long, the read-out of an earlier position is taken away.
const STALE_MS = 400;

/** @type {Cursor | undefined} */
export let cursor;
let asking = false;

/** @type {HTMLElement[]} */
const lines = [];
const readout = overlay("readout");
readout.role = "status";

/** @param {string} className */
function overlay(className) {
  return document.body.appendChild(Object.assign(document.createElement("div"), { className, hidden: true }));
}

export function hideCursor() {
  cursor = undefined;
  for (const element of [readout, ...lines]) element.hidden = true;
  readout.replaceChildren();
}

/** @param {Cursor} place */
export function moveCursor(place) {
  if (place.chart !== cursor?.chart) hideCursor();
  cursor = { ...place, at: Math.min(1, Math.max(0, place.at)) };
  void updateCursor();
}

/**
 * @param {HTMLElement} line
 * @param {HTMLElement} chart
 * @param {number[]} times the cursor's, and the other end of its selection
 */
function drawLine(line, chart, times) {
  const { from, to } = shownRange(chart);
  const area = plotArea(chart);
  // Clamp the cursor to this chart's range. Linked charts are redrawn at different moments, so their ranges
  // differ a little.
  const shares = times.map((time) => Math.min(1, Math.max(0, (time - from) / (to - from))));
  line.hidden = false;
  Object.assign(line.style, {
    left: `${area.left + Math.min(...shares) * area.width}px`,
    width: `${Math.abs(shares[0] - shares[1]) * area.width}px`,
    top: `${area.top}px`,
    height: `${area.height}px`,
  });
}

export function drawCursor() {
  if (!cursor) return;
  const { chart, at, anchor = at, y } = cursor;
  if (!chart.isConnected) return hideCursor();

  const times = [at, anchor].map((share) => timeAt(shownRange(chart), share));
  linkedCharts(chart).forEach((linked, i) => drawLine((lines[i] ??= overlay("chart-cursor")), linked, times));

  readout.hidden = false;
  markSeries(chart, readout);
  const area = plotArea(chart);
  const x = area.left + at * area.width;
  const { offsetWidth: width, offsetHeight: height } = readout;
  const left = x + 16 + width < innerWidth ? x + 16 : x - 16 - width;
  readout.style.left = `${Math.max(8, left)}px`;
  readout.style.top = `${Math.max(8, Math.min((y ?? area.top) + 16, innerHeight - height - 8))}px`;
}

function readoutURL() {
  if (!cursor) return "";
  const range = shownRange(cursor.chart);
  const query = new URLSearchParams(cursor.chart.dataset.query);
  query.set("from", stamp(range.from));
  query.set("to", stamp(range.to));
  query.set("at", stamp(Math.min(timeAt(range, cursor.at), range.to - 1)));
  query.set("width", String(Math.round(plotArea(cursor.chart).width)));
  return `${base}/trends/readout?${query}`;
}

/** Sends one request at a time. When it ends, sends another for the cursor's latest position. */
export async function updateCursor() {
  drawCursor();
  if (asking) return;

  asking = true;
  for (let shown = "", url = readoutURL(); url !== "" && url !== shown; url = readoutURL()) {
    const asked = cursor?.chart;
    const stale = setTimeout(() => readout.replaceChildren(), STALE_MS);
    const response = await fetch(url, { redirect: "manual", signal: AbortSignal.timeout(ANSWER_WAIT_MS) }).catch(() => undefined);
    const html = response?.ok ? await response.text().catch(() => "") : "";
    clearTimeout(stale);
    if (cursor && cursor.chart === asked) readout.innerHTML = html;
    shown = url;
    drawCursor();
  }
  asking = false;
}
