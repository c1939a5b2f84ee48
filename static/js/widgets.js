// Moves and resizes a dashboard's widgets, by pointer or with the arrow keys. The page changes at once, and the
// step goes to the draft.
import { acceptDrops, arrowsOf, drag, focus, indexOf, remove } from "./arrange.js";
import { element, take } from "./draft.js";

// These sizes must match those in the Go package board and in board-editor.css.
const COLUMNS = 12;
const MIN_SIZE = 2;
const MAX_HEIGHT = 16;
const ROW_PITCH_REM = 5.25;

const grid = element("widgets");

function widgets() {
  return [...grid.children].filter((widget) => widget instanceof HTMLElement);
}

/**
 * @param {PointerEvent} event
 * @param {Element} area
 */
function isOver(event, area) {
  const box = area.getBoundingClientRect();
  return event.clientX >= box.left && event.clientX <= box.right && event.clientY >= box.top && event.clientY <= box.bottom;
}

/**
 * Tells a screen reader what a step did.
 * @param {"position" | "size"} what
 * @param {string} text
 */
function announce(what, text) {
  element("announced").textContent = `${element("announced").dataset[what]}: ${text}`;
}

/**
 * @param {HTMLElement} widget
 * @param {number} position
 */
function moveTo(widget, position) {
  const index = indexOf(widget);
  const others = widgets().filter((other) => other !== widget);
  if (position === index || position < 0 || position > others.length) return;

  const focused = document.activeElement;
  grid.insertBefore(widget, others[position] ?? null);
  focus(focused);
  announce("position", `${position + 1} / ${others.length + 1}`);
  take({ fields: { do: `move:${index}`, position: String(position) } });
}

/** @param {HTMLElement} widget */
function sizeOf(widget) {
  return { width: Number(widget.dataset.width), height: Number(widget.dataset.height) };
}

/**
 * @param {HTMLElement} widget
 * @param {number} width
 * @param {number} height
 */
function showSize(widget, width, height) {
  widget.dataset.width = String(Math.min(Math.max(Math.round(width), MIN_SIZE), COLUMNS));
  widget.dataset.height = String(Math.min(Math.max(Math.round(height), MIN_SIZE), MAX_HEIGHT));
}

/**
 * @param {HTMLElement} widget
 * @param {number} width
 * @param {number} height
 */
function resize(widget, width, height) {
  showSize(widget, width, height);
  const size = sizeOf(widget);
  const index = indexOf(widget);
  announce("size", `${size.width} × ${size.height}`);
  take({ fields: { [`width${index}`]: String(size.width), [`height${index}`]: String(size.height) } });
}

/**
 * The widget follows the pointer, and the others make room for it.
 * @param {HTMLElement} widget
 * @param {PointerEvent} press
 */
function dragWidget(widget, press) {
  const order = widgets();
  const start = widget.getBoundingClientRect();
  /** @type {HTMLElement | undefined} */
  let passed;

  /** @param {PointerEvent} event */
  const move = (event) => {
    // A larger neighbour can stay under the pointer after making room, and must not swap back and forth.
    const under = order.find((other) => other !== widget && isOver(event, other));
    const isBelowAll = order.every((other) => other === widget || event.clientY > other.getBoundingClientRect().bottom);
    if ((under && under !== passed) || isBelowAll) {
      const position = under ? order.indexOf(under) : order.length;
      order.splice(position, 0, ...order.splice(order.indexOf(widget), 1));
      order.forEach((each, place) => (each.style.order = String(place)));
    }
    passed = under;

    const slot = widget.getBoundingClientRect();
    widget.classList.add("lifted");
    widget.style.setProperty("--lift", `${start.left + event.clientX - press.clientX - slot.left}px ${start.top + event.clientY - press.clientY - slot.top}px`);
  };

  drag(press, move, (drop) => {
    widget.classList.remove("lifted");
    for (const each of order) each.style.order = "";
    if (drop) moveTo(widget, order.indexOf(widget));
  });
}

/**
 * @param {HTMLElement} widget
 * @param {PointerEvent} press
 */
function dragCorner(widget, press) {
  const start = sizeOf(widget);
  const [startX, startY] = [press.clientX + scrollX, press.clientY + scrollY];
  const columnPitch = (grid.clientWidth + parseFloat(getComputedStyle(grid).columnGap)) / COLUMNS;
  const rowPitch = ROW_PITCH_REM * parseFloat(getComputedStyle(document.documentElement).fontSize);

  drag(
    press,
    (event) => showSize(widget, start.width + (event.clientX + scrollX - startX) / columnPitch, start.height + (event.clientY + scrollY - startY) / rowPitch),
    (drop) => (drop ? resize(widget, sizeOf(widget).width, sizeOf(widget).height) : showSize(widget, start.width, start.height)),
  );
}

/** @param {Event} event */
function controlOf(event) {
  const target = /** @type {Element} */ (event.target);
  return { widget: /** @type {HTMLElement | null} */ (target.closest(".widget")), control: target.closest("[data-control]")?.getAttribute("data-control"), target };
}

grid.addEventListener("pointerdown", (event) => {
  const { widget, control, target } = controlOf(event);
  if (!widget || event.button !== 0) return;
  // A finger moves a widget only by its grip, and scrolls the page anywhere else.
  if (control === "resize") dragCorner(widget, event);
  else if (control === "move" || (event.pointerType === "mouse" && !target.closest("button, input, select"))) dragWidget(widget, event);
});

grid.addEventListener("click", (event) => {
  const { widget, control } = controlOf(event);
  if (!widget || event.defaultPrevented) return;
  const { width, height } = sizeOf(widget);
  if (control === "earlier") moveTo(widget, indexOf(widget) - 1);
  if (control === "later") moveTo(widget, indexOf(widget) + 1);
  if (control === "resize") resize(widget, [3, 6, COLUMNS].find((usual) => usual > width) ?? 3, height);
});

grid.addEventListener("keydown", (event) => {
  const { widget, control } = controlOf(event);
  if (!widget || (control !== "move" && control !== "resize")) return;
  if (event.key === "Delete") return remove(indexOf(widget));

  const { across, down } = arrowsOf(event);
  if (across === 0 && down === 0) return;
  event.preventDefault();
  const { width, height } = sizeOf(widget);
  if (control === "resize" || event.shiftKey) resize(widget, width + across, height + down);
  else moveTo(widget, indexOf(widget) + across + down);
});

acceptDrops((drop) => {
  if (!isOver(drop, grid)) return undefined;
  const position = widgets().findIndex((widget) => isOver(drop, widget));
  return { position: String(position < 0 ? widgets().length : position) };
});
