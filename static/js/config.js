// Helps to fill in the forms for the site file. All of them also work with no script.
//
//   [data-pick]        lists the points or devices that match what is typed; its value is the address to ask
//   [data-several]     takes several of them, so only the one at the caret is searched for and replaced
//   [data-suggested]   an id, whose placeholder follows the fields that are marked [data-names-item]

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Control */

const typingPause = 150; // ms

// Pressing Save ends the change to a field. If the form grew before the button is released, the click would miss it.
let clickEnded = Promise.resolve();
document.addEventListener("mousedown", () => {
  clickEnded = new Promise((resolve) => document.addEventListener("mouseup", () => setTimeout(resolve), { once: true }));
});

/**
 * Returns a function that fetches a text, and gives null if that fails or a later call has overtaken it.
 * @returns {(url: string) => Promise<string | null>}
 */
function latestFetch() {
  let latest = 0;
  return async (url) => {
    const turn = ++latest;
    try {
      const response = await fetch(url, { redirect: "error" });
      const text = await response.text();
      return response.ok && turn === latest ? text : null;
    } catch {
      return null; // the field can still be typed in
    }
  };
}

/**
 * @param {Element} element
 * @param {string} html from the server
 */
function fill(element, html) {
  element.replaceChildren(...new DOMParser().parseFromString(html, "text/html").body.childNodes);
}

/**
 * Returns where the value at the caret starts and ends.
 * @param {Control} control
 */
function entryAtCaret(control) {
  const text = control.value;
  if (!control.hasAttribute("data-several")) return { start: 0, end: text.length };

  const caret = control.selectionStart ?? text.length;
  const start = text.slice(0, caret).search(/(?<=^|[,，、\n] *)(?! )[^,，、\n]*$/);
  const rest = text.slice(caret).search(/[,，、\n]|$/);
  return { start: Math.max(start, 0), end: caret + rest };
}

/** @param {Control} control */
function addPicker(control) {
  const list = document.createElement("span");
  list.className = "config-picks";
  list.id = `picks-${control.name}`;
  list.role = "listbox";
  control.after(list);
  control.setAttribute("aria-controls", list.id);
  control.ariaAutoComplete = "list";

  const picked = control.parentElement?.querySelector(".config-picked");
  const fetchPicks = latestFetch();
  const fetchPicked = latestFetch();
  let timer = 0;

  function close() {
    clearTimeout(timer);
    list.hidden = true;
    list.replaceChildren();
    control.removeAttribute("aria-activedescendant");
  }

  async function open() {
    const { start, end } = entryAtCaret(control);
    const value = control.value;
    const html = await fetchPicks(`${control.dataset.pick}&q=${encodeURIComponent(value.slice(start, end))}`);
    if (html === null || document.activeElement !== control || control.value !== value) return;

    fill(list, html);
    list.style.top = `${control.offsetTop + control.offsetHeight + 2}px`;
    list.hidden = false;
  }

  /** @param {HTMLElement} option */
  function choose(option) {
    const { start, end } = entryAtCaret(control);
    control.setRangeText(option.dataset.value ?? "", start, end, "end");
    close();
    control.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** @param {KeyboardEvent} event */
  function steer(event) {
    const options = [.../** @type {NodeListOf<HTMLElement>} */ (list.querySelectorAll("[role=option]"))];
    const at = options.findIndex((option) => option.ariaSelected === "true");
    const selected = options[at];
    if (list.hidden || event.isComposing) return;

    if (event.key === "Escape") {
      close();
    } else if (event.key === "Enter" && selected) {
      choose(selected);
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const next = options.at(event.key === "ArrowDown" ? (at + 1) % options.length : Math.max(at, 0) - 1);
      if (!next) return;
      if (selected) selected.ariaSelected = "false";
      next.ariaSelected = "true";
      next.scrollIntoView({ block: "nearest" });
      control.setAttribute("aria-activedescendant", next.id);
    } else {
      return;
    }
    event.preventDefault();
  }

  close();
  control.addEventListener("focus", open);
  control.addEventListener("blur", close);
  control.addEventListener("keydown", (event) => steer(/** @type {KeyboardEvent} */ (event)));
  control.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(open, typingPause);
  });
  control.addEventListener("change", async () => {
    const html = await fetchPicked(`${control.dataset.pick}&value=${encodeURIComponent(control.value)}`);
    await clickEnded;
    if (html !== null && picked) fill(picked, html);
  });

  // The control keeps the focus, so that the list is still there when the click ends.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => {
    event.preventDefault();
    const option = event.target instanceof Element && event.target.closest("[role=option]");
    if (option instanceof HTMLElement) choose(option);
  });
}

/** @param {HTMLInputElement} id */
function suggestID(id) {
  const form = /** @type {HTMLFormElement} */ (id.form);
  const fetchID = latestFetch();

  form.addEventListener("change", async () => {
    const query = new URLSearchParams({ suggest: "" });
    for (const control of /** @type {NodeListOf<Control>} */ (form.querySelectorAll("[data-names-item], [name=service]"))) {
      query.set(control.name, control.value);
    }
    id.placeholder = (await fetchID(`${form.getAttribute("action")}?${query}`)) ?? id.placeholder;
  });
}

/** @type {NodeListOf<Control>} */ (document.querySelectorAll("[data-pick]")).forEach(addPicker);
/** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("[data-suggested]")).forEach(suggestID);
