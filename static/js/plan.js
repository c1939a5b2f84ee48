// Moves a floor plan's markers by pointer or with the arrow keys, and uploads its image. What is dragged is a
// handle over the live marker, which follows once the draft has the new place.
import { acceptDrops, arrowsOf, drag, indexOf, remove } from "./arrange.js";
import { element, explain, form, notify, take } from "./draft.js";
import { pageOf } from "./redraw.js";

/** @typedef {{x: number, y: number}} Place in percent of the plan */

const arranged = element("arranged");

/**
 * @param {PointerEvent} event
 * @returns {Place}
 */
function placeOf(event) {
  const box = element("handles").getBoundingClientRect();
  return { x: (100 * (event.clientX - box.left)) / box.width, y: (100 * (event.clientY - box.top)) / box.height };
}

/** @param {number} percent */
function onPlan(percent) {
  return Math.min(Math.max(percent, 0), 100).toFixed(1);
}

/** @param {Event} event */
function handleOf(event) {
  const marker = event.target instanceof Element ? event.target.closest("[data-item]") : null;
  return marker instanceof SVGGElement ? marker.ownerSVGElement : null;
}

/**
 * @param {SVGSVGElement} handle
 * @returns {Place}
 */
function positionOf(handle) {
  return { x: parseFloat(handle.getAttribute("x") ?? ""), y: parseFloat(handle.getAttribute("y") ?? "") };
}

/**
 * @param {SVGSVGElement} handle
 * @param {Place} place
 */
function showAt(handle, { x, y }) {
  handle.setAttribute("x", `${onPlan(x)}%`);
  handle.setAttribute("y", `${onPlan(y)}%`);
  handle.classList.add("moved");
}

/**
 * @param {SVGSVGElement} handle
 * @param {string} [series]
 */
function commit(handle, series) {
  const { x, y } = positionOf(handle);
  take({ fields: { [`x${indexOf(handle)}`]: String(x), [`y${indexOf(handle)}`]: String(y) }, series });
}

/** @param {FormData} body */
async function storeImage(body) {
  const request = { method: "POST", body, headers: { "X-Coilwatch-Dialog": "1" } };
  const response = await fetch(element("upload-image").getAttribute("formaction") ?? "", { ...request, redirect: "manual" }).catch(() => undefined);
  if (response?.type === "opaqueredirect") take({});
  else explain(response, response && (await pageOf(response)));
}

arranged.addEventListener("pointerdown", (press) => {
  const handle = handleOf(press);
  if (!handle || press.button !== 0) return;

  const start = positionOf(handle);
  const from = placeOf(press);
  drag(
    press,
    (event) => showAt(handle, { x: start.x + placeOf(event).x - from.x, y: start.y + placeOf(event).y - from.y }),
    (drop) => {
      if (!drop) showAt(handle, start);
      commit(handle);
    },
  );
});

// Chromium ignores touch-action inside an SVG, and would scroll the plan from under a marker.
arranged.addEventListener("touchstart", (event) => handleOf(event) && event.preventDefault(), { passive: false });

arranged.addEventListener("keydown", (event) => {
  const handle = handleOf(event);
  if (!handle) return;
  if (event.key === "Delete") return remove(indexOf(handle));
  if (event.key === "Enter" && !event.repeat) form.requestSubmit(/** @type {HTMLElement} */ (form.querySelector("[value=done]")));

  const { across, down } = arrowsOf(event);
  if (across === 0 && down === 0) return;
  event.preventDefault();
  const { x, y } = positionOf(handle);
  const stride = event.shiftKey ? 5 : 1;
  showAt(handle, { x: x + stride * across, y: y + stride * down });
  commit(handle, `nudge ${indexOf(handle)}`);
  handle.firstElementChild?.scrollIntoView({ block: "nearest", inline: "nearest" });
});

arranged.addEventListener("change", ({ target }) => {
  const file = target instanceof HTMLInputElement ? target.files?.[0] : undefined;
  if (!(target instanceof HTMLInputElement) || !file) return;

  const body = new FormData();
  body.set("image", file);
  target.value = "";
  // Check the size before uploading. The server closes the connection on a file that is too large, and the
  // browser then cannot show its error.
  if (file.size > Number(target.dataset.limit)) notify("refused", target.dataset.tooLarge);
  else void storeImage(body);
});

form.addEventListener("submit", (event) => {
  if (event.submitter?.getAttribute("name") !== "remove") return;
  const body = new FormData();
  body.set("remove", "1");
  void storeImage(body);
});

acceptDrops((drop) => {
  if (!element("plan-window").contains(document.elementFromPoint(drop.clientX, drop.clientY))) return undefined;
  const { x, y } = placeOf(drop);
  return { x: onPlan(x), y: onPlan(y) };
});
