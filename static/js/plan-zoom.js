// Zooms a floor plan by pinching, by Ctrl and the wheel, or with its buttons. The browser pans it by scrolling.
const MAX_ZOOM = 6;
const BUTTON_FACTOR = 1.6;

let zoom = 1;
/** @type {{distance: number, x: number, y: number} | undefined} */
let lastPinch;

/** @param {Event} event */
function windowAt(event) {
  return event.target instanceof Element ? event.target.closest(".plan-window") : null;
}

/**
 * Zooms the plan by a factor, keeping the spot at the screen position x, y in place.
 * @param {Element} frame
 * @param {number} factor
 * @param {number} x
 * @param {number} y
 */
function zoomBy(frame, factor, x, y) {
  const plan = /** @type {Element} */ (frame.firstElementChild);
  const before = plan.getBoundingClientRect();
  zoom = Math.min(Math.max(zoom * factor, 1), MAX_ZOOM);
  // Keep the zoom on the root element, because a redraw would remove it from the plan's own elements.
  document.documentElement.style.setProperty("--plan-zoom", String(zoom));
  document.documentElement.toggleAttribute("data-plan-zoomed", zoom > 1);

  const after = plan.getBoundingClientRect();
  const across = after.left + ((x - before.left) / before.width) * after.width - x;
  const down = after.top + ((y - before.top) / before.height) * after.height - y;
  frame.scrollBy(across, down);
}

/** @param {TouchEvent} event */
function pinch(event) {
  const frame = windowAt(event);
  const previous = lastPinch;
  lastPinch = undefined;
  if (!frame || event.touches.length !== 2) return;
  if (event.cancelable) event.preventDefault();

  const [a, b] = event.touches;
  lastPinch = { distance: Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), x: (a.clientX + b.clientX) / 2, y: (a.clientY + b.clientY) / 2 };
  if (!previous?.distance || event.type !== "touchmove") return;
  zoomBy(frame, lastPinch.distance / previous.distance, previous.x, previous.y);
  frame.scrollBy(previous.x - lastPinch.x, previous.y - lastPinch.y);
}

// Pass the image's aspect ratio to the style sheet, which needs it to narrow a tall plan to fit the screen.
function noteAspect() {
  const image = document.querySelector(".plan > img");
  const aspect = image ? Number(image.getAttribute("width")) / Number(image.getAttribute("height")) : 2;
  document.documentElement.style.setProperty("--plan-aspect", String(aspect));
}

noteAspect();
document.addEventListener("load", noteAspect, { capture: true });

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
main.addEventListener("touchstart", pinch, { passive: false });
main.addEventListener("touchmove", pinch, { passive: false });

main.addEventListener(
  "wheel",
  (event) => {
    const frame = windowAt(event);
    if (!frame || !event.ctrlKey) return;
    event.preventDefault();
    zoomBy(frame, Math.exp(-event.deltaY / 300), event.clientX, event.clientY);
  },
  { passive: false },
);

main.addEventListener("click", (event) => {
  const direction = event.target instanceof Element && event.target.closest(".plan-zoom [data-zoom]")?.getAttribute("data-zoom");
  const frame = document.querySelector(".plan-window");
  if (!direction || !frame) return;
  const box = frame.getBoundingClientRect();
  zoomBy(frame, { in: BUTTON_FACTOR, out: 1 / BUTTON_FACTOR }[direction] ?? 0, box.left + box.width / 2, box.top + box.height / 2);
});
