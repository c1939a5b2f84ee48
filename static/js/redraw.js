// Replaces parts of a board's page with those of another answer from the server, and keeps them live.
import { connect } from "./live.js";
import { morph } from "./morph.js";

/** @param {Response} response */
export async function pageOf(response) {
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/**
 * Brings each part in line with the element of the same id in a page.
 * @param {Iterable<Element>} parts
 * @param {Document} page
 */
export function redraw(parts, page) {
  let hasLiveParts = false;
  for (const part of parts) {
    hasLiveParts ||= part.querySelector("[data-live]") !== null;
    morph(part, page.getElementById(part.id)?.innerHTML ?? "");
    hasLiveParts ||= part.querySelector("[data-live]") !== null;
  }
  // Reconnect even if the topics are the same. The new HTML may be older than the last live update, which the
  // open socket would not send again.
  if (hasLiveParts) connect();
}

/**
 * Makes a field show the value that the server gave it, in place of what was typed or chosen.
 * @param {Element} field
 */
export function resetField(field) {
  if (field instanceof HTMLSelectElement) {
    field.selectedIndex = Math.max(0, [...field.options].findIndex((option) => option.defaultSelected));
  } else if (field instanceof HTMLInputElement) {
    field.checked = field.defaultChecked;
    if (field.value !== field.defaultValue) field.value = field.defaultValue;
  }
}
