// The page: it keeps the address, the controls and the panes in step, and runs one job at a time.
import { examples } from "built:catalog";
import { addressOf, follow } from "./address.js";
import { compiler } from "./command.js";
import { editorEvents, loadProgram, program, setLanguage } from "./editor.js";
import { byId, checked, make, say } from "./elements.js";
import { checkOcaml, runOcaml } from "./interpreter.js";
import { runMachines } from "./machines.js";
import { showMessages } from "./messages.js";
import { compileStages, forgetStages } from "./stages.js";

const SUFFIXES = { miniml: ".mml", ocaml: ".ml" };
const TYPING_MILLISECONDS = 350;
const SLOW_MILLISECONDS = 400;
const LOOPING_MILLISECONDS = 4000;

let current = new AbortController();
let typing;

// Jobs. A task gets the job, which has the program, and ends by saying or throwing something for the
// status line. It calls `markShown` once its pane no longer shows an earlier program.

function taskFor(language, view, runs) {
  if (view === "compile") return compileStages;
  if (language === "miniml") return runMachines;
  return runs ? runOcaml : checkOcaml;
}

function watch() {
  const slow = setTimeout(() => {
    byId("stop").hidden = false;
    say("Working…");
  }, SLOW_MILLISECONDS);
  const looping = setTimeout(() => say("Still running. If the program loops, press Stop."), LOOPING_MILLISECONDS);
  return () => [slow, looping].forEach(clearTimeout);
}

function cancel() {
  clearTimeout(typing);
  current.abort(new Error("Stopped."));
  current = new AbortController();
  byId("stop").hidden = true;
  document.body.ariaBusy = true;
  forgetStages();
}

// Shows what the controls now ask for. An OCaml program is only checked, unless `runs`.
async function update(runs = false) {
  cancel();
  const own = current;
  const [language] = checked("language");
  const [view] = checked("view");
  let isShown = false;
  const job = {
    language,
    file: `main${SUFFIXES[language]}`,
    code: program(),
    signal: own.signal,
    stop: (why) => own.abort(new Error(why)),
    markShown() {
      isShown = true;
      document.body.classList.remove("stale");
    },
  };
  arrange(language, view);
  let unwatch;
  try {
    remember();
    await compiler;
    unwatch = watch();
    await taskFor(language, view, runs)(job);
  } catch (error) {
    if (own === current) say(error.message, true);
  }
  unwatch?.();
  if (own !== current) return;
  byId("stop").hidden = true;
  document.body.classList.toggle("stale", !isShown);
  document.body.ariaBusy = false;
}

// The controls.

function arrange(language, view) {
  if (document.body.dataset.language !== language) setLanguage(language);
  Object.assign(document.body.dataset, { language, view });
  byId("file").textContent = `main${SUFFIXES[language]}`;
  byId("examples").value = examples.find(({ code }) => code === program())?.name ?? "";
}

const remember = () => history.replaceState(null, "", addressOf(program()));
const addressOfExample = ({ settings, code }) => `#${settings}&${new URLSearchParams({ code })}`;

function openAddress() {
  loadProgram(follow(location.hash || addressOfExample(examples[0])));
  showMessages([]);
  byId("output").replaceChildren();
  update(true);
}

for (const label of new Set(examples.map(({ group }) => group))) {
  const members = examples.filter(({ group }) => group === label);
  byId("examples").append(make("optgroup", { label }, ...members.map(({ name }) => new Option(name))));
}

// An example is a new entry in the history, so Back returns to the user's own program.
function openExample(example) {
  history.pushState(null, "", addressOfExample(example));
  openAddress();
}

// Another language takes away an example of the old one, but never the user's own text.
function onChange({ target }) {
  if (target === byId("examples")) {
    remember();
    openExample(examples.find(({ name }) => name === target.value));
  } else if (target.name === "language" && examples.some(({ code }) => code === program())) {
    openExample(examples.find(({ name }) => name.endsWith(SUFFIXES[target.value])));
  } else if (target === byId("input")) {
    remember();
  } else {
    update();
  }
}

editorEvents.addEventListener("edit", () => {
  cancel();
  typing = setTimeout(update, TYPING_MILLISECONDS);
});
addEventListener("change", onChange);
addEventListener("hashchange", openAddress);
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  update(true);
});
byId("start").addEventListener("click", () => update(true));
byId("stop").addEventListener("click", () => current.abort(new Error("Stopped.")));
byId("copy").addEventListener("click", async () => {
  try {
    remember();
    await navigator.clipboard.writeText(location.href);
    say("The link is copied. It holds the program and the settings.");
  } catch {
    say("The browser keeps its clipboard from this page. Copy the address from its bar.", true);
  }
});

openAddress();
