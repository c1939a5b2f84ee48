// Shows one board after another without navigating. A browser that navigated while the server was stopped
// would stay on its own error page until someone came by.
import { connect, isLive } from "./live.js";

const USUAL_FONT_PX = 15;
const LEAST_ZOOM = 0.5;
const PHONE_PX = 768;

// Nobody is there to scroll, so a board shrinks until all of it shows.
function fit() {
  const page = document.documentElement;
  const wall = document.getElementById("wall");
  if (!wall || innerWidth <= PHONE_PX) return;
  const plan = wall.querySelector(".plan");
  const excess = () => page.scrollHeight - innerHeight;
  wall.style.setProperty("--wall-scale", String(parseFloat(getComputedStyle(page).fontSize) / USUAL_FONT_PX));
  if (plan instanceof HTMLElement) {
    plan.style.cssText = "";
    if (excess() > 0) plan.style.cssText = `width: ${Math.floor(plan.offsetWidth * (1 - (excess() + 1) / plan.offsetHeight))}px`;
    return;
  }
  wall.style.zoom = "1";
  for (let zoom = 0.95; excess() > 0 && zoom >= LEAST_ZOOM; zoom -= 0.05) wall.style.zoom = String(zoom);
}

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
    fit();
    connect();
  } catch {
    // Ignore the error and keep the current board. The page already shows when it is no longer live.
  } finally {
    void showNext();
  }
}

addEventListener("resize", fit);
document.addEventListener("load", fit, { capture: true }); // fit again once a plan's image has loaded
document.addEventListener("live", () => document.documentElement.scrollHeight > innerHeight && fit());
fit();
void showNext();
