// Moves the markers of a floor plan by pointer or arrow keys. The places live in the form's own
// fields, so the plan can also be arranged with no script.

/**
 * @param {SVGGElement} marker
 * @param {SVGSVGElement} holder the element that has the marker's place
 * @param {Element} plan
 */
function makeMovable(marker, holder, plan) {
  const [x, y] = ["x", "y"].map((axis) => document.querySelector(`[name="${axis}${marker.dataset.item}"]`));
  if (!(x instanceof HTMLInputElement && y instanceof HTMLInputElement)) return;

  /** @type {(across: number, down: number) => void} */
  const moveTo = (across, down) => {
    x.value = Math.min(Math.max(across, 0), 100).toFixed(1);
    y.value = Math.min(Math.max(down, 0), 100).toFixed(1);
    x.dispatchEvent(new Event("input", { bubbles: true }));
  };
  for (const field of [x, y]) {
    field.addEventListener("input", () => {
      holder.setAttribute("x", `${Number(x.value)}%`);
      holder.setAttribute("y", `${Number(y.value)}%`);
    });
  }

  marker.addEventListener("pointerdown", (event) => marker.setPointerCapture(event.pointerId));
  marker.addEventListener("pointermove", (event) => {
    if (!marker.hasPointerCapture(event.pointerId)) return;
    const box = plan.getBoundingClientRect();
    moveTo((100 * (event.clientX - box.left)) / box.width, (100 * (event.clientY - box.top)) / box.height);
  });
  marker.addEventListener("keydown", (event) => {
    const across = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    const down = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (across === 0 && down === 0) return;
    event.preventDefault();
    const stride = event.shiftKey ? 5 : 1;
    moveTo(Number(x.value) + stride * across, Number(y.value) + stride * down);
  });
}

for (const marker of document.querySelectorAll(".plan [data-item]")) {
  const plan = marker.closest(".plan");
  if (marker instanceof SVGGElement && marker.ownerSVGElement && plan) makeMovable(marker, marker.ownerSVGElement, plan);
}
