// OCaml in the interpreter, with its output as it comes.
import { mlcc } from "./command.js";
import { byId, make, say } from "./elements.js";
import { REJECTED, mlccWithMessages } from "./messages.js";

// More than this would make the page slow, and is nearly always a loop.
const MOST_CHARACTERS = 200_000;

// Pieces are gathered and drawn once a frame, since a program may write far more often.
function outputPane() {
  const pane = byId("output");
  const pending = [];
  pane.replaceChildren();

  function flush() {
    const followsEnd = pane.scrollHeight - pane.scrollTop - pane.clientHeight < 10;
    pane.append(...pending.splice(0).map(({ stream, text }) => make("span", { className: stream }, text)));
    if (followsEnd) pane.scrollTop = pane.scrollHeight;
  }

  function write(stream, text) {
    if (pending.length === 0) requestAnimationFrame(flush);
    if (pending.at(-1)?.stream === stream) pending.at(-1).text += text;
    else pending.push({ stream, text });
  }

  return { write, flush };
}

// Gives the exit status.
async function interpret(job) {
  const pane = outputPane();
  let room = MOST_CHARACTERS;
  function onWrite(stream, text) {
    pane.write(stream, text.slice(0, room));
    room -= text.length;
    if (room < 0) job.stop(`Stopped: the program has printed ${MOST_CHARACTERS.toLocaleString("en")} characters.`);
  }
  try {
    return (await mlcc(["--interp", "-w"], job, { input: byId("input").value, onWrite })).status;
  } finally {
    pane.flush();
  }
}

export async function checkOcaml(job) {
  if ((await mlccWithMessages(["--check"], job)).status !== 0) throw new Error(REJECTED);
  job.markShown();
  say("Ctrl+Enter runs the program.");
}

export async function runOcaml(job) {
  await checkOcaml(job);
  say("Running…");
  const status = await interpret(job);
  say(status === 0 ? "The program has ended." : `The program has ended with status ${status}.`, status !== 0);
}
