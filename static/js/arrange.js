// Keeps a board's editor in place while it searches and saves, so that neither the focus nor the
// scrolling is lost. All of it also works with no script.
import { showTemplate } from "./forms.js";
import { morph } from "./morph.js";

const TYPING_PAUSE_MS = 200;

export const form = /** @type {HTMLFormElement} */ (document.getElementById("board-form"));
const search = /** @type {HTMLInputElement} */ (form.elements.namedItem("q"));
let searching = new AbortController();
let typing = 0;

/**
 * @param {Response} response
 * @param {string} id
 */
async function partOf(response, id) {
  const part = new DOMParser().parseFromString(await response.text(), "text/html").getElementById(id);
  if (!part) throw new Error(`status ${response.status} with another page`);
  return part;
}

async function showFound() {
  searching.abort();
  const { signal } = (searching = new AbortController());
  const palette = /** @type {HTMLElement} */ (document.getElementById("palette"));
  try {
    morph(palette, (await partOf(await fetch(`${form.action}?${new URLSearchParams({ q: search.value })}`, { signal }), "palette")).innerHTML);
    palette.scrollTop = 0;
  } catch {
    // Ignore the error: either a newer search cancelled this one, or the page already shows that the connection is
    // lost.
  }
}

/**
 * The focus follows the item that a button has added or moved.
 * @param {string} pressed the button's value
 */
function focusAfter(pressed) {
  const [action, index] = pressed.split(":");
  const step = { earlier: -1, later: 1, remove: 0 }[action];
  let next;
  if (action === "place") next = [...form.querySelectorAll("[data-item]")].at(-1);
  if (step !== undefined) next = form.querySelector(`[value="${action}:${Number(index) + step}"]`) ?? (step === 0 ? search : null);
  if (next instanceof HTMLElement || next instanceof SVGElement) next.focus();
}

/**
 * Saves the form as one of its buttons would.
 * @param {HTMLButtonElement} button
 * @param {Record<string, string>} more fields
 */
export async function save(button, more = {}) {
  if (form.ariaBusy === "true" || !form.reportValidity()) return;
  const body = new URLSearchParams(more);
  for (const [name, value] of new FormData(form, button)) body.append(name, String(value));
  const pressed = button.value;
  form.ariaBusy = "true";
  try {
    const response = await fetch(form.action, { method: "POST", body });
    morph(form, (await partOf(response, form.id)).innerHTML);
    // Reset the fields, or what was typed would hide the new values. A search that is still being typed is kept.
    search.defaultValue = search.value;
    form.reset();
    if (response.ok) focusAfter(pressed);
    else form.querySelector("[role=alert]")?.scrollIntoView({ block: "center" });
  } catch {
    showTemplate("no-answer");
  }
  form.ariaBusy = null;
}

form.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (!(button instanceof HTMLButtonElement) || (button.value === "done" && form.ariaBusy !== "true")) return;
  event.preventDefault();
  void save(button);
});

search.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(showFound, TYPING_PAUSE_MS);
});
