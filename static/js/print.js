// The report's Print button. It is hidden until this script runs, since it does nothing without one.
const button = document.getElementById("print-report");
if (button) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}
