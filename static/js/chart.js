// Lets the mouse, fingers and the keyboard work every chart. Three attributes of a chart's ancestors change that:
// data-chart-group links the charts inside, data-chart-wheel zooms on a plain wheel instead of scrolling the
// page, and data-chart-still turns gestures off.
import { cursor, drawCursor, hideCursor, moveCursor, updateCursor } from "./chart-cursor.js";
import { highlight, highlightedIn, highlightNext, isolate, markSeries, nearestSeries, seriesOf } from "./chart-series.js";
import { chartsIn, dropPreview, plotArea, refreshView, reset, scaled, shareAt, sharpen, show, shownRange, timeAt } from "./chart-view.js";

const LEAST_DRAG_PX = 6;
const DOUBLE_TAP_PX = 30;
const DOUBLE_CLICK_MS = 300;
// How long the wheel or the keys must rest before the server is asked.
const PAUSE_MS = 140;

/**
 * The pointers that are down on a chart, each with its x, and the view from which they are moving it.
 * @type {{chart: HTMLElement, pointers: Map<number, number>, start: ReturnType<typeof grip>, moved: boolean} | undefined}
 */
let drag;
let lastTap = { time: -Infinity, x: 0 };
let clickTimer = 0;

/** @param {EventTarget | null} target */
function locate(target) {
  const element = target instanceof Element ? target : undefined;
  const found = element?.closest(".chart[data-from]");
  const chart = found instanceof HTMLElement && !found.closest("[data-chart-still]") ? found : undefined;
  return { element, chart, plot: element?.closest(".chart-plot") };
}

/**
 * Returns the middle of the pointers, how far apart they are, and the range under them.
 * @param {HTMLElement} chart
 * @param {Map<number, number>} pointers
 */
function grip(chart, pointers) {
  const [first, second = first] = pointers.values();
  const LEAST_SPREAD_PX = 30; // fingers that are above each other must not zoom wildly
  return { x: (first + second) / 2, spread: Math.max(Math.abs(first - second), LEAST_SPREAD_PX), range: shownRange(chart) };
}

/**
 * Zooms by a factor around a position, and pans by a distance. Both are fractions of the chart's width.
 * @param {HTMLElement} chart
 * @param {number} factor
 * @param {number} around
 * @param {number} pan
 */
function nudge(chart, factor, around, pan = 0) {
  const range = shownRange(chart);
  show(chart, scaled(range, factor, timeAt(range, around + pan), around));
  sharpen(PAUSE_MS);
  drawCursor();
}

function zoomToSelection() {
  if (cursor?.anchor === undefined) return;
  const { chart, at, anchor } = cursor;
  hideCursor();
  if (Math.abs(at - anchor) * plotArea(chart).width < LEAST_DRAG_PX) return;

  const range = shownRange(chart);
  show(chart, scaled(range, Math.abs(at - anchor), timeAt(range, (at + anchor) / 2), 0.5));
  sharpen(0);
}

/** @param {PointerEvent} event */
function hover(event) {
  const { element, chart, plot } = locate(event.target);
  if (!chart || !plot) {
    highlight(chart, seriesOf(element));
    return hideCursor();
  }

  const at = shareAt(chart, event.clientX);
  highlight(chart, nearestSeries(chart, plot, timeAt(shownRange(chart), at), event.clientY));
  moveCursor({ chart, at, y: event.clientY });
}

/** @param {PointerEvent} event */
function press(event) {
  const { chart, plot } = locate(event.target);
  if (event.isPrimary) drag = undefined;
  if (!drag) hover(event);
  if (!chart || !plot || event.button !== 0) return;
  if (event.shiftKey && cursor) return moveCursor({ ...cursor, anchor: cursor.at });

  const pointers = (drag?.pointers ?? new Map()).set(event.pointerId, event.clientX);
  const held = drag?.chart ?? chart;
  drag = { chart: held, pointers, start: grip(held, pointers), moved: pointers.size > 1 };
}

/** @param {PointerEvent} event */
function move(event) {
  if (cursor?.anchor !== undefined && event.buttons !== 0) return moveCursor({ ...cursor, at: shareAt(cursor.chart, event.clientX) });
  if (!drag?.pointers.has(event.pointerId)) return hover(event);

  const { chart, pointers, start } = drag;
  const now = grip(chart, pointers.set(event.pointerId, event.clientX));
  drag.moved ||= Math.abs(now.x - start.x) >= LEAST_DRAG_PX;
  if (!drag.moved) return;

  hideCursor();
  document.body.dataset.panning = "";
  const held = timeAt(start.range, shareAt(chart, start.x));
  show(chart, scaled(start.range, start.spread / now.spread, held, shareAt(chart, now.x)));
}

/**
 * A second click or tap resets the range. A single click on a line isolates it, once no second one can follow.
 * @param {HTMLElement} chart
 * @param {PointerEvent} event
 */
