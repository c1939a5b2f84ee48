// Keeps the draft of a board that is being edited. The server applies each step to it and draws the result,
// and stores nothing until Save. Steps wait in a queue, so that none is lost while the server is slow or away.
// The draft and the queue are also kept in the browser's storage, so that they outlast the page.
import { isLive } from "./live.js";
import { pageOf, redraw, resetField } from "./redraw.js";

/**
 * @typedef {object} Step
 * @property {Record<string, string>} [fields] of the editor's form; they refer to items by index
 * @property {string} [draft] takes the place of the present one
 * @property {"undo" | "redo"} [travel]
 * @property {boolean} [renumbers] the page's items have the wrong indexes until it is redrawn
 * @property {string} [series] steps in a row with the same series are undone together
 * @property {() => void} [after] runs once the page is redrawn
 */

const SAVING = ["done", "overwrite", "copy"];
const PATIENCE_MS = 30000;

export const form = /** @type {HTMLFormElement} */ (document.getElementById("board-form"));
const action = form.getAttribute("action") ?? "";
const storageKey = `draft ${action} ${form.dataset.owner}`;

let draft = form.dataset.draft ?? "";
let unsaved = "unsaved" in form.dataset;
/** @type {{undo: string[], redo: string[]}} */
const earlier = { undo: [], redo: [] };
/** @type {Step[]} */
let queue = [];
/** @type {Step[]} answered, but not yet drawn */
let answered = [];
/** @type {Document | undefined} */
let newestPage;
/** @type {string | undefined} */
let lastSeries;
/** @type {EventTarget | null} a field whose text is not yet a step */
let typingIn = null;
/** @type {Step | undefined} a save that got no answer */
let failedSave;
/** @type {string | null} what this tab last put in the storage, or took from it */
let stored = null;
let sending = false;
let dragging = false;
let leaving = false;

/** @param {string} id */
export function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

export function hasChanges() {
  return unsaved || queue.some((step) => !isSave(step) && Object.keys(step).length > 0) || typingIn !== null;
}

export function isRenumbering() {
  return [...answered, ...queue].some((step) => step.renumbers);
}

/** @param {Step} step */
function isSave(step) {
  return SAVING.includes(step.fields?.do ?? "");
}

/** @param {Step} step */
export function take(step) {
  if (step.travel && dragging) return;
  // Each step of a series says where the item ends up, so only the last that waits need be sent.
  if (step.series && queue.length > 1 && queue.at(-1)?.series === step.series) queue.pop();
  queue.push(step);
  void send();
}

/** @param {EventTarget | null} field */
export function setTyping(field) {
  typingIn = field;
  showState();
}

/**
 * Records whether a drag is in progress. The page is not redrawn until it ends.
 * @param {boolean} on
 */
export function setDragging(on) {
  dragging = on;
  drawIfSettled();
}

/**
 * Shows one of the script's notices, or none.
 * @param {string} id
 * @param {string} [text]
 */
export function notify(id, text) {
  for (const other of ["logged-out", "unanswered", "refused"]) element(other).hidden = other !== id;
  if (text) element(id).textContent = text;
  revealAlert();
}

// On a narrow screen the notices scroll away with the top of the page.
function revealAlert() {
  form.querySelector(".editor-top [role=alert]:not([hidden], #clash)")?.scrollIntoView({ block: "nearest" });
}

/**
 * Says why an answer is not the editor's page.
 * @param {Response | undefined} response
 * @param {Document | undefined} page
 */
export function explain(response, page) {
  const reason = page?.querySelector("[role=alert]")?.textContent;
  if (response?.status === 401) notify("logged-out");
  else if (reason && response && response.status < 500) notify("refused", reason);
  else notify("unanswered");
}

/** Sends what got no answer, and saves if that was asked for. */
export function tryAgain() {
  take(failedSave ?? {});
}

async function send() {
  showState();
  if (sending) return;

  sending = true;
  while (queue.length > 0 && (await sendStep(queue[0]))) showState();
  // Drop a failed save from the queue, so that it does not happen later without the user asking again.
  failedSave = queue.find(isSave);
  queue = queue.filter((step) => !isSave(step));
  sending = false;
  drawIfSettled();
}

/**
 * @param {Step} step
 * @returns {Promise<boolean>} whether to go on to the next
 */
