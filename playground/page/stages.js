// Source, CPS, frames and C side by side, and what an expression became in each.
//
// The cursor chooses an expression, in the source or in a listing. While the mouse is over the
// source, it shows the expression under it instead.
import { Decoration, EditorView } from "@codemirror/view";
import { passes } from "built:catalog";
import { editor, editorEvents, rangeOf } from "./editor.js";
import { byId, checked, make, say } from "./elements.js";
import { Listing } from "./listing.js";
import { flagsAmong } from "./machines.js";
import { setMarks } from "./marks.js";
import { REJECTED, mlccWithMessages } from "./messages.js";

const HOW_TO_POINT = "Point at an expression to see what it became, or click a line to see where it came from.";
const NOTHING_LEFT = "The optimiser has left only the answer. Turn off shrink, inline and unroll to see the program.";
const STAGES = ["cps", "frames", "c"];
const POINTED = Decoration.mark({ class: "own" });
const LONGEST_QUOTATION = 40;

const listings = STAGES.map((stage) => new Listing(stage, (line) => choose(line?.from?.[0], stage)));
let ranges = []; // in the editor, of each expression; empty unless the listings are of this text
let chosen; // the index of an expression
let shown;

byId("passes").append(...passes.map((pass) =>
  make("label", {}, make("input", { type: "checkbox", name: "off", value: pass, defaultChecked: true }), pass)));

const holds = (outer, inner) => outer.from <= inner.from && inner.to <= outer.to;
const length = ({ from, to }) => to - from;

function smallestAround(place) {
  let best;
  ranges.forEach((range, index) => {
    if (holds(range, place) && (best === undefined || length(range) < length(ranges[best]))) best = index;
  });
  return best;
}

function describe({ from, to }, [cps, frames, c]) {
  const text = editor.state.sliceDoc(from, to).replace(/\s+/g, " ");
  const quotation = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text;
  return `“${quotation}” became ${cps} line${cps === 1 ? "" : "s"} of CPS, ${frames} of frames and ${c} of C.`;
}

// Every pane scrolls to the marks, but for the one that the user is pointing in.
function show(index, pane) {
  const range = ranges[index];
  shown = index;
  const inner = new Set(range ? [...ranges.keys()].filter((other) => holds(range, ranges[other])) : []);
  const counts = listings.map((listing, at) => listing.mark(range && index, inner, STAGES[at] !== pane));
  const effects = [setMarks(range && length(range) > 0 ? [POINTED.range(range.from, range.to)] : [])];
  if (range && pane !== "source") effects.push(EditorView.scrollIntoView(range.from));
  editor.dispatch({ effects });
  if (ranges.length > 0) say(range ? describe(range, counts) : HOW_TO_POINT);
}

// An editor takes no change while it reports one, so this waits until that is over.
function choose(index, pane) {
  chosen = index;
  queueMicrotask(() => show(index, pane));
}

editorEvents.addEventListener("cursor", () => choose(smallestAround(editor.state.selection.main), "source"));
editor.contentDOM.addEventListener("mouseleave", () => shown !== chosen && show(chosen, "source"));
editor.contentDOM.addEventListener("mousemove", (event) => {
  const at = editor.posAtCoords({ x: event.clientX, y: event.clientY }, false);
  const index = smallestAround({ from: at, to: at });
  if (index !== shown && event.buttons === 0) show(index, "source");
});

export function forgetStages() {
  ranges = [];
  choose(undefined, "source");
}

export async function compileStages(job) {
  const off = passes.filter((pass) => !checked("off").includes(pass));
  const words = ["--emit=listings", ...off.map((pass) => `--disable-pass=${pass}`)];
  if (job.language === "miniml") words.push(...flagsAmong("by-name", "lazy"));
  const { status, stdout } = await mlccWithMessages(words, job);
  if (status !== 0) throw new Error(REJECTED);
  const listed = JSON.parse(stdout);
  listings.forEach((listing, at) => listing.show(listed[STAGES[at]], checked("show").includes("library")));
  ranges = listed.expressions.map(rangeOf);
  choose(smallestAround(editor.state.selection.main), "source");
  job.markShown();
  if (ranges.length === 0) say(NOTHING_LEFT);
}
