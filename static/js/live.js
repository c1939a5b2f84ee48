// Keeps every [data-live] element fresh over one websocket, and says so when it cannot.
// After patching an element it sends that element a bubbling "live" event.
import { morph } from "./morph.js";

/** @typedef {{edition?: string, time: string, complete: boolean, fragments?: Record<string, string>}} Update */

// The server sends a message at least every 2 s. A pulled cable closes no socket, so silence counts as a lost
// connection.
const SILENCE_MS = 7000;
const LONGEST_RETRY_MS = 3000;
// How long the answer to a form may take. A form that downloads a file never leaves the page.
const LONGEST_SUBMIT_MS = 60000;

const page = document.documentElement;
const { base = "", edition } = page.dataset;

/** @type {WebSocket | undefined} */
let socket;
let timer = 0;
// By the wall clock, because timers stand still while a phone or a laptop sleeps.
let heardAt = Date.now();
let retryMs = 250;
let outdated = false;
let typedIn = false;
let submittingUntil = 0;

/** @returns {HTMLElement[]} */
function liveElements() {
  return [...document.querySelectorAll("[data-live]")].filter((element) => element instanceof HTMLElement);
}

/** Reports whether the page is known to show the present. */
export function isLive() {
  return page.dataset.connection !== "lost";
}

/** Starts the connection, or starts it anew after the page's live elements have changed. */
export function connect() {
  hangUp();
  const url = new URL(`${base}/live`, location.href);
  url.protocol = url.protocol.replace("http", "ws");
  url.searchParams.set("lang", page.lang);
  url.searchParams.set("units", page.dataset.units ?? "");
  const opened = new WebSocket(url);
  opened.onopen = () => opened.send(JSON.stringify({ topics: liveElements().map((element) => element.dataset.live) }));
  opened.onmessage = (event) => apply(JSON.parse(event.data));
  opened.onclose = () => {
    lose();
    void leaveIfLoggedOut();
  };
  socket = opened;
  heardAt = Date.now();
  timer = setTimeout(lose, SILENCE_MS);
}

function hangUp() {
  clearTimeout(timer);
  if (!socket) return;
  socket.onopen = socket.onmessage = socket.onclose = null;
  socket.close();
  socket = undefined;
}

function lose() {
  hangUp();
  page.dataset.connection = "lost";
  timer = setTimeout(connect, retryMs);
  retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
}

/** Drops a connection that has been silent for too long, and reports whether it did. */
function loseIfSilent() {
  if (!socket || Math.abs(Date.now() - heardAt) < SILENCE_MS) return false;
  reconnect();
  return true;
}

function reconnect() {
  lose();
  connect();
}

// A hidden page is greyed, because a phone shows its last picture in the task switcher and while it wakes up.
function followVisibility() {
  if (!document.hidden && !loseIfSilent() && !socket) connect();
  page.toggleAttribute("data-asleep", document.hidden);
}

// Do not reload a page that is the answer to a form. It cannot be requested again, and may show something only
// once.
function isInUse() {
  // A form that changes the site outdates its own page, and loading that again would cancel the answer.
  if (performance.now() < submittingUntil) return true;
  return typedIn || "answer" in page.dataset || document.querySelector("dialog[open]") !== null;
}

// Avoid reload(), which would submit a form again.
function loadAgain() {
  hangUp();
  location.replace(location.pathname + location.search);
}

async function leaveIfLoggedOut() {
  const response = await fetch(`${base}/live`, { redirect: "manual" }).catch(() => undefined);
  if (response?.type === "opaqueredirect") loadAgain();
}

/** @param {Update} update */
function apply(update) {
  // What arrives first after a sleep may have waited in the socket all that time.
  if (loseIfSilent()) return;
  heardAt = Date.now();
  clearTimeout(timer);
  timer = setTimeout(lose, SILENCE_MS);
  // If the site file or the server's version has changed, the static parts of this page are out of date.
  if (update.edition) outdated = update.edition !== edition;
  if (outdated && !isInUse()) {
    loadAgain();
    return;
  }
  for (const element of liveElements()) {
    const html = update.fragments?.[element.dataset.live ?? ""];
    if (html === undefined) continue;
    morph(element, html);
    element.dispatchEvent(new Event("live", { bubbles: true }));
  }
  if (!update.complete) return;
  page.dataset.connection = "live";
  delete page.dataset.restored;
  retryMs = 250;
  const stamp = document.getElementById("last-update");
  if (stamp) stamp.textContent = update.time;
}

if (document.querySelector("[data-live]")) {
  connect();
  addEventListener("offline", lose);
  addEventListener("online", () => isLive() || connect());
  document.addEventListener("visibilitychange", followVisibility);
  setInterval(loseIfSilent, 1000); // a laptop's lid sends no event
  document.querySelector("main")?.addEventListener("input", () => (typedIn = true));
  addEventListener("submit", (event) => {
    if (!event.defaultPrevented) submittingUntil = performance.now() + LONGEST_SUBMIT_MS;
  });
  // A page from the back-forward cache shows the values of when it was left.
  addEventListener("pagehide", (event) => event.persisted && lose());
  addEventListener("pageshow", (event) => event.persisted && reconnect());
  // So may one that the browser restores from its disk, whatever the server said about caching.
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  page.toggleAttribute("data-restored", navigation?.type === "back_forward");
}
