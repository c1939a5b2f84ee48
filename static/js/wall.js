// Goes from board to board without ever navigating: a browser that met a stopped server would
// stay on its own error page until someone came by.
import { connect, isLive } from "./live.js";

async function showNext() {
  const wall = document.getElementById("wall");
  if (!wall) return;
  await new Promise((resolve) => setTimeout(resolve, Number(wall.dataset.seconds) * 1000));
  try {
    if (!isLive() || document.querySelector("dialog[open]")) return;
    const response = await fetch(wall.dataset.next ?? "", { signal: AbortSignal.timeout(10000) });
    const next = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("wall");
    if (!next) return;
    wall.replaceWith(next);
    connect();
  } catch {
    // The board that is up stays, and the page says by itself if it is no longer live.
  } finally {
    void showNext();
  }
}

void showNext();
