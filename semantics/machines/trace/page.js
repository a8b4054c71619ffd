// The stepper: draws one state of each machine, and moves them all with one set of controls.
// Text from the trace enters the page only as text nodes, never as markup.
"use strict";

const PLAY_MILLISECONDS = 900;
const SMALLEST_SCALE = 0.75;
const byId = (id) => document.getElementById(id);
const trace = JSON.parse(byId("trace").textContent);
const lastStep = Math.max(...trace.machines.map((machine) => machine.states.length - 1));
const root = document.documentElement;
let position = 0;
let player = null;
let zoom = 1;

// Children may be nodes, strings, arrays of them, or false for nothing.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.flat().filter(Boolean));
  return node;
}

const unmarked = (text) => text.replace(/[«»]/g, "");
const marked = (text) =>
  text.split(/[«»]/).map((piece, index) => (index % 2 ? element("mark", "", piece) : piece));
const steps = (count) => `${count.toLocaleString("en")} step${count === 1 ? "" : "s"}`;

function inference(className, premises, conclusion, name) {
  return element("div", `inference ${className}`,
    element("div", "premises", premises),
    element("div", "conclusion", conclusion),
    element("div", "name", name));
}

// A long transition breaks at its arrow, which is the first that stands outside square brackets.
function sidesOf(conclusion) {
  const arrow = conclusion.search(/ [↦→⟹] (?![^[\]]*\])/);
  if (arrow < 0) return conclusion;
  return [element("span", "side", conclusion.slice(0, arrow)), " ",
    element("span", "side", conclusion.slice(arrow + 1))];
}

function drawRule(rule, className) {
  const premises = rule.premises.split("   ").filter(Boolean);
  return inference(className, premises.map((premise) => element("span", "", premise)),
    sidesOf(rule.conclusion), rule.name);
}

function drawRules(machine, state) {
  if (state.rule === null) return element("span", "note", "None yet: this is the first state.");
  const helpers = machine.rules.filter((rule) => state.uses?.includes(rule.name));
  return [drawRule(machine.rules[state.index], "current"),
    ...helpers.map((rule) => drawRule(rule, "helper"))];
}

// Items are listed from the top, and compared with the earlier ones at the same height. Bindings
// have no order, so one has changed if it was not there before.
function hasChanged(register, before, index) {
  const item = unmarked(register.items[index]);
  if (!before) return true;
  if (register.kind !== "stack") {
    return !before.items.map(unmarked).includes(item) &&
      (before.items.length === before.size || index < before.items.length - 1);
  }
  const earlier = index + before.size - register.size;
  return earlier < before.items.length && (earlier < 0 || unmarked(before.items[earlier]) !== item);
}

function drawRegister(register, previous) {
  const before = previous?.registers.find((other) => other.name === register.name);
  const lost = before && register.kind === "stack" ? Math.max(before.size - register.size, 0) : 0;
  const popped = (before?.items ?? []).slice(0, Math.min(lost, 3))
    .map((item) => element("div", "item popped", unmarked(item)));
  const items = register.items.map((item, index) =>
    element("div", previous && hasChanged(register, before, index) ? "item changed" : "item",
      marked(item)));
  const omitted = register.size - items.length;
  return element("div", `register ${register.kind}`,
    element("h3", "", register.name),
    element("div", "items", popped, items,
      omitted > 0 && element("div", "omitted", `… ${omitted.toLocaleString("en")} more`),
      register.size === 0 && element("div", "omitted", "empty")));
}

// With a step, the tree is that of a whole run, and what is concluded later is drawn as open.
function drawProof(proof, step) {
  const premises = proof.premises.map((premise) => drawProof(premise, step));
  if (proof.cut) premises.push(element("span", "", "⋮"));
  const [subject, result] = proof.judgment.split(" ⇓ ");
  const isOpen = step !== undefined && !(proof.step <= step);
  const judgment = element("span", "judgment",
    result ? [`${subject} ⇓ `, element("span", "result", result)] : subject);
  const node = inference(isOpen ? "open" : "", premises, judgment, proof.rule);
  if (step !== undefined && proof.step === step) judgment.classList.add("changed");
  return node;
}

