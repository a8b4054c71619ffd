// Mini-ML on the machines. The stepper is the very page that --trace=html writes, in a frame.
import { machineKey, machines } from "built:catalog";
import { mlcc } from "./command.js";
import { byId, checked, make, say } from "./elements.js";
import { REJECTED, mlccWithMessages } from "./messages.js";
import { paint } from "./theme.js";

// A tenth of the command's limit, so that a loop is soon reported.
const STEP_LIMIT = "--max-steps=1000000";

export const flagsAmong = (...names) =>
  checked("with").filter((name) => names.includes(name)).map((name) => `--${name}`);

byId("machines").append(...machines.map(({ name, covers, summary }) =>
  make("label", {}, make("input", { type: "checkbox", name: "machine", value: name }),
    make("b", {}, name), make("span", { className: "covers" }, covers), make("span", {}, summary))),
  make("p", { className: "covers" }, machineKey));

const menu = byId("machine-menu");
addEventListener("pointerdown", (event) => (menu.open &&= menu.contains(event.target)));
addEventListener("focusin", (event) => (menu.open &&= menu.contains(event.target)));
addEventListener("blur", () => (menu.open = false));
menu.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  menu.open = false;
  menu.firstElementChild.focus();
});

// The old frame stays until the new one is drawn over it, so that nothing flickers.
function showStepper(page) {
  const frame = make("iframe", { name: "bare", title: "The stepper", sandbox: "allow-scripts", srcdoc: page });
  frame.onload = () => {
    paint();
    while (frame.previousSibling) frame.previousSibling.remove();
  };
  byId("stepper").append(frame);
}

async function verify(job) {
  const { stdout, stderr } = await mlcc(["--verify", STEP_LIMIT, ...flagsAmong("by-name", "lazy")], job);
  const verdicts = [...stdout.matchAll(/^(\w+) +(.*)$/gm)];
  byId("verdicts").replaceChildren(
    ...verdicts.map(([, verdict, text]) => make("p", {}, make("b", { className: verdict }, verdict), " ", text)),
    ...(stderr ? [make("pre", {}, stderr)] : []));
}

export async function runMachines(job) {
  const names = checked("machine");
  byId("chosen").textContent = names.join(", ") || "none";
  byId("verdicts").replaceChildren();
  const flags = flagsAmong("by-name", "lazy", "untyped");
  const words = names.length > 0 ? [`--machine=${names}`, "--trace=html", STEP_LIMIT, ...flags] : ["--check"];
  const { status, stdout } = await mlccWithMessages(words, job);
  if (stdout) showStepper(stdout);
  else if (status === 0) byId("stepper").replaceChildren(make("p", {}, "Choose a machine to run the program on."));
  else throw new Error(REJECTED);
  job.markShown();
  if (checked("with").includes("verify")) await verify(job);
  say("In the stepper, the arrow keys step and Space plays.");
}
