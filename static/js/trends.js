// Follows the trends page's links, forms and gestures without a reload, so that the focus and the search stay
// put. The address always describes what is shown.
import { dropPreview } from "./chart-view.js";
import { showTemplate } from "./forms.js";
import { connect } from "./live.js";
import { morph } from "./morph.js";

/** @typedef {import("./chart-view.js").RangeRequest} RangeRequest */

const TYPING_PAUSE_MS = 200;
const ANSWER_WAIT_MS = 20000;
const PICTURE_SCALE = 2;

const page = /** @type {HTMLElement} */ (document.getElementById("trends"));
let loading = new AbortController();
let typing = 0;
// The address that was last requested. Further changes start from it, even if its answer has not arrived.
let latest = location.href;
// The address and the state of what is on the screen.
let shown = { url: location.href, state: history.state };

/**
 * Shows an address. A newer call aborts an older one, so a late answer never replaces a newer view.
 * @param {string} url
 * @param {"pushState" | "replaceState"} how
 * @param {RangeRequest} [home] the range that a reset goes back to, if it is not the address's own
 */
async function go(url, how, home) {
  clearTimeout(typing);
  loading.abort();
  const { signal } = (loading = new AbortController());
  latest = url;
  page.ariaBusy = "true";
  try {
    const response = await fetch(url, { signal: AbortSignal.any([signal, AbortSignal.timeout(ANSWER_WAIT_MS)]) });
    const wanted = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("trends");
    if (signal.aborted) return;
    if (!wanted && response.status >= 500) return giveUp();
    if (!wanted) return location.assign(url); // the login page, or one that says what is wrong

    history[url === location.href ? "replaceState" : how]({ home }, "", url);
    shown = { url, state: { home } };
    morph(page, wanted.innerHTML);
    // Reset the fields, or what was typed would hide the new values. A search that is still being typed is kept.
    for (const form of page.querySelectorAll("form")) {
      if (how === "pushState" || !form.contains(document.activeElement)) form.reset();
    }
    document.querySelector('header input[name="next"]')?.setAttribute("value", wanted.dataset.path ?? "");
    page.ariaBusy = null;
    connect();
  } catch {
    if (!signal.aborted) giveUp();
  }
}

// If a request fails, the last view stays on screen, although the Back button may already have changed the
// address.
function giveUp() {
  history.replaceState(shown.state, "", shown.url);
  latest = location.href;
  page.ariaBusy = null;
  showTemplate("trend-no-answer");
}

/**
 * @param {string} url
 * @returns {RangeRequest}
 */
function rangeOf(url) {
  const { searchParams } = new URL(url, location.href);
  return { from: searchParams.get("from") ?? "", to: searchParams.get("to") ?? "" };
}

/** @returns {RangeRequest} */
function homeRange() {
  return history.state?.home ?? rangeOf(location.href);
}

/**
 * Follows a link or a form. A newly chosen range becomes the one that a reset returns to, unless isStep is set.
 * @param {string} url
 * @param {boolean} isStep
 */
function follow(url, isStep) {
  const keepsRange = JSON.stringify(rangeOf(url)) === JSON.stringify(rangeOf(location.href));
  dropPreview();
  void go(url, "pushState", isStep || keepsRange ? homeRange() : undefined);
}

/** @param {HTMLFormElement} form */
function addressOf(form) {
  // Leave out empty fields except "point", where an empty value asks for no points instead of the suggested
  // ones.
  const fields = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
  return `${location.pathname}?${new URLSearchParams(fields.filter(([name, value]) => value !== "" || name === "point"))}`;
}

/**
 * Returns the address that hides a series if it is shown, and shows it beside the others if it is not.
 * @param {string} id
 */
function addressToggling(id) {
  const links = [...page.querySelectorAll("tr:not(.left-out) a[data-isolate]")];
  const ids = new Set(links.map((link) => link.getAttribute("data-isolate") ?? ""));
  if (!ids.delete(id)) ids.add(id);

  const url = new URL(location.href);
  url.searchParams.delete("only");
  for (const one of ids) url.searchParams.append("only", one);
  return url.href;
}

/** @param {Element | null} [except] */
function closeMenus(except) {
  for (const menu of page.querySelectorAll("details[open]")) {
    if (!(menu instanceof HTMLDetailsElement) || menu === except) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.open = false;
  }
}

/** @param {string} url of the picture as SVG */
async function downloadPNG(url) {
  const image = Object.assign(new Image(), { src: url });
  try {
    await image.decode();
  } catch {
    return location.assign(url); // the server's answer says what is wrong
  }

  const canvas = Object.assign(document.createElement("canvas"), { width: PICTURE_SCALE * image.width, height: PICTURE_SCALE * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const period = page.querySelector(".chart-period")?.textContent ?? "";
  const download = `trend-${period.replace(/[-:]/g, "").replace(/\D+/g, "-")}.png`;
  Object.assign(document.createElement("a"), { href: canvas.toDataURL(), download }).click();
}

page.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
  if (!link) return;
  // The attribute is read because a mark is a link of SVG, whose href is not a string.
  const url = new URL(link.getAttribute("href") ?? "", location.href);
  const series = link.getAttribute("data-isolate");
  const isModified = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!link.hasAttribute("data-stay")) closeMenus();

  if (link.hasAttribute("data-png")) void downloadPNG(url.href);
  else if (series && isModified) follow(addressToggling(series), true);
  else if (url.pathname === location.pathname && !isModified) follow(url.href, link.matches("[data-step], .event"));
  else return;
  event.preventDefault();
});

page.addEventListener("submit", (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || form.getAttribute("action") !== location.pathname) return;
  event.preventDefault();
  closeMenus();
  follow(addressOf(form), false);
});

page.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement) || target.type !== "search" || !target.form) return;
  const { form } = target;
  clearTimeout(typing);
  typing = setTimeout(() => go(addressOf(form), "replaceState", homeRange()), TYPING_PAUSE_MS);
});

page.addEventListener("chartrange", (event) => {
  event.preventDefault();
  const { detail } = /** @type {CustomEvent<RangeRequest>} */ (event);
  const url = new URL(latest, location.href);
  for (const name of ["from", "to", "day", "month"]) url.searchParams.delete(name);
  for (const [name, value] of Object.entries(detail.from === "" ? homeRange() : detail)) {
    if (value !== "") url.searchParams.set(name, value);
  }
  void go(url.href.replaceAll("%3A", ":"), "pushState", homeRange());
});

document.addEventListener("pointerdown", ({ target }) => {
  if (!(target instanceof Element)) return;
  closeMenus(target.closest("details"));
  // Close the point picker by taking its focus away, since a touch on the chart does not move the focus by
  // itself.
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.closest("#picker") && !target.closest("#picker")) focused.blur();
});

page.addEventListener("focusin", ({ target }) => target instanceof Element && closeMenus(target.closest("details")));

page.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  closeMenus();
  if (document.activeElement?.closest("#picker")) page.querySelector("figure")?.focus();
});

addEventListener("popstate", () => {
  dropPreview();
  void go(location.href, "replaceState", history.state?.home);
});
