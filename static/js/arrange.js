// Turns the fields and buttons of a board's editor into steps of its draft, and searches its palette. Dragging
// is in widgets.js for a dashboard, and in plan.js for a floor plan.
import { element, form, hasChanges, isRenumbering, leave, setDragging, setTyping, take, tryAgain } from "./draft.js";
import { showTemplate } from "./forms.js";
import { morph } from "./morph.js";
import { pageOf } from "./redraw.js";

const TYPING_PAUSE_MS = 200;
const LEAST_DRAG_PX = 5;
const SCROLL_EDGE_PX = 48;
const SCROLL_STEP_PX = 14;

let searching = new AbortController();
let searchTimer = 0;

/** @param {string} name */
function valueOf(name) {
  return String(new FormData(form).get(name) ?? "");
}

/**
 * Returns the index of the item that an element belongs to. The indexes in the fields' names are out of date
 * between a step and its answer.
 * @param {Element} part
 */
export function indexOf(part) {
  const item = part.closest(".widget, .board-items > li, #handles > svg");
  return [...(item?.parentElement?.children ?? [])].findIndex((other) => other === item);
}

/** @param {Element | null | undefined} target */
export function focus(target) {
  if (target instanceof HTMLElement || target instanceof SVGElement) target.focus();
}

/**
 * Returns the direction of an arrow key, as -1, 0 or 1 on each axis.
 * @param {KeyboardEvent} event
 */
export function arrowsOf(event) {
  const key = event.altKey ? "" : event.key;
  return { across: Number(key === "ArrowRight") - Number(key === "ArrowLeft"), down: Number(key === "ArrowDown") - Number(key === "ArrowUp") };
}

/**
 * Follows a pointer once it has moved a little, and scrolls the page while it is at the top or the bottom.
 * @param {PointerEvent} press
 * @param {(event: PointerEvent) => void} move
 * @param {(drop: PointerEvent | undefined) => void} end gets nothing if Escape or the browser cancelled the drag
 */
export function drag(press, move, end) {
  const done = new AbortController();
  const options = { signal: done.signal };
  /** @type {PointerEvent | undefined} */
  let last;

  const scrolling = setInterval(() => {
    const top = Math.max(...[...document.querySelectorAll(".top, .editor-top")].map((bar) => bar.getBoundingClientRect().bottom));
    const direction = last ? Number(last.clientY > innerHeight - SCROLL_EDGE_PX) - Number(last.clientY < Math.max(top, SCROLL_EDGE_PX)) : 0;
    if (!last || direction === 0) return;
    scrollBy(0, direction * SCROLL_STEP_PX);
    move(last);
  }, 25);

  /** @param {PointerEvent} [drop] */
  const finish = (drop) => {
    done.abort();
    clearInterval(scrolling);
    if (last) {
      // Releasing a button that was dragged must not also press it.
      addEventListener("click", (event) => event.preventDefault(), { capture: true, once: true, signal: AbortSignal.timeout(50) });
      end(drop);
    }
    setDragging(false);
  };

  /** @param {PointerEvent} event */
  const follow = (event) => {
    if (event.pointerId !== press.pointerId) return;
    if (!last && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < LEAST_DRAG_PX) return;
    last = event;
    move(event);
  };

  setDragging(true);
  addEventListener("pointermove", follow, options);
  addEventListener("pointerup", (event) => event.pointerId === press.pointerId && finish(event), options);
  addEventListener("pointercancel", () => finish(), options);
  addEventListener("keydown", (event) => event.key === "Escape" && finish(), options);
}

/**
 * Lets the rows of the palette be dragged onto the board.
 * @param {(drop: PointerEvent) => Record<string, string> | undefined} placeOf returns the fields for a place, if it is on the board
 */
export function acceptDrops(placeOf) {
  form.addEventListener("pointerdown", (press) => {
    const row = press.target instanceof Element ? press.target.closest("#palette button") : null;
    if (!(row instanceof HTMLButtonElement) || press.button !== 0) return;

    const carried = Object.assign(document.createElement("div"), { className: "card carried", textContent: row.ariaLabel });
    drag(
      press,
      (event) => Object.assign(document.body.appendChild(carried).style, { left: `${event.clientX}px`, top: `${event.clientY}px` }),
      (drop) => {
        carried.remove();
        const place = drop && placeOf(drop);
        if (place) add(row.value, place);
      },
    );
  });
}

/**
 * @param {string} action
 * @param {Record<string, string>} more fields
 */
