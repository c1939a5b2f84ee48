// The range that a chart shows. A gesture stretches what is already drawn, so that the picture follows the hand
// at once. When the gesture ends, the chart is sent a bubbling "chartrange" event, whose detail is a
// RangeRequest. A page that cancels the event redraws its charts, and sets aria-busy on an element around them
// until it has done so or given up. If none cancels it, the trends page opens.

/** @typedef {{from: number, to: number}} Range in milliseconds */
/** @typedef {{from: string, to: string}} RangeRequest as in an address: no `to` is live, and neither is a reset */

export const { base = "" } = document.documentElement.dataset;
const SHORTEST_MS = 5000;
const LONGEST_MS = 20 * 365 * 86400000;
// A range is live if the time from its end to the present is within this fraction of its length.
const LIVE_MARGIN = 0.01;

/**
 * The range that is previewed until the server has redrawn the chart.
 * @type {{chart: HTMLElement, group: Element, range: Range, isRequested?: boolean} | undefined}
 */
let preview;
let timer = 0;
let serverClock = { stamp: 0, ahead: 0 };

/** @param {HTMLElement} chart */
function groupOf(chart) {
  return chart.closest("[data-chart-group]") ?? chart.parentElement ?? chart;
}

/** @param {ParentNode} parent */
export function chartsIn(parent) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(".chart[data-from]")]);
}

/**
 * Returns the charts that share a chart's cursor and range, itself included.
 * @param {HTMLElement} chart
 */
export function linkedCharts(chart) {
  return chartsIn(groupOf(chart));
}

/**
 * Returns the box around all of a chart's panels.
 * @param {HTMLElement} chart
 */
export function plotArea(chart) {
  const plots = [...chart.querySelectorAll(".chart-plot")].map((plot) => plot.getBoundingClientRect());
  const { left, top, width } = plots[0] ?? chart.getBoundingClientRect();
  return { left, top, width, height: (plots.at(-1)?.bottom ?? top) - top };
}

/**
 * Returns where a place on the screen is in a chart, from 0 at its left edge to 1 at its right.
 * @param {HTMLElement} chart
 * @param {number} x
 */
export function shareAt(chart, x) {
  const { left, width } = plotArea(chart);
  return (x - left) / width;
}

/**
 * @param {HTMLElement} chart
 * @returns {Range}
 */
export function drawnRange(chart) {
  return { from: Number(chart.dataset.from), to: Number(chart.dataset.to) };
}

/** @param {HTMLElement} chart */
export function shownRange(chart) {
  return preview?.group === groupOf(chart) ? preview.range : drawnRange(chart);
}

/**
 * @param {Range} range
 * @param {number} share
 */
export function timeAt({ from, to }, share) {
  return from + share * (to - from);
}

/** @param {number} ms */
export function stamp(ms) {
  return new Date(ms).toISOString().replace(".000", "");
}

// The browser's clock may be wrong, so the current time is based on the server's time in the newest chart.
function serverNow() {
  const newest = Math.max(...chartsIn(document).map((chart) => Number(chart.dataset.now)));
  if (newest > serverClock.stamp) serverClock = { stamp: newest, ahead: newest - Date.now() };
  return Date.now() + serverClock.ahead;
}

/**
 * Returns a range that is `factor` times as long, placed so that `time` lies at the fraction `share` of its width.
 * @param {Range} range
 * @param {number} factor
 * @param {number} time
 * @param {number} share
 * @returns {Range}
 */
export function scaled(range, factor, time, share) {
  const length = Math.min(Math.max((range.to - range.from) * factor, SHORTEST_MS), LONGEST_MS);
  const to = Math.min(time + (1 - share) * length, Math.max(serverNow(), range.to));
  return { from: to - length, to };
}

/** @param {HTMLElement} chart */
function stretch(chart) {
  const drawn = drawnRange(chart);
  const { from, to } = shownRange(chart);
  for (const sheet of chart.querySelectorAll(".chart-sheet")) {
    sheet.setAttribute("x", `${(100 * (drawn.from - from)) / (to - from)}%`);
    sheet.setAttribute("width", `${(100 * (drawn.to - drawn.from)) / (to - from)}%`);
  }
}

/**
 * Shows a range at once, without asking the server.
 * @param {HTMLElement} chart
 * @param {Range} range
 */
export function show(chart, range) {
  if (preview?.group !== groupOf(chart)) dropPreview();
  clearTimeout(timer);
  preview = { chart, group: groupOf(chart), range };
  linkedCharts(chart).forEach(stretch);
}

/** Goes back to what the server drew, and forgets a request that has not been sent. */
export function dropPreview() {
  clearTimeout(timer);
  const group = preview?.group;
  preview = undefined;
  if (group) chartsIn(group).forEach(stretch);
}

/**
 * @param {Range} range
 * @returns {RangeRequest}
 */
function requestFor({ from, to }) {
  const seconds = Math.round((to - from) / 1000);
  if (Math.abs(serverNow() - to) > Math.max(LIVE_MARGIN * (to - from), 1000)) {
    const end = Math.round(to / 1000) * 1000;
    return { from: stamp(end - seconds * 1000), to: stamp(end) };
  }
  if (seconds % 3600 === 0) return { from: `-${seconds / 3600}h`, to: "" };
  return { from: seconds > 6 * 3600 || seconds % 60 === 0 ? `-${Math.round(seconds / 60)}m` : `-${seconds}s`, to: "" };
}

/**
 * @param {HTMLElement} chart
 * @param {RangeRequest} detail
 * @returns {boolean} whether the page has taken the request
 */
function send(chart, detail) {
  return !chart.dispatchEvent(new CustomEvent("chartrange", { bubbles: true, cancelable: true, detail }));
}

function request() {
  if (!preview) return;
  const chart = preview.chart.isConnected ? preview.chart : chartsIn(preview.group)[0];
  const wanted = requestFor(preview.range);
  if (!chart) return dropPreview();

  preview.isRequested = true;
  if (!send(chart, wanted)) location.assign(`${base}/trends?${chart.dataset.query}&${new URLSearchParams(wanted)}`);
}

/**
 * Asks the server for the range that is shown, unless it changes again within a pause.
 * @param {number} pauseMs
 */
export function sharpen(pauseMs) {
  clearTimeout(timer);
  if (pauseMs === 0) request();
  else timer = setTimeout(request, pauseMs);
}

/** @param {HTMLElement} chart */
export function reset(chart) {
  dropPreview();
  send(chart, { from: "", to: "" });
}

/** Stretches charts that have been redrawn during a preview. */
export function refreshView() {
  serverNow();
  if (preview) chartsIn(preview.group).forEach(stretch);
}

// The preview ends when the page has its answer to the last request, or has got none.
new MutationObserver(() => {
  if (preview?.isRequested && !preview.group.closest("[aria-busy=true]")) dropPreview();
}).observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });

// A page that comes back from the browser's cache may have been left in the middle of a zoom.
addEventListener("pageshow", (event) => event.persisted && dropPreview());
