// A set of decorations in an editor, which is replaced as a whole and dropped when the text changes.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const replacement = StateEffect.define();

export const marks = StateField.define({
  create: () => Decoration.none,
  update: (before, change) =>
    change.effects.find((effect) => effect.is(replacement))?.value ?? (change.docChanged ? Decoration.none : before),
  provide: (field) => EditorView.decorations.from(field),
});

export const setMarks = (ranges) => replacement.of(Decoration.set(ranges, true));
