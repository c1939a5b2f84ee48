// Sends the importer's form after each change, and redraws the page from the answer. Without this script the
// form's buttons do the same.
import { fetchBare, mainOf } from "./forms.js";
import { morph } from "./morph.js";

const TYPING_PAUSE_MS = 350;

const form = /** @type {HTMLFormElement} */ (document.getElementById("import-form"));
const steps = /** @type {HTMLElement} */ (document.getElementById("import-steps"));
const unanswered = /** @type {HTMLElement} */ (document.getElementById("import-unanswered"));

/** @type {AbortController | undefined} of the only request whose answer may still be drawn */
let current;
let timer = 0;
/** @type {Map<string, string>} the buttons that were pressed since the last redraw, by name */
const pressed = new Map();

/** Drops the request that is under way, as its answer no longer fits the form. */
function cancel() {
  clearTimeout(timer);
  current?.abort();
}

/** @param {number} delay in milliseconds */
function schedule(delay) {
  cancel();
  steps.dataset.waiting = "";
  timer = setTimeout(refresh, delay);
}

/** @param {string} selector */
function controls(selector) {
  return [.../** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */ (form.querySelectorAll(selector))];
}

/** Returns the fields to send. A button's value replaces that of a hidden field with its name. */
function fields() {
  const body = new FormData(form);
  if (!pressed.has("")) {
    for (const control of controls("[data-on-submit] [name]")) body.delete(control.name);
  }
  for (const [name, value] of pressed) {
    if (name !== "") body.set(name, value);
  }
  body.set("script", "1");
  return body;
}

async function refresh() {
  const request = (current = new AbortController());
  let page;
  try {
    page = await mainOf(await fetchBare(form.getAttribute("action") ?? "", { method: "POST", body: fields(), signal: request.signal }));
  } catch {
    page = undefined;
  }
  if (request.signal.aborted) return;

  const next = page?.querySelector("#import-steps");
  unanswered.hidden = Boolean(next);
  if (next) {
    redraw(next.innerHTML);
    delete steps.dataset.waiting;
  }
  pressed.clear();
}

/** @param {string} html */
function redraw(html) {
  const focused = document.activeElement;
  const before = focused?.getBoundingClientRect().top ?? 0;
  const value = focused?.getAttribute("value");

  morph(steps, html);
  for (const control of controls("#import-steps :is(input, select)")) showServersValue(control);

  // What appears above the focused control must not push it away.
  if (focused && steps.contains(focused) && before > 0 && before < innerHeight) {
    scrollBy(0, focused.getBoundingClientRect().top - before);
  }
  // A second Enter must not apply another fix, which has taken the place of the one just applied.
  if (focused instanceof HTMLButtonElement && focused.name === "apply" && (!focused.isConnected || focused.value !== value)) {
    document.getElementById("import-points")?.focus({ preventScroll: true });
  }
}

/**
 * Resets a control to the value in the server's HTML, which the browser ignores once the user has changed the
 * control. No input is lost, because the server has answered the form's latest state.
 * @param {HTMLInputElement | HTMLSelectElement} control
 */
function showServersValue(control) {
  const isUnsent = control.closest("[data-on-submit]") && !pressed.has("");
  if (isUnsent || control.type === "hidden") return;

  if (control instanceof HTMLSelectElement) {
    const index = Math.max([...control.options].findIndex((option) => option.defaultSelected), 0);
    if (control.selectedIndex !== index) control.selectedIndex = index;
  } else if (control.type === "radio" || control.type === "checkbox") {
    control.checked = control.defaultChecked;
  } else if (control !== document.activeElement || control.type === "file" || control.closest("[data-on-submit]")) {
    control.value = control.defaultValue;
  }
}

form.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement) || target.closest("[data-on-submit]")) return;

  // A question is answered by a choice or by typed text. Keep whichever was entered last, and clear the other.
  for (const control of target.closest(".import-question")?.querySelectorAll("input, select") ?? []) {
    if (control === target || !(control instanceof HTMLInputElement || control instanceof HTMLSelectElement)) continue;
    if (control.name.startsWith("other:")) control.value = "";
    else if (control instanceof HTMLInputElement && target.name.startsWith("other:")) control.checked = false;
  }

  // Cancel a pending read of the device when its address is edited, so that a half-typed address is never
  // contacted.
  if (target.closest("#import-target")) pressed.delete("read");
  schedule(target.type === "text" || target.type === "number" ? TYPING_PAUSE_MS : 0);
});

form.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (!(button instanceof HTMLButtonElement) || button.name === "download") return;

  if (button.name === "save") {
    // Do not save while a fix or a confirmation awaits its answer. It is not in the form yet, and would be left
    // out.
    if (pressed.has("apply") || pressed.has("confirm_all")) event.preventDefault();
    else cancel();
    return;
  }

  event.preventDefault();
  const earlier = button.name === "apply" ? pressed.get("apply") : undefined;
  pressed.set(button.name, earlier ? `${button.value}&${earlier}` : button.value);
  schedule(0);
});
