// Keeps a click from acknowledging another alarm than the one that the operator has read.

// How long the banner's button ignores clicks after it has appeared or changed to another alarm.
const READING_MS = 700;

const bannerAlarm = () => document.querySelector("#worst-alarm button")?.id;
let shown = bannerAlarm();
let changedAt = -Infinity;

document.addEventListener("live", () => {
  const now = bannerAlarm();
  if (now !== shown) changedAt = performance.now();
  shown = now;
});

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;

  // An acknowledged alarm gives way at once, so the second click of a double click would hit the next one.
  const isRepeat = event.detail > 1 && event.target.closest("#alarm-rows button, .alarm-count button, #worst-alarm button");
  const isTooSoon = performance.now() - changedAt < READING_MS && event.target.closest("#worst-alarm button");
  if (isRepeat || isTooSoon) event.preventDefault();
});