function tap(chart, event) {
  const isSecond = event.timeStamp - lastTap.time < DOUBLE_CLICK_MS && Math.abs(event.clientX - lastTap.x) < DOUBLE_TAP_PX;
  lastTap = { time: event.timeStamp, x: event.clientX };

  clearTimeout(clickTimer);
  if (event.pointerType === "mouse") clickTimer = setTimeout(isolate, DOUBLE_CLICK_MS, chart, highlightedIn(chart));
  else if (isSecond) reset(chart);
}

/** @param {PointerEvent} event */
function release(event) {
  if (!drag?.pointers.delete(event.pointerId)) return zoomToSelection();
  if (drag.pointers.size > 0) {
    drag.start = grip(drag.chart, drag.pointers);
    return;
  }

  const { chart, moved } = drag;
  drag = undefined;
  delete document.body.dataset.panning;
  if (moved) sharpen(0);
  else tap(chart, event);
}

// Abandons a gesture when the browser takes over the touch to scroll the page.
function cancel() {
  if (drag?.moved) dropPreview();
  drag = undefined;
  delete document.body.dataset.panning;
  hideCursor();
}

/** @param {WheelEvent} event */
function wheel(event) {
  // A pinch on a touchpad arrives as the wheel with Ctrl, in small steps.
  const { chart, plot } = locate(event.target);
  if (!chart || !plot || !(event.ctrlKey || chart.closest("[data-chart-wheel]"))) return;
  event.preventDefault();

  const LINE_PX = 33;
  const MOST_PER_STEP = 0.4;
  const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PX;
  const around = shareAt(chart, event.clientX);
  if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return nudge(chart, 1, around, (scale * event.deltaX) / plotArea(chart).width);

  const amount = (scale * event.deltaY) / (event.ctrlKey ? 100 : 400);
  nudge(chart, Math.exp(Math.max(-MOST_PER_STEP, Math.min(amount, MOST_PER_STEP))), around);
}

/**
 * Returns what each key does to a chart.
 * @param {HTMLElement} chart
 * @param {boolean} selecting
 * @returns {Record<string, (() => void) | undefined>}
 */
function keyActions(chart, selecting) {
  const { at = 1, anchor = at } = cursor?.chart === chart ? cursor : {};
  const step = (/** @type {number} */ by) => () => moveCursor({ chart, at: at + by, anchor: selecting ? anchor : undefined });
  // Without a cursor, a live chart zooms around the present, so that it stays live.
  const around = cursor?.chart === chart || chart.dataset.range?.endsWith("/") ? at : 0.5;
  return {
    ArrowLeft: step(-0.01),
    ArrowRight: step(0.01),
    Home: step(-1),
    End: step(1),
    Enter: zoomToSelection,
    "+": () => nudge(chart, 0.5, around),
    "=": () => nudge(chart, 0.5, around),
    "-": () => nudge(chart, 2, around),
    PageUp: () => nudge(chart, 1, around, -0.5),
    PageDown: () => nudge(chart, 1, around, 0.5),
    0: () => reset(chart),
    ArrowUp: () => highlightNext(chart, -1),
    ArrowDown: () => highlightNext(chart, 1),
    " ": () => isolate(chart, highlightedIn(chart)),
  };
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    highlight(undefined, undefined);
    return cancel();
  }

  const { element, chart } = locate(event.target);
  if (!chart || element !== chart || event.altKey || event.ctrlKey || event.metaKey) return;
  const action = keyActions(chart, event.shiftKey)[event.key];
  if (!action) return;
  event.preventDefault();
  action();
  drawCursor();
});

document.addEventListener("click", (event) => {
  const { element, chart } = locate(event.target);
  if (chart && element?.closest("button[data-isolate]")) isolate(chart, seriesOf(element));
});

document.addEventListener("dblclick", (event) => {
  const { chart, plot } = locate(event.target);
  clearTimeout(clickTimer);
  if (chart && plot) reset(chart);
});

document.addEventListener("focusin", (event) => {
  const { element, chart } = locate(event.target);
  if (element !== chart) highlight(chart, seriesOf(element));
});

document.addEventListener("pointerdown", press);
document.addEventListener("pointermove", move);
document.addEventListener("pointerup", release);
document.addEventListener("pointercancel", cancel);
document.addEventListener("wheel", wheel, { passive: false });
document.addEventListener("focusout", (event) => event.target === cursor?.chart && hideCursor());
// Scrolling hides the mouse's cursor but not the keyboard's, since focusing the chart may itself scroll the page.
document.addEventListener("scroll", () => (cursor?.y === undefined ? drawCursor() : hideCursor()));

// When a chart is redrawn, restore its zoom preview, highlighted series and cursor.
new MutationObserver(() => {
  refreshView();
  for (const chart of chartsIn(document)) markSeries(chart);
  void updateCursor();
}).observe(document.body, { subtree: true, attributeFilter: ["data-now"] });
refreshView();
