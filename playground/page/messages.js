// Errors and warnings: marked in the editor, and listed under it.
import { setDiagnostics } from "@codemirror/lint";
import { mlcc } from "./command.js";
import { editor, rangeOf } from "./editor.js";
import { byId, make } from "./elements.js";

export const REJECTED = "There is an error; see the message under the program.";
const MARKS = { error: "error", warning: "warning", note: "info" };

function entry({ severity, line, message, range }) {
  const parts = [make("b", { className: severity }, range ? `${severity}, line ${line}: ` : `${severity}: `), message];
  if (!range) return make("p", {}, ...parts);
  const onclick = () => {
    editor.dispatch({ selection: { anchor: range.from, head: range.to }, scrollIntoView: true });
    editor.focus();
  };
  return make("button", { onclick }, ...parts);
}

export function showMessages(messages) {
  const marked = messages.filter(({ range, severity }) => range && MARKS[severity]);
  editor.dispatch(setDiagnostics(editor.state,
    marked.map(({ range, severity, message }) => ({ ...range, severity: MARKS[severity], message }))));
  byId("messages").replaceChildren(...messages.map(entry));
}

// The lines of --messages=json. Any other text is a failure that mlcc could not put in that form.
function parse({ stderr, stdout }, file) {
  const lines = stderr.split("\n").filter(Boolean);
  const isJson = (line) => line.startsWith('{"severity":');
  const messages = lines.filter(isJson).map((line) => JSON.parse(line));
  for (const message of messages) message.range = message.file === file && rangeOf(message);
  const rest = lines.filter((line) => !isJson(line)).join("\n").replace(/^mlcc: error: /, "");
  return rest && !stdout ? [...messages, { severity: "error", message: rest }] : messages;
}

// Runs mlcc, and shows its messages.
export async function mlccWithMessages(words, job) {
  const result = await mlcc(["--messages=json", ...words], job);
  showMessages(parse(result, job.file));
  return result;
}