function drawDerivation(machine, state) {
  if (state.derivation) {
    return [element("h3", "", "derivation of this step"),
      element("div", "derivation", drawProof(state.derivation))];
  }
  return machine.derivation && [element("h3", "", "derivation"),
    element("div", "derivation", drawProof(machine.derivation, state.step)),
    machine.derivationIsCut && element("p", "cut", "The derivation is too large, and is cut.")];
}

function drawOutcome(machine) {
  if (machine.outcome === "value") {
    return element("p", "outcome", `After ${steps(machine.steps)}, the value is `,
      element("code", "", machine.value));
  }
  return element("p", "outcome failure", `${machine.failure}, at `,
    element("code", "", marked(machine.lastState)));
}

function drawMachine(machine) {
  const shown = machine.states.length - 1;
  const step = Math.min(position, shown);
  const state = machine.states[step];
  const next = machine.states[step + 1];
  return element("section", "machine",
    element("div", "title", element("h2", "", machine.name),
      element("span", "progress", `step ${step} of ${machine.steps.toLocaleString("en")}`)),
    element("div", "summary", machine.summary),
    shown < machine.steps && element("p", "cut",
      `This trace is cut: the page holds the first ${steps(shown)}.`),
    element("h3", "", "rule just applied"),
    element("div", "rules", drawRules(machine, state)),
    element("h3", "", next ? `state (next rule: ${next.rule})` : "state"),
    element("div", "state", marked(state.state)),
    state.cut && element("div", "note", "This state is too large, and is cut at each …"),
    drawDerivation(machine, state),
    element("div", "registers",
      state.registers.map((register) => drawRegister(register, machine.states[step - 1]))),
    step === shown && drawOutcome(machine));
}

// Shrinks each derivation as far as stays legible, and centres what matters without moving the page.
function fitDerivations() {
  for (const frame of document.querySelectorAll(".derivation")) {
    const scale = 0.97 * frame.clientWidth / frame.firstChild.offsetWidth;
    frame.style.fontSize = `${Math.max(SMALLEST_SCALE, Math.min(1, scale))}rem`;
    const bar = frame.querySelector(".changed")?.parentElement ?? frame.firstChild.children[1];
    const inner = bar.getBoundingClientRect();
    const outer = frame.getBoundingClientRect();
    frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
    frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
}

function show(step) {
  position = Math.max(0, Math.min(lastStep, step));
  byId("machines").replaceChildren(...trace.machines.map(drawMachine));
  fitDerivations();
  byId("slider").value = position;
  byId("position").textContent = `step ${position} of ${lastStep}`;
  for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", position === 0);
  for (const id of ["forward", "last"]) byId(id).setAttribute("aria-disabled", position === lastStep);
}

function pause() {
  clearInterval(player);
  player = null;
  byId("play").textContent = "Play";
}

function moveTo(step) {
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

function scaleText(factor) {
  zoom = Math.max(0.5, Math.min(3, zoom * factor));
  root.style.setProperty("--zoom", zoom);
  show(position);
}

const actions = {
  first: () => moveTo(0),
  back: () => moveTo(position - 1),
  forward: () => moveTo(position + 1),
  last: () => moveTo(lastStep),
  play: togglePlay,
  smaller: () => scaleText(1 / 1.15),
  larger: () => scaleText(1.15),
  theme: () => root.classList.toggle("dark"),
};

// A presenter's remote control sends the page keys.
const keys = {
  Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "forward", PageDown: "forward",
  End: "last", " ": "play",
};

for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
byId("slider").addEventListener("input", (event) => moveTo(Number(event.target.value)));
document.addEventListener("keydown", (event) => {
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (!keys[event.key] || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  actions[keys[event.key]]();
});

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const followScheme = () => root.classList.toggle("dark", darkScheme.matches);
darkScheme.addEventListener("change", followScheme);
followScheme();

// page.html#12 opens at step 12.
const followAddress = () => moveTo(Math.floor(Number(location.hash.slice(1))) || 0);
window.addEventListener("hashchange", followAddress);

document.title = `${trace.path}: ${trace.machines.map((machine) => machine.name).join(", ")}`;
byId("path").textContent = trace.path;
byId("strategy").textContent = trace.strategy;
byId("source").textContent = trace.source.trimEnd();
byId("slider").max = lastStep;
followAddress();