function add(action, more) {
  const after = () => {
    const added = [...form.querySelectorAll("[data-item], [data-control=move]")].at(Number(more.position ?? -1));
    focus(added);
    added?.closest(".widget")?.scrollIntoView({ block: "nearest" });
    if (action === "add") /** @type {HTMLInputElement} */ (form.elements.namedItem("target")).value = "";
  };
  take({ fields: { do: action, kind: valueOf("kind"), ...more }, renumbers: "position" in more, after });
}

/** @param {number} index */
export function remove(index) {
  for (const list of form.querySelectorAll("#widgets, .board-items, #handles")) list.children[index]?.remove();
  const neighbours = form.querySelectorAll("[data-item], [data-control=move]");
  focus(neighbours[Math.min(index, neighbours.length - 1)] ?? element("undo"));
  take({ fields: { do: `remove:${index}` } });
}

async function showFound() {
  searching.abort();
  searching = new AbortController();
  const url = `${element("adding").dataset.search}&${new URLSearchParams({ q: valueOf("q"), kind: valueOf("kind") })}`;
  try {
    const response = await fetch(url, { signal: searching.signal, headers: { "X-Coilwatch-Dialog": "1" } });
    const found = (await pageOf(response)).getElementById("palette");
    if (found) morph(element("palette"), found.innerHTML);
    element("palette").scrollTop = 0;
  } catch {
    // Ignore the error: either a newer search cancelled this one, or the page already shows that the connection is lost.
  }
}

/** @param {"undo" | "redo"} direction */
function travel(direction) {
  element("restored").hidden = true;
  take({ travel: direction, renumbers: true });
}

// Block input while the items are being renumbered, since an edit would act on the wrong item until the page
// is redrawn.
for (const type of ["pointerdown", "click", "keydown"]) {
  const block = (/** @type {Event} */ event) => {
    if (!isRenumbering() || (event instanceof KeyboardEvent && (event.key === "Tab" || event.ctrlKey || event.metaKey))) return;
    event.preventDefault();
    event.stopPropagation();
  };
  element("arranged").addEventListener(type, block, { capture: true });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const button = event.submitter;
  if (!(button instanceof HTMLButtonElement) || button.name !== "do") return;

  const [action] = button.value.split(":");
  const typed = { kind: valueOf("kind"), target: valueOf("target") };
  if (action === "place") add(button.value, {});
  else if (action === "remove") remove(indexOf(button));
  else if (action === "add" || (action === "search" && document.activeElement?.matches("[name=target]"))) add("add", typed);
  else if (["done", "overwrite", "copy"].includes(action)) take({ fields: { do: action, ...typed } });
});

form.addEventListener("input", ({ target }) => {
  if (!(target instanceof Element)) return;
  if (target.matches("[name=q], [name=kind]")) {
    clearTimeout(searchTimer);
    searchTimer = setTimeout(showFound, target.matches("select") ? 0 : TYPING_PAUSE_MS);
  } else if (target.matches("[data-field], [name=name]")) {
    setTyping(target);
  }
});

form.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
  if (target.dataset.field) take({ fields: { [target.dataset.field + indexOf(target)]: target.value } });
  else if (target.name === "range") take({ fields: { range: target.value } });
  else if (target.closest("#board-fields")) take({ fields: { name: valueOf("name"), shared: valueOf("shared") } });
  setTyping(null);
});

// Typing also ends when the field loses the focus, because text that was typed and deleted again fires no
// change event.
form.addEventListener("focusout", () => setTyping(null));

document.addEventListener("click", (event) => {
  const pressed = event.target instanceof Element ? event.target.closest("a, button")?.id : "";
  if (pressed === "undo" || pressed === "redo") travel(pressed);
  if (pressed === "try-again") tryAgain();
  if (pressed === "discard" || pressed === "log-in-again") leave({ forget: pressed === "discard" });
  if (pressed === "cancel-editing" && hasChanges()) {
    event.preventDefault();
    showTemplate("discard-changes");
  }
});

document.addEventListener("keydown", (event) => {
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
  const isInText = event.target instanceof HTMLInputElement && event.target.value !== event.target.defaultValue;
  if ((key !== "z" && key !== "y") || isInText || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? "redo" : "undo");
});

element("remove-board").addEventListener("submit", () => leave({ forget: true }));
// An input event tells live.js not to load the page again when the site file changes.
form.dispatchEvent(new Event("input", { bubbles: true }));
