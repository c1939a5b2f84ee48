// Drags devices and points from the list onto a floor plan, and moves its markers by pointer or
// arrow keys. The places live in the form's own fields, so a plan can also be arranged with no script.
import { form, save } from "./arrange.js";

const LEAST_DRAG_PX = 5;

/** @typedef {{x: number, y: number}} Place in percent of the plan */

/**
 * @param {Element} plan
 * @param {PointerEvent} event
 * @returns {Place}
 */
function placeOf(plan, event) {
  const box = plan.getBoundingClientRect();
  return { x: (100 * (event.clientX - box.left)) / box.width, y: (100 * (event.clientY - box.top)) / box.height };
}

/** @param {number} percent */
function onPlan(percent) {
  return Math.min(Math.max(percent, 0), 100).toFixed(1);
}

/** @param {SVGGElement} marker */
function fieldsOf(marker) {
  return ["x", "y"].map((axis) => /** @type {HTMLInputElement} */ (form.elements.namedItem(axis + marker.dataset.item)));
}

/**
 * @param {SVGGElement} marker
 * @param {number} across
 * @param {number} down
 */
function moveTo(marker, across, down) {
  const [x, y] = fieldsOf(marker);
  [x.value, y.value] = [onPlan(across), onPlan(down)];
  x.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Follows one pointer until it is lifted, or until the browser takes it for scrolling.
 * @param {PointerEvent} press
 * @param {(event: PointerEvent) => void} move
 * @param {(event: PointerEvent) => void} [end]
 */
function follow(press, move, end) {
  const done = new AbortController();
  for (const type of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"])) {
    const listener = (/** @type {PointerEvent} */ event) => {
      if (event.pointerId !== press.pointerId) return;
      if (type === "pointermove") return move(event);
      done.abort();
      end?.(event);
    };
    document.addEventListener(type, listener, { signal: done.signal });
  }
}

/**
 * @param {Element} plan
 * @param {SVGGElement} marker
 * @param {PointerEvent} press
 */
function dragMarker(plan, marker, press) {
  const [x, y] = fieldsOf(marker).map((field) => Number(field.value));
  const from = placeOf(plan, press);
  follow(press, (event) => {
    const to = placeOf(plan, event);
    moveTo(marker, x + to.x - from.x, y + to.y - from.y);
  });
}

/**
 * @param {Element} plan
 * @param {HTMLButtonElement} row of the list
 * @param {PointerEvent} press
 */
function carry(plan, row, press) {
  const carried = Object.assign(document.createElement("div"), { className: "card carried", textContent: row.ariaLabel });
  follow(
    press,
    (event) => {
      if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= LEAST_DRAG_PX) document.body.append(carried);
      Object.assign(carried.style, { left: `${event.clientX}px`, top: `${event.clientY}px` });
    },
    (event) => {
      carried.remove();
      if (event.type !== "pointerup" || !plan.contains(document.elementFromPoint(event.clientX, event.clientY))) return;
      const { x, y } = placeOf(plan, event);
      const index = plan.querySelectorAll("[data-item]").length;
      void save(row, { [`x${index}`]: onPlan(x), [`y${index}`]: onPlan(y) });
    },
  );
}

form.addEventListener("pointerdown", (event) => {
  const plan = form.querySelector(".plan");
  const held = event.target instanceof Element ? event.target.closest("[data-item], #palette button") : null;
  if (!plan || event.button !== 0) return;
  if (held instanceof SVGGElement) dragMarker(plan, held, event);
  if (held instanceof HTMLButtonElement) carry(plan, held, event);
});

// Chromium ignores touch-action inside an SVG, and would scroll the plan from under a marker.
form.addEventListener("touchstart", (event) => event.target instanceof Element && event.target.closest("[data-item]") && event.preventDefault(), { passive: false });

form.addEventListener("keydown", (event) => {
  const marker = event.target;
  if (!(marker instanceof SVGGElement) || event.altKey) return;
  if (event.key === "Enter" && !event.repeat) form.requestSubmit(/** @type {HTMLElement} */ (form.querySelector("[value=done]")));
  const across = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
  const down = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
  if (across === 0 && down === 0) return;
  event.preventDefault();
  const [x, y] = fieldsOf(marker).map((field) => Number(field.value));
  const stride = event.shiftKey ? 5 : 1;
  moveTo(marker, x + stride * across, y + stride * down);
  marker.scrollIntoView({ block: "nearest", inline: "nearest" });
});

form.addEventListener("input", () => {
  for (const marker of form.querySelectorAll("[data-item]")) {
    if (!(marker instanceof SVGGElement)) continue;
    const [x, y] = fieldsOf(marker);
    marker.ownerSVGElement?.setAttribute("x", `${Number(x.value)}%`);
    marker.ownerSVGElement?.setAttribute("y", `${Number(y.value)}%`);
  }
});
