// Sends forms without leaving the page. All of them also work with no script.
//
//   form[data-dialog], a[data-dialog]  show the answer's <main> in a dialog, as do forms inside it
//   form[data-quiet]                   shows the answer only if it is a refusal
//
// A redirect means "done" and closes the dialog. Nothing is queued or retried: a click that could
// not be sent is reported and forgotten.
import { isLive } from "./live.js";

const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("dialog"));

/** @param {Node[]} nodes */
function show(nodes) {
  dialog.replaceChildren(...nodes);
  dialog.querySelector("h1")?.setAttribute("id", "dialog-title");
  if (!dialog.open) dialog.showModal();
  const first = dialog.querySelector("[autofocus]") ?? dialog.querySelector("[type=radio]:checked") ?? dialog.querySelector("[type=radio]") ?? dialog.querySelector("[data-close]");
  if (first instanceof HTMLElement) first.focus();
}

/** @param {string} id of a <template> in the page */
export function showTemplate(id) {
  const template = /** @type {HTMLTemplateElement} */ (document.getElementById(id));
  show([template.content.cloneNode(true)]);
}

/**
 * Asks for a page without its frame. A redirect is not followed.
 * @param {string} url
 * @param {RequestInit} [request]
 */
export function fetchBare(url, request) {
  return fetch(url, { ...request, redirect: "manual", headers: { "X-Coilwatch-Dialog": "1" } });
}

/** @param {Response} response to fetchBare */
export async function mainOf(response) {
  const main = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main");
  if (!main) throw new Error(`status ${response.status} with no page`);
  return main;
}

/**
 * Has a click outside a dialog close it. That suits one with nothing in it to lose.
 * @param {HTMLDialogElement} light a dialog with no padding, so that only its backdrop is ever clicked
 */
export function closeOnClickOutside(light) {
  light.addEventListener("click", (event) => event.target === light && light.close());
}

/**
 * @param {string} url
 * @param {RequestInit} request
 * @returns {Promise<boolean>} whether the server took it
 */
async function send(url, request) {
  if (!isLive()) {
    showTemplate("not-sent");
    return false;
  }
  try {
    const response = await fetchBare(url, request);
    if (response.type === "opaqueredirect") {
      dialog.close();
      return true;
    }
    show([...(await mainOf(response)).childNodes]);
    return response.ok;
  } catch {
    showTemplate("no-answer");
    return false;
  }
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || event.defaultPrevented) return;
  if (!form.matches("[data-dialog], [data-quiet], dialog form")) return;
  event.preventDefault();
  if (form.ariaBusy === "true") return;

  const fields = new URLSearchParams();
  for (const [name, value] of new FormData(form, event.submitter)) fields.append(name, String(value));
  // Read the attributes, because a field named "action" or "method" hides the form's property of that name.
  const action = event.submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
  const method = event.submitter?.getAttribute("formmethod") ?? form.getAttribute("method") ?? "get";
  form.ariaBusy = "true";
  const taken = method.toLowerCase() === "post" ? await send(action, { method: "POST", body: fields }) : await send(`${action}?${fields}`, {});
  form.ariaBusy = null;
  if (taken) form.reset();
});

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element) || event.ctrlKey || event.metaKey) return;
  const link = event.target.closest("a[data-dialog]");
  if (event.target.closest("dialog [data-close]")) {
    event.preventDefault();
    event.target.closest("dialog")?.close();
  } else if (link instanceof HTMLAnchorElement) {
    event.preventDefault();
    void send(link.href, {});
  }
});
