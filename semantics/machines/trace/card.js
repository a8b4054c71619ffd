// The card of one machine: how its run ends, the rule just applied, the state and the registers.

const MOST_POPPED = 3;
const RULE_SIZES = ["100%", "90%", "80%", "70%"];

// A long environment would push the term after its ⊢ out of sight. A tooltip has it in full.
const LONG_ENVIRONMENT = /\[(?:(?! :: | ⊢ ).){40,}\] ⊢/g;
const abridged = (text) => text.replace(LONG_ENVIRONMENT, "[…] ⊢");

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
  const box = (title, ...rules) => [element("h3", "", title), element("div", "rules", ...rules)];
  if (state.isStuck && machine.closestIndex !== undefined) {
    return box("closest rule, which does not fit", drawRule(machine.rules[machine.closestIndex], "closest"));
  }
  if (state.rule === null) {
    return box("rule just applied", element("span", "note", "None yet: this is the first state."));
  }
  const helpers = machine.rules.filter((rule) => state.uses?.includes(rule.name));
  return box("rule just applied", drawRule(machine.rules[state.index], "current"),
    helpers.map((rule) => drawRule(rule, "helper")));
}

// How many items at the bottom of a stack a step left alone. It took those that were marked as its
// redex, even if it then pushed their equals. An item that a cut state lacks counts as unchanged.
function keptOf(before, after) {
  const at = (stack, height) => stack.items[stack.size - 1 - height];
  const most = Math.min(after.size, before.size - before.items.filter((item) => item[0] === "«").length);
  let kept = Math.min(most, Math.max(before.size - before.items.length, after.size - after.items.length));
  while (kept < most && unmarked(at(before, kept)) === unmarked(at(after, kept))) kept++;
  return kept;
}

// Bindings have no order, so one has changed if it was not there before. The oldest that a cut
// register shows may only have come into view, but for the cell that a store always shows.
function isNewBinding(register, before, index) {
  return !before.items.map(unmarked).includes(unmarked(register.items[index])) &&
    (before.items.length === before.size || index < before.items.length - 1 || register.kind === "store");
}

function drawRegister(register, previous) {
  const before = previous?.registers.find((other) => other.name === register.name);
  const kept = before && register.kind === "stack" ? keptOf(before, register) : undefined;
  const hasChanged = (index) => previous && (!before ||
    (kept === undefined ? isNewBinding(register, before, index) : index < register.size - kept));
  const popped = kept === undefined ? [] : before.items.slice(0, Math.min(before.size - kept, MOST_POPPED));
  const items = register.items.map((item, index) =>
    withTooltip(item, element("div", hasChanged(index) ? "item changed" : "item",
      register.variables && element("span", "variable", register.variables[index]), marked(abridged(item)))));
  const omitted = register.size - items.length;
  return element("div", `register ${register.kind}`,
    element("h3", "", register.name),
    element("div", "items", popped.map((item) => element("div", "item popped", unmarked(abridged(item)))), items,
      omitted > 0 && element("div", "omitted", `… ${number(omitted)} more`),
      register.size === 0 && element("div", "omitted", "empty")));
}

function drawOutcome(machine, state) {
  if (machine.outcome === "value") {
    return element("p", "outcome", `After ${counted(machine.steps, "step")}, the value is `,
      element("code", "", machine.value));
  }
  return element("p", "outcome failure", machine.failure, machine.reason && `: ${machine.reason}`,
    !state.isStuck && [", at ", element("code", "", marked(machine.lastState.state))]);
}

// The state at which a machine is stuck stands for its last. They differ only in a derivation,
// where the stuck goal is opened after the last judgment is concluded.
function stateOf(machine, step) {
  const isStuck = machine.outcome === "stuck" && !machine.failsInComponent && step === machine.steps;
  return isStuck ? { ...machine.states[step], ...machine.lastState, isStuck } : machine.states[step];
}

function titleOfState(machine, state, next) {
  const cut = state.cut ? ", cut at each …" : "";
  if (state.isStuck) return (machine.derivation ? "stuck goal" : "stuck state") + cut;
  if (machine.derivation) return (state.step === 0 ? "goal" : "judgment that this rule concludes") + cut;
  return `state${cut}${next ? ` (next rule: ${next.rule})` : ""}`;
}

function drawCard(machine, position) {
  const shown = machine.states.length - 1;
  const step = Math.min(position, shown);
  const state = stateOf(machine, step);
  const hasStars = machine.rules.some((rule) => rule.conclusion.includes("*"));
  const isCut = shown < machine.steps;
  const derivation = drawDerivation(machine, state);
  const [terms, others] = [true, false].map((isTerm) =>
    state.registers.filter((register) => (register.kind === "term") === isTerm)
      .map((register) => drawRegister(register, machine.states[step - 1])));
  return element("section", "machine",
    element("div", "title", element("h2", "", machine.name),
      element("span", "progress", `step ${number(step)} of ${number(machine.steps)}`)),
    element("div", "status",
      step === shown && drawOutcome(machine, state),
      isCut && element("p", "cut", `This trace is cut: the page holds the first ${counted(shown, "step")}.`),
      step < shown && !isCut && element("p", "note", machine.summary),
      hasStars && element("p", "note", "A star marks a value: s* z* is the value of s z.")),
    drawRules(machine, state),
    element("h3", "", titleOfState(machine, state, machine.states[step + 1])),
    withTooltip(state.state, element("div", "state", marked(abridged(state.state)))),
    terms.length > 0 && element("div", "terms", terms),
    element("div", "registers", derivation && element("div", "proof", derivation), others));
}

// Once the card is on the page: shrinks the rule to fit, and scrolls each box to what matters.
function fitCard(card) {
  card.querySelectorAll(".derivation").forEach(fitDerivation);
  const rules = card.querySelector(".rules");
  for (const size of RULE_SIZES) {
    rules.style.fontSize = size;
    if (rules.scrollHeight <= rules.clientHeight) break;
  }
  const state = card.querySelector(".state");
  bringIntoView(state, state.querySelector("mark"));
  for (const box of card.querySelectorAll(".store .items, .environment .items")) {
    bringIntoView(box, box.querySelector(".changed"));
  }
}