async function sendStep(step) {
  const start = step.travel ? earlier[step.travel].at(-1) : step.draft;
  const body = new URLSearchParams({ ...step.fields, draft: start ?? draft });
  const request = { method: "POST", body, headers: { "X-Coilwatch-Dialog": "1" }, signal: AbortSignal.timeout(PATIENCE_MS) };
  const response = await fetch(action, request).catch(() => undefined);
  if (response?.redirected && isSave(step)) {
    leave({ forget: true });
    location.assign(response.url);
    return false;
  }

  const page = response && (await pageOf(response).catch(() => undefined));
  const result = page?.getElementById(form.id)?.dataset;
  if (!response || !result?.draft) {
    explain(response, page);
    return false;
  }

  notify("");
  record(step, result.draft);
  unsaved = "unsaved" in result;
  newestPage = page;
  answered.push(response.ok ? step : { renumbers: true });
  // If the server refuses a step, drop the later ones too, because they assumed that it had succeeded.
  queue = response.ok ? queue.slice(1) : [];
  return true;
}

/**
 * @param {Step} step
 * @param {string} result the draft after it
 */
function record(step, result) {
  if (step.travel) {
    if (earlier[step.travel].pop() !== undefined) earlier[step.travel === "undo" ? "redo" : "undo"].push(draft);
  } else if (result !== draft) {
    if (!step.series || step.series !== lastSeries) earlier.undo.push(draft);
    earlier.redo = [];
  }
  lastSeries = step.series;
  draft = result;
}

function drawIfSettled() {
  if (newestPage && queue.length === 0 && !dragging && !leaving) {
    redraw(form.querySelectorAll("[data-redrawn]"), newestPage);
    for (const field of form.querySelectorAll("[data-redrawn] :is(input, select)")) {
      if (field !== typingIn) resetField(field);
    }

    for (const step of answered) step.after?.();
    answered = [];
    newestPage = undefined;
    revealAlert();
  }
  showState();
}

function showState() {
  element("unsaved").hidden = !hasChanges();
  element("undo").ariaDisabled = String(earlier.undo.length === 0 && queue.length === 0);
  element("redo").ariaDisabled = String(earlier.redo.length === 0);
  element("arranged").ariaBusy = String(isRenumbering());
  form.toggleAttribute("data-waiting", queue.length + answered.length > 0);
  if (!leaving) store(hasChanges());
}

/**
 * @param {boolean} keep
 * @returns {boolean} whether the browser's storage works
 */
function store(keep) {
  // Store only the steps before the first undo or redo, which would need the earlier drafts. Those are not
  // stored.
  const firstTravel = queue.findIndex((step) => step.travel);
  const steps = queue.slice(0, firstTravel < 0 ? undefined : firstTravel).filter((step) => !isSave(step));
  try {
    // Remove only this tab's own entry, since another tab may have stored its unsaved changes under the same key.
    if (!keep && localStorage.getItem(storageKey) === stored) localStorage.removeItem(storageKey);
    if (keep) localStorage.setItem(storageKey, (stored = JSON.stringify([{ draft }, ...steps])));
    return true;
  } catch {
    return false;
  }
}

/**
 * Lets the page be left without a warning, if the draft is to be forgotten or could be stored.
 * @param {{forget: boolean}} choice
 */
export function leave({ forget }) {
  leaving = store(!forget && hasChanges()) || forget;
}

function restore() {
  try {
    stored = localStorage.getItem(storageKey);
    /** @type {Step[]} */
    const steps = JSON.parse(stored ?? "[]");
    const after = () => (element("restored").hidden = !unsaved);
    queue = steps.map((step) => ({ ...step, renumbers: true, after }));
  } catch {
    return; // storage is disabled, so only the warning on leaving protects the changes
  }
  void send();
}

addEventListener("beforeunload", (event) => {
  if (!hasChanges() || leaving) return;
  event.preventDefault();
  store(true); // another tab may have replaced or removed them
  // The page tries to navigate away when its session ends. Send an empty step, whose answer tells a user who
  // stays what happened.
  if (!isLive()) take({});
});
// A page from the back-forward cache has a draft that may since have been saved or discarded.
addEventListener("pageshow", (event) => event.persisted && leaving && location.replace(action));
addEventListener("online", send);
// Steps that are waiting go on by themselves once the server is back.
new MutationObserver(([change]) => change.oldValue === "lost" && isLive() && queue.length > 0 && send()).observe(document.documentElement, {
  attributeFilter: ["data-connection"],
  attributeOldValue: true,
});
restore();
