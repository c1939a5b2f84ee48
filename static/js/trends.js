// Follows the trends page's links and forms without a reload, so that the focus and the search
// stay put. The address always describes what is shown.
import { connect } from "./live.js";
import { morph } from "./morph.js";

const TYPING_PAUSE_MS = 200;

const page = /** @type {HTMLElement} */ (document.getElementById("trends"));
let loading = new AbortController();
let typing = 0;

/**
 * @param {string} url
 * @param {"pushState" | "replaceState"} how
 */
async function go(url, how) {
  clearTimeout(typing);
  loading.abort();
  const { signal } = (loading = new AbortController());
  page.ariaBusy = "true";
  try {
    const response = await fetch(url, { signal });
    const wanted = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("trends");
    if (!wanted) throw new Error(`status ${response.status} with another page`);
    history[how](null, "", url);
    morph(page, wanted.innerHTML);
    // Reset the fields, or what was typed would hide the new values. A search that is still being typed is kept.
    for (const form of page.querySelectorAll("form")) {
      if (how === "pushState" || !form.contains(document.activeElement)) form.reset();
    }
    document.querySelector('header input[name="next"]')?.setAttribute("value", wanted.dataset.path ?? "");
    page.ariaBusy = null;
    connect();
  } catch {
    if (!signal.aborted) location.assign(url);
  }
}

/** @param {HTMLFormElement} form */
function addressOf(form) {
  const fields = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
  return `${location.pathname}?${new URLSearchParams(fields.filter(([, value]) => value !== ""))}`;
}

page.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (!link || link.pathname !== location.pathname || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  void go(link.href, "pushState");
});

page.addEventListener("submit", (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || form.getAttribute("action") !== location.pathname) return;
  event.preventDefault();
  void go(addressOf(form), "pushState");
});

page.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement) || target.type !== "search" || !target.form) return;
  const { form } = target;
  clearTimeout(typing);
  typing = setTimeout(() => go(addressOf(form), "replaceState"), TYPING_PAUSE_MS);
});

page.addEventListener("zoom", (event) => {
  event.preventDefault();
  const search = new URLSearchParams(location.search).get("q");
  const zoomed = /** @type {CustomEvent<string>} */ (event).detail;
  void go(search ? `${zoomed}&q=${encodeURIComponent(search)}` : zoomed, "pushState");
});

addEventListener("popstate", () => go(location.href, "replaceState"));
