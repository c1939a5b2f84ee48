// The search that every page has. "/", Ctrl-K or the button in the bar opens it.
import { closeOnClickOutside, fetchBare, mainOf } from "./forms.js";

const TYPING_PAUSE_MS = 60;

const opener = /** @type {HTMLAnchorElement} */ (document.getElementById("open-search"));
const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("search"));
const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
const list = /** @type {HTMLElement} */ (document.getElementById("search-results"));
const status = /** @type {HTMLElement} */ (dialog.querySelector("[role=status]"));

let request = new AbortController();
let timer = 0;
let selected = 0;
/** @type {string | undefined} the text that the list is the answer to */
let answered;

function open() {
  if (dialog.open) return;
  show([], ""); // the alarms of the last search may be over
  answered = undefined;
  dialog.showModal();
  input.select();
  void search();
}

/** @returns {Promise<boolean>} whether the list now answers what is typed */
async function search() {
  clearTimeout(timer);
  request.abort();
  request = new AbortController();
  const { signal } = request;
  const text = input.value;

  const main = await fetchBare(`${opener.href}?q=${encodeURIComponent(text)}`, { signal }).then(mainOf).catch(() => null);
  if (signal.aborted) return false;

  const results = main?.querySelector(".search-results");
  if (results) show([...results.querySelectorAll("[role=group]")], results.querySelector(".empty")?.textContent ?? "");
  else show([], status.dataset.failed ?? "");
  answered = results ? text : undefined;
  return answered === input.value;
}

/**
 * @param {Element[]} groups
 * @param {string} message
 */
function show(groups, message) {
  list.replaceChildren(...groups);
  list.hidden = groups.length === 0;
  input.ariaExpanded = String(!list.hidden);
  status.textContent = message;
  list.querySelectorAll("a").forEach((link, i) => {
    link.id = `search-result-${i}`;
    link.setAttribute("role", "option");
    link.tabIndex = -1;
  });
  select(0);
  list.scrollTop = 0;
}

/** @param {number} index which wraps around */
function select(index) {
  const links = [...list.querySelectorAll("a")];
  selected = (index + links.length) % links.length;
  links.forEach((link, i) => (link.ariaSelected = String(i === selected)));
  input.setAttribute("aria-activedescendant", links[selected]?.id ?? "");
  links[selected]?.scrollIntoView({ block: "nearest" });
}

// Someone who types fast presses Enter before the answer is there, and must not get a result of half a word.
async function follow() {
  if (answered === input.value || (await search())) list.querySelectorAll("a")[selected]?.click();
}

input.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(search, TYPING_PAUSE_MS);
});

input.addEventListener("keydown", (event) => {
  if (event.isComposing) return; // the keys belong to a Chinese input method
  if (event.key === "ArrowDown") select(selected + 1);
  else if (event.key === "ArrowUp") select(selected - 1);
  else if (event.key === "Enter") void follow();
  else return;
  event.preventDefault();
});

document.addEventListener("keydown", (event) => {
  const typing = event.target instanceof Element && event.target.closest("textarea, select, [contenteditable], input:not([type=checkbox], [type=radio])");
  const command = event.ctrlKey || event.metaKey;
  const asked = command ? event.key.toLowerCase() === "k" && !event.shiftKey && !event.altKey : event.key === "/" && !typing;
  if (!asked || document.querySelector("dialog[open]:not(#search)")) return;
  event.preventDefault();
  open();
});

opener.addEventListener("click", (event) => {
  if (event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  open();
});
list.addEventListener("click", (event) => event.target instanceof Element && event.target.closest("a") && dialog.close());
closeOnClickOutside(dialog);
