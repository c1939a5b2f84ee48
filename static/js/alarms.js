// Ignores the second click of a double click in the alarm list. An acknowledged row moves down at once, so
// that click would acknowledge whichever alarm took its place.
document.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target instanceof Element && event.target.closest("#alarm-rows button, .alarm-count button")) event.preventDefault();
});
