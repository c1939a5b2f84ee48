// An acknowledged row moves down the list at once, so the second half of a double click would
// acknowledge whichever alarm took its place.
document.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target instanceof Element && event.target.closest("#alarm-rows button, .alarm-count button")) event.preventDefault();
});
