// Wraps long lines, so that each goes on a little to the right of where it starts.
import { Decoration, EditorView } from "@codemirror/view";

const HANG = 2;

// Indentation is drawn at `scale` times its width.
export function wrapping(scale) {
  const byIndentation = [];
  const decorate = (spaces) => byIndentation[spaces] ??= Decoration.line({
    attributes: { style: `padding-left: ${1 + scale * spaces + HANG}ch; text-indent: -${spaces + HANG}ch` },
  });

  function indent({ doc }) {
    const lines = Array.from({ length: doc.lines }, (_, index) => doc.line(index + 1));
    return Decoration.set(lines.map(({ text, from }) => decorate(text.search(/[^ ]|$/)).range(from)));
  }

  return [EditorView.lineWrapping, EditorView.decorations.compute(["doc"], indent)];
}
