// Opens a point's menu from any [data-menu], whose value is the point's id. The listeners are on the document,
// so a live update may replace the values at any time.
import { closeOnClickOutside, fetchBare, mainOf, showTemplate } from "./forms.js";

const MARGIN = 8; // px, to the value and to the window's edge

const base = document.documentElement.dataset.base ?? "";
const menu = /** @type {HTMLDialogElement} */ (document.getElementById("value-menu"));
let latest = 0;

/** @param {Element} value */
async function open(value) {
  const turn = ++latest;
  const box = value.getBoundingClientRect();
  const main = await fetchBare(`${base}/values/${value.getAttribute("data-menu")}`).then(mainOf).catch(() => null);
  if (turn !== latest) return;
  if (!main) {
    showTemplate("not-sent");
    return;
  }

  menu.replaceChildren(...main.childNodes);
  menu.querySelector("h1")?.setAttribute("id", "value-menu-title");
  menu.showModal();
  place(box);
}

/**
 * Puts the menu under a value, or above it if there is no room. On a phone the style sheet ignores this.
 * @param {DOMRect} box
 */
function place(box) {
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBelow = box.bottom + menu.offsetHeight + 2 * MARGIN < clientHeight;
  const top = fitsBelow ? box.bottom + MARGIN : box.top - menu.offsetHeight - MARGIN;
  const left = Math.min(box.left - MARGIN, clientWidth - menu.offsetWidth - MARGIN);
  menu.style.setProperty("--top", `${Math.max(top, MARGIN)}px`);
  menu.style.setProperty("--left", `${Math.max(left, MARGIN)}px`);
}

/** @param {Event} event */
function openFrom(event) {
  const value = event.target instanceof Element && event.target.closest("[data-menu]");
  if (!value || event.defaultPrevented) return;
  event.preventDefault(); // the value may be inside a link
  void open(value);
}

/**
 * Switches a schematic between fitting a phone's screen and its full size, around the place that was tapped.
 * @param {MouseEvent} event
 */
function enlargeSchematic(event) {
  const picture = event.target instanceof Element && event.target.closest(".schematic");
  if (!picture || event.defaultPrevented) return;

  const before = picture.getBoundingClientRect();
  // The mark goes on the live part itself, whose attributes no update touches.
  picture.closest("[data-live]")?.toggleAttribute("data-enlarged");
  picture.parentElement?.scrollTo(((event.clientX - before.left) / before.width) * picture.clientWidth - before.width / 2, 0);
}

document.addEventListener("click", openFrom);
document.addEventListener("click", enlargeSchematic);
document.addEventListener("keydown", (event) => {
  // A held Enter would go on to follow the menu's first link.
  if (event.repeat && menu.open && event.key === "Enter") event.preventDefault();
  else if (event.key === "Enter" || event.key === " ") openFrom(event);
});

menu.addEventListener("keydown", (event) => {
  const links = [...menu.querySelectorAll("a")];
  const at = links.findIndex((link) => link === document.activeElement);
  const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  links.at(next % links.length)?.focus();
});
// Closing first gives the focus back to the value, and so does a dialog that the link opens.
menu.addEventListener("click", (event) => event.target instanceof Element && event.target.closest("a") && menu.close());
closeOnClickOutside(menu);
