// Sounds the horn, and counts in the tab's title, while the banner shows unacknowledged alarms.
// Silencing lasts until a newer alarm comes, and holds for all of this browser's tabs.

// Servers behind one proxy share the browser's storage, and differ by their base paths.
const base = document.documentElement.dataset.base ?? "";
const SILENCED = `coilwatch.horn.silenced${base}`;
const OFF = `coilwatch.horn.off${base}`;

/** @type {Record<string, {hertz: number, beeps: number, everyMs: number}>} */
const CALLS = {
  critical: { hertz: 988, beeps: 4, everyMs: 2000 },
  high: { hertz: 784, beeps: 3, everyMs: 5000 },
  medium: { hertz: 659, beeps: 2, everyMs: 15000 },
  low: { hertz: 523, beeps: 1, everyMs: 60000 },
};
const BEEP_SECONDS = 0.2;

const title = document.title;
const blockedButton = /** @type {HTMLButtonElement} */ (document.getElementById("horn-blocked"));
const silenceButton = /** @type {HTMLButtonElement} */ (document.getElementById("horn-silence"));
const enabledBox = /** @type {HTMLInputElement} */ (document.getElementById("horn-enabled"));
const audio = new AudioContext();

/** @type {Map<string, string>} for a browser that allows no storage */
const remembered = new Map();
let sounding = "";
let timer = 0;
// A new AudioContext is suspended for a moment even where sound is allowed, so its state is not trusted at
// first.
let settled = false;

/** @param {string} key */
function recall(key) {
  try {
    return localStorage.getItem(key) ?? "";
  } catch {
    return remembered.get(key) ?? "";
  }
}

/**
 * @param {string} key
 * @param {string} value
 */
function remember(key, value) {
  try {
    localStorage.setItem(key, value);
  } catch {
    remembered.set(key, value);
  }
  update();
}

function summary() {
  const { waiting = "0", newest = "0", priority = "" } = document.getElementById("alarm-summary")?.dataset ?? {};
  return { waiting: Number(waiting), newest: Number(newest), priority };
}

/** @param {{hertz: number, beeps: number}} call */
function play({ hertz, beeps }) {
  for (let i = 0; i < beeps; i++) {
    const start = audio.currentTime + i * BEEP_SECONDS;
    const tone = new OscillatorNode(audio, { type: "triangle", frequency: hertz });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setTargetAtTime(0.5, start, 0.005);
    volume.gain.setTargetAtTime(0, start + BEEP_SECONDS * 0.6, 0.01);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + BEEP_SECONDS);
  }
}

function update() {
  const { waiting, newest, priority } = summary();
  document.title = waiting > 0 ? `(${waiting}) ${title}` : title;

  // Forget the silenced alarm, so that a clock that was once ahead cannot silence later alarms.
  if (Number(recall(SILENCED)) > Math.max(newest, Date.now() * 1000) && waiting === 0) remember(SILENCED, "");

  const enabled = recall(OFF) === "";
  const blocked = audio.state !== "running";
  const due = enabled && waiting > 0 && newest > Number(recall(SILENCED));
  enabledBox.checked = enabled;
  blockedButton.hidden = !(enabled && blocked && settled);
  silenceButton.hidden = !due || blocked;

  // A new alarm sounds at once, but a flood does not pile calls on top of each other.
  const wanted = due && !blocked ? `${priority} ${Math.floor(newest / 2e6)}` : "";
  if (wanted === sounding) return;
  sounding = wanted;
  clearInterval(timer);
  const call = CALLS[priority];
  if (wanted === "" || !call) return;
  play(call);
  timer = setInterval(play, call.everyMs, call);
}

silenceButton.addEventListener("click", () => remember(SILENCED, String(summary().newest)));
enabledBox.addEventListener("change", () => remember(OFF, enabledBox.checked ? "" : "yes"));
enabledBox.parentElement?.removeAttribute("hidden");
// Browsers allow sound only after a user gesture, such as any click or key press.
for (const gesture of ["click", "keydown"]) addEventListener(gesture, () => void audio.resume());
audio.addEventListener("statechange", update);
addEventListener("storage", update);
document.addEventListener("live", update);
setTimeout(() => {
  settled = true;
  update();
}, 500);
update();
