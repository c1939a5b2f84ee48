// Changes a board's time range, device or replay without leaving the page. All of it also works with no script.
//
//   a[data-view], form[data-view]  lead to another view of this board
import { showTemplate } from "./forms.js";
import { pageOf, redraw, resetField } from "./redraw.js";

const PLAY_PAUSE_MS = 250;
const PLAY_FRAMES = 96;

const board = /** @type {HTMLElement} */ (document.getElementById("board"));
const slider = /** @type {HTMLInputElement | null} */ (board.querySelector("#replay [type=range]"));

/**
 * The view to show next. A slider's views replace each other in the browser's history.
 * @type {{url: string, isNewEntry: boolean} | undefined}
 */
let wanted;
let loading = false;
let playing = false;
let playTimer = 0;

function address() {
  return board.querySelector("[data-address]")?.getAttribute("data-address") ?? "";
}

/** @param {HTMLFormElement} form */
function addressOf(form) {
  return `${form.getAttribute("action")}?${new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]))}`;
}

/**
 * @param {string} url
 * @param {boolean} isNewEntry
 */
async function load(url, isNewEntry) {
  const response = await fetch(url, { redirect: "manual", signal: AbortSignal.timeout(20000) });
  const page = await pageOf(response);
  if (!page.getElementById(board.id)) return location.assign(url); // the login page, or one that says what is wrong

  redraw([board], page);
  document.title = page.title;
  history[isNewEntry ? "pushState" : "replaceState"](null, "", address());
  document.querySelector("[name=next]")?.setAttribute("value", address().slice(document.documentElement.dataset.base?.length));
  if (response.ok) board.querySelector("#other-range")?.removeAttribute("open");
}

/**
 * Sends one request at a time, and then one for the latest view that is wanted. Meanwhile the board is dimmed
 * and cannot be clicked, since it does not yet show what its controls say.
 * @param {string} url
 */
async function show(url, isNewEntry = true) {
  wanted = { url, isNewEntry };
  if (loading) return;

  loading = true;
  board.ariaBusy = "true";
  try {
    while (wanted) {
      const next = wanted;
      wanted = undefined;
      await load(next.url, next.isNewEntry);
    }
  } catch {
    playing = false;
    showTemplate("no-answer");
  }
  loading = false;
  board.ariaBusy = null;

  board.querySelectorAll("[data-view] :is(input, select)").forEach(resetField);
  setPlaying(playing && slider?.value !== "0");
}

/** @param {boolean} on */
function setPlaying(on) {
  playing = on;
  board.querySelector("#replay-play")?.setAttribute("aria-pressed", String(on));
  clearTimeout(playTimer);
  if (on) playTimer = setTimeout(playFrame, PLAY_PAUSE_MS);
}

function playFrame() {
  if (!slider?.form) return;
  const stride = Math.max(Number(slider.step), -Number(slider.min) / PLAY_FRAMES);
  slider.value = slider.value === "0" ? slider.min : String(Number(slider.value) + stride);
  void show(addressOf(slider.form), false);
}

board.addEventListener("click", (event) => {
  if (!(event.target instanceof Element) || event.ctrlKey || event.metaKey) return;
  if (event.target.closest("#replay-play")) return setPlaying(!playing);

  const link = event.target.closest("a[data-view]");
  if (!(link instanceof HTMLAnchorElement)) return;
  event.preventDefault();
  setPlaying(false);
  void show(link.href);
});

board.addEventListener("submit", (event) => {
  if (!(event.target instanceof HTMLFormElement) || !event.target.matches("[data-view]")) return;
  event.preventDefault();
  void show(addressOf(event.target));
});

board.addEventListener("change", (event) => {
  if (event.target instanceof Element) /** @type {HTMLFormElement | null} */ (event.target.closest("#device-choice"))?.requestSubmit();
});

slider?.addEventListener("input", () => {
  setPlaying(false);
  if (slider.form) void show(addressOf(slider.form), false);
});

// Zooming or panning one chart sets the range of all.
board.addEventListener("chartrange", (event) => {
  event.preventDefault();
  const { from, to } = /** @type {CustomEvent<{from: string, to: string}>} */ (event).detail;
  const url = new URL(address(), location.href);
  url.searchParams.set("from", from);
  url.searchParams.set("to", to);
  void show(url.href);
});

addEventListener("popstate", () => {
  if (location.pathname + location.search !== address()) void show(location.href, false);
});
