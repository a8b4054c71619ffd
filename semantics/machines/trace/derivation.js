// Derivations. That of a whole run is too large to draw, so the page draws the part around the
// current judgment, and folds the rest behind buttons.

const NEAR = 2; // how many edges from the current judgment are drawn at first
const SMALL_TREE = 20; // in a tree of more judgments, only the current one shows its premises
const SMALLEST_SCALE = 0.75;
const unfolded = new Set(); // the nodes that the reader has opened since the last step

// The nodes from the root to the judgment that the state shows, or as far as the tree holds them.
function pathTo(root, state) {
  const path = [root];
  for (let node = root; state.step > 0 || state.isStuck;) {
    if (!state.isStuck && node.step === state.step) break;
    node = node.premises.find((premise) =>
      premise.step === undefined || (!state.isStuck && premise.step >= state.step));
    if (!node) break;
    path.push(node);
  }
  return path;
}

function foldButton(label, node) {
  const button = element("button", "fold", label);
  button.addEventListener("click", () => {
    unfolded.add(node);
    redraw();
  });
  return button;
}

function drawJudgment(proof) {
  const [subject, result] = proof.judgment.split(" ⇓ ");
  return withTooltip(proof.judgment, element("span", "judgment",
    element("span", "subject", subject), result && [" ", element("span", "result", `⇓ ${result}`)]));
}

// `view` has the state, the path to its judgment, and the class that marks that judgment. What is
// concluded after the state is drawn as open.
function drawProof(proof, view, distance) {
  const place = view.path.indexOf(proof);
  if (place >= 0) distance = view.path.length - 1 - place;
  const isFolded = place < 0 && proof.premises.length > 0 && !unfolded.has(proof) &&
    (distance >= NEAR || (view.isLarge && distance > 0));
  const premises = isFolded ? [foldButton(counted(proof.premises.length, "premise"), proof)]
    : proof.premises.map((premise) => drawProof(premise, view, distance + 1));
  if (proof.cut) premises.push(element("span", "", "⋮"));
  const judgment = drawJudgment(proof);
  if (proof === view.path.at(-1)) judgment.className += ` ${view.mark}`;
  return inference(proof.step <= view.state.step ? "" : "open", premises, judgment, proof.rule);
}

function drawRunDerivation(root, state) {
  const path = pathTo(root, state);
  const current = path.at(-1);
  const isHeld = state.isStuck ? !current.cut : state.step === 0 || current.step === state.step;
  let first = Math.max(0, path.length - 1 - NEAR);
  while (first > 0 && unfolded.has(path[first - 1])) first--;
  const mark = !isHeld ? "nearest" : state.isStuck ? "stuck" : state.step ? "changed" : "nearest";
  return [
    element("h3", "", isHeld ? "derivation" : "derivation (too large, and cut before this judgment)"),
    element("div", "derivation", element("div", "tree", drawProof(path[first], { state, path, mark, isLarge: !(root.step <= SMALL_TREE) }),
      first > 0 && foldButton(`${counted(first, "goal")} below`, path[first - 1])))];
}

const drawStepProof = (proof) =>
  inference("", proof.premises.map(drawStepProof), drawJudgment(proof), proof.rule);

function drawDerivation(machine, state) {
  if (machine.derivation) return drawRunDerivation(machine.derivation, state);
  return state.derivation && [element("h3", "", "derivation of this step"),
    element("div", "derivation", element("div", "tree", drawStepProof(state.derivation)))];
}

// Shrinks the derivation as far as stays legible, and shows the current judgment with its rule.
function fitDerivation(box) {
  const tree = box.firstChild;
  const scale = 0.97 * Math.min(box.clientWidth / tree.offsetWidth, box.clientHeight / tree.offsetHeight);
  box.style.fontSize = `${Math.max(SMALLEST_SCALE, Math.min(1, scale))}rem`;
  bringIntoView(box, box.querySelector(".changed, .stuck, .nearest") ?? box.querySelector(".judgment"));
}
