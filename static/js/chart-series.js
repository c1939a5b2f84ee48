// Highlights a chart's series, or shows one alone. Every element of a series has the series' index in
// data-series.
import { drawnRange } from "./chart-view.js";

const REACH_PX = 24;
// The size of a panel's own coordinates.
const WIDTH = 10000;
const HEIGHT = 1000;

/** @type {{chart: HTMLElement, series: string} | undefined} */
let highlighted;
/** @type {WeakMap<HTMLElement, string>} */
const isolated = new WeakMap();

/** @param {Element | null | undefined} element */
export function seriesOf(element) {
  return element?.closest("[data-series]")?.getAttribute("data-series") ?? undefined;
}

/** @param {HTMLElement} chart */
export function highlightedIn(chart) {
  return highlighted?.chart === chart ? highlighted.series : undefined;
}

/**
 * Sets the classes of a chart's series, in the chart itself or in its read-out.
 * @param {HTMLElement} chart
 * @param {Element} within
 */
export function markSeries(chart, within = chart) {
  const only = isolated.get(chart);
  for (const element of within.querySelectorAll("[data-series]")) {
    const series = seriesOf(element);
    element.classList.toggle("highlighted", series === highlightedIn(chart));
    // If the chart uses links to show a series alone, the server sets the left-out class.
    if (chart.querySelector("a[data-isolate]")) continue;
    element.classList.toggle("left-out", only !== undefined && series !== only);
    element.querySelector("button[data-isolate]")?.setAttribute("aria-pressed", String(series === only));
  }
}

/**
 * @param {HTMLElement | undefined} chart
 * @param {string | undefined} series
 */
export function highlight(chart, series) {
  const before = highlighted;
  highlighted = chart && series !== undefined ? { chart, series } : undefined;
  if (before?.chart === highlighted?.chart && before?.series === highlighted?.series) return;
  if (before) markSeries(before.chart);
  if (highlighted) markSeries(highlighted.chart);
}

/**
 * Highlights the next series, or the one before.
 * @param {HTMLElement} chart
 * @param {1 | -1} direction
 */
export function highlightNext(chart, direction) {
  const all = [...chart.querySelectorAll("[data-isolate]")].map(seriesOf);
  const index = all.indexOf(highlightedIn(chart));
  highlight(chart, all.at(index < 0 ? Math.min(direction, 0) : (index + direction) % all.length));
}

/**
 * Shows a series alone, or all of them again if it is alone already.
 * @param {HTMLElement} chart
 * @param {string | undefined} series
 */
export function isolate(chart, series) {
  if (series === undefined || chart.querySelectorAll("[data-isolate]").length < 2) return;
  const link = chart.querySelector(`[data-series="${series}"] a[data-isolate]`);
  if (link instanceof HTMLElement) return link.click();

  if (isolated.get(chart) === series) isolated.delete(chart);
  else isolated.set(chart, series);
  markSeries(chart);
}

/**
 * Returns the height of a line at x, or NaN in a gap. The server writes lines with M, l and h only.
 * @param {string} path
 * @param {number} at
 */
function heightAt(path, at) {
  let x = 0;
  let y = 0;
  for (const [, command, text] of path.matchAll(/([Mlh])([^Mlh]*)/g)) {
    const numbers = (text.match(/-?\d+/g) ?? []).map(Number);
    if (command === "M") {
      [x, y] = numbers;
      continue;
    }
    for (let i = 0; i < numbers.length; i += 2) {
      const [dx, dy = 0] = numbers.slice(i, i + 2);
      if (x <= at && at < x + dx) return y + (dy * (at - x)) / dx;
      x += dx;
      y += dy;
    }
  }
  return NaN;
}

/**
 * Returns the series whose line is nearest to the pointer, if one is within reach, or that of a lane.
 * @param {HTMLElement} chart
 * @param {Element} plot
 * @param {number} time
 * @param {number} y on the screen
 */
export function nearestSeries(chart, plot, time, y) {
  if (plot.closest(".lane")) return seriesOf(plot.querySelector("[data-series]"));

  const { from, to } = drawnRange(chart);
  const { top, height } = plot.getBoundingClientRect();
  let nearest;
  let least = REACH_PX;
  for (const line of plot.querySelectorAll("g:not(.left-out) > .line")) {
    const lineY = top + (height * heightAt(line.getAttribute("d") ?? "", (WIDTH * (time - from)) / (to - from))) / HEIGHT;
    if (Math.abs(lineY - y) < least) {
      least = Math.abs(lineY - y);
      nearest = line;
    }
  }
  return seriesOf(nearest);
}
