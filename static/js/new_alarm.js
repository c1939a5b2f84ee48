// Previews a new alarm against the point's last week of history while its form is filled in. Without this
// script, a button does that.
import { fetchBare, mainOf } from "./forms.js";
import { morph } from "./morph.js";

const TYPING_PAUSE_MS = 250;

const form = /** @type {HTMLFormElement} */ (document.getElementById("new-alarm"));
const preview = /** @type {HTMLElement} */ (document.getElementById("alarm-preview"));
const tryButton = /** @type {HTMLButtonElement} */ (document.getElementById("try-alarm"));

let request = new AbortController();
let timer = 0;

async function refresh() {
  const { signal } = request;
  const fields = new URLSearchParams();
  for (const [name, value] of new FormData(form)) fields.append(name, String(value));

  const main = await fetchBare(`${form.getAttribute("action")}?${fields}`, { signal }).then(mainOf).catch(() => null);
  if (signal.aborted) return;

  // If the request fails, the old preview stays greyed out, because it no longer matches the form.
  const fresh = main?.querySelector("#alarm-preview");
  tryButton.hidden = Boolean(fresh);
  if (!fresh) return;

  morph(preview, fresh.innerHTML);
  preview.classList.remove("outdated");
  document.getElementById("full-form")?.setAttribute("href", main?.querySelector("#full-form")?.getAttribute("href") ?? "");
}

tryButton.hidden = true;
form.addEventListener("input", () => {
  request.abort();
  request = new AbortController();
  preview.classList.add("outdated");
  clearTimeout(timer);
  timer = setTimeout(refresh, TYPING_PAUSE_MS);
});
