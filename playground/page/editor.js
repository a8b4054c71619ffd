// The editor of the program.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Compartment } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { byId } from "./elements.js";
import { languages } from "./languages.js";
import { marks } from "./marks.js";
import { wrapping } from "./wrapping.js";

const language = new Compartment();

// The page listens for these: "edit" by the user, and "cursor".
export const editorEvents = new EventTarget();

function announce(update) {
  const isByUser = update.transactions.some((change) => !change.isUserEvent("load"));
  if (update.docChanged && isByUser) editorEvents.dispatchEvent(new Event("edit"));
  else if (update.selectionSet && !update.docChanged) editorEvents.dispatchEvent(new Event("cursor"));
}

// Tab leaves the editor, so that it is no trap for the keyboard. Ctrl+Enter is the page's.
export const editor = new EditorView({
  parent: byId("editor"),
  extensions: [
    keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
    language.of([]),
    history(),
    lineNumbers(),
    bracketMatching(),
    marks,
    wrapping(1),
    EditorView.contentAttributes.of({ "aria-label": "The program" }),
    EditorView.updateListener.of(announce),
  ],
});

export const program = () => editor.state.doc.toString();

export function loadProgram(code) {
  const changes = { from: 0, to: editor.state.doc.length, insert: code.replace(/^\uFEFF/, "") };
  editor.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, userEvent: "load" });
}

export const setLanguage = (name) => editor.dispatch({ effects: language.reconfigure(languages[name]) });

// mlcc counts characters from 1, and the editor counts units of UTF-16 from 0. After a line
// directive a position may lie outside the text.
function offsetOf(lineNumber, column) {
  const { doc } = editor.state;
  const line = doc.line(Math.max(1, Math.min(lineNumber, doc.lines)));
  return line.from + [...line.text.slice(0, 2 * column)].slice(0, column - 1).join("").length;
}

export function rangeOf({ line, column, endLine, endColumn }) {
  const from = offsetOf(line, column);
  return { from, to: Math.max(from, offsetOf(endLine, endColumn)) };
}
