// One listing of --emit=listings, in an editor that cannot be changed.
import { standardKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import { byId, make } from "./elements.js";
import { languages } from "./languages.js";
import { marks, setMarks } from "./marks.js";
import { wrapping } from "./wrapping.js";

const UNWRAPPED_SHARE = 0.65; // of the rows on the screen, about so many start a line
const OWN = Decoration.line({ class: "own" });
const INNER = Decoration.line({ class: "inner" });
const GAP = Decoration.line({ class: "gap" });

// Puts one line in the place of each run of lines that came from nothing in the program.
function withoutLibrary(lines) {
  const kept = [];
  for (const line of lines) {
    if (line.from) kept.push(line);
    else if (kept.at(-1)?.hidden) kept.at(-1).hidden++;
    else kept.push({ hidden: 1 });
  }
  return kept.map((line) =>
    (line.hidden ? { ...line, text: `⋯ ${line.hidden.toLocaleString("en")} hidden` } : line));
}

export class Listing {
  lines = [];

  // `onPoint` gets the line that the cursor has moved to.
  constructor(stage, onPoint) {
    const pane = byId(stage);
    const point = ({ state, selectionSet, docChanged }) => {
      if (selectionSet && !docChanged) onPoint(this.lines[state.doc.lineAt(state.selection.main.head).number - 1]);
    };
    this.view = new EditorView({
      parent: pane.appendChild(make("div", { className: "code" })),
      extensions: [
        keymap.of(standardKeymap),
        languages[stage],
        marks,
        wrapping(0.5), // the panes are narrow
        EditorView.decorations.compute(["doc"], ({ doc }) => this.gaps(doc)),
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ "aria-label": pane.firstElementChild.textContent, inputmode: "none" }),
        EditorView.updateListener.of(point),
      ],
    });
  }

  gaps(doc) {
    return Decoration.set(this.lines.flatMap(({ hidden }, index) => (hidden ? [GAP.range(doc.line(index + 1).from)] : [])));
  }

  // Only the part that differs is replaced, so that the listing stays where it was scrolled to.
  show(lines, showsLibrary) {
    this.lines = showsLibrary ? lines : withoutLibrary(lines);
    const before = this.view.state.doc.toString();
    const after = this.lines.map(({ text }) => text).join("\n");
    let same = 0;
    while (same < before.length && before[same] === after[same]) same++;
    this.view.dispatch({ changes: { from: same, to: before.length, insert: after.slice(same) } });
  }

  // Marks the lines of one expression, and more faintly those of the set `inner`. Gives how many.
  mark(own, inner, scrolls) {
    const { doc } = this.view.state;
    const ranges = this.lines.flatMap(({ from = [] }, index) => {
      const kind = from.includes(own) ? OWN : from.some((expression) => inner.has(expression)) && INNER;
      return kind ? [kind.range(doc.line(index + 1).from)] : [];
    });
    const ownRanges = ranges.filter(({ value }) => value === OWN);
    const effects = [setMarks(ranges)];
    if (scrolls && ranges.length > 0) effects.push(this.scrollTo(ownRanges.length > 0 ? ownRanges : ranges));
    this.view.dispatch({ effects });
    return ranges.length;
  }

  // Centres the screenful that has the most of these lines.
  scrollTo(ranges) {
    const { state: { doc }, scrollDOM, defaultLineHeight } = this.view;
    const numbers = ranges.map(({ from }) => doc.lineAt(from).number);
    const room = (UNWRAPPED_SHARE * scrollDOM.clientHeight) / defaultLineHeight;
    let best = { first: 0, last: 0 };
    for (let first = 0, last = 0; last < numbers.length; last++) {
      while (numbers[last] - numbers[first] > room) first++;
      if (last - first > best.last - best.first) best = { first, last };
    }
    const middle = doc.line(Math.floor((numbers[best.first] + numbers[best.last]) / 2));
    return EditorView.scrollIntoView(middle.from, { y: "center" });
  }
}
