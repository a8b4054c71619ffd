// The stepper's controls, which move all the machines together. This script comes last.

const PLAY_MILLISECONDS = 900;
const REMEMBER_MILLISECONDS = 150; // browsers limit how often a page may change its address
const trace = JSON.parse(byId("trace").textContent);
const lastStep = Math.max(...trace.machines.map((machine) => machine.states.length - 1));
const allSteps = Math.max(...trace.machines.map((machine) => machine.steps));
const root = document.documentElement;
const isBare = window.name === "bare"; // in a frame of that name, which has no address
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const settings = { zoom: 1, isDark: null, ...history.state }; // with no theme, the system's holds
let position = 0;
let player = null;
let reminder = null;

// A reload finds the step in the address, and the settings in the history's entry.
function remember() {
  if (isBare) return;
  clearTimeout(reminder);
  reminder = setTimeout(() => history.replaceState(settings, "", `#${position}`), REMEMBER_MILLISECONDS);
}

function redraw() {
  root.classList.toggle("dark", settings.isDark ?? darkScheme.matches);
  root.style.setProperty("--zoom", settings.zoom);
  byId("machines").replaceChildren(...trace.machines.map((machine) => drawCard(machine, position)));
  byId("machines").childNodes.forEach(fitCard);
}

function show(step) {
  position = Math.max(0, Math.min(lastStep, step));
  unfolded.clear();
  byId("slider").value = position;
  byId("position").textContent = `step ${number(position)} of ${number(allSteps)}`;
  for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", position === 0);
  for (const id of ["forward", "last"]) byId(id).setAttribute("aria-disabled", position === lastStep);
  redraw();
  remember();
}

function pause() {
  clearInterval(player);
  player = null;
  byId("play").textContent = "Play";
}

function goTo(step) {
  pause();
  show(step);
}

function togglePlay() {
  if (player !== null) return pause();
  if (position === lastStep) show(0);
  byId("play").textContent = "Pause";
  player = setInterval(() => {
    show(position + 1);
    if (position === lastStep) pause();
  }, PLAY_MILLISECONDS);
}

function change(setting) {
  Object.assign(settings, setting);
  redraw();
  remember();
}

const scaleText = (factor) => change({ zoom: Math.max(0.5, Math.min(3, settings.zoom * factor)) });

const actions = {
  first: () => goTo(0),
  back: () => goTo(position - 1),
  forward: () => goTo(position + 1),
  last: () => goTo(lastStep),
  play: togglePlay,
  smaller: () => scaleText(1 / 1.15),
  larger: () => scaleText(1.15),
  theme: () => change({ isDark: !root.classList.contains("dark") }),
};

// A presenter's remote control sends the page keys.
const keys = {
  Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "forward", PageDown: "forward",
  End: "last", " ": "play",
};

// A button that a pointer has clicked gives the focus back, so that the space bar plays.
for (const [id, action] of Object.entries(actions)) {
  byId(id).addEventListener("click", (event) => {
    if (event.detail > 0) byId(id).blur();
    action();
  });
}
byId("slider").addEventListener("input", (event) => goTo(Number(event.target.value)));
document.addEventListener("keydown", (event) => {
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (!keys[event.key] || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  actions[keys[event.key]]();
});

darkScheme.addEventListener("change", redraw);
window.addEventListener("resize", redraw);
window.addEventListener("message", ({ source, data }) => {
  if (isBare && source === parent) change({ isDark: data === "dark" });
});

// page.html#12 opens at step 12.
const followAddress = () => goTo(Math.floor(Number(location.hash.slice(1))) || 0);
window.addEventListener("hashchange", followAddress);

root.classList.toggle("bare", isBare);
document.title = `${trace.path}: ${trace.machines.map((machine) => machine.name).join(", ")}`;
byId("path").textContent = trace.path;
byId("strategy").textContent = trace.strategy;
byId("source").textContent = trace.source.trimEnd();
byId("slider").max = lastStep;
followAddress();
