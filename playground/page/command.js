// Runs the mlcc command. Each run has a worker of its own, so that it can be ended at any time, and
// leaves nothing behind.
import { make } from "./elements.js";

// The compiler comes as a script, since a page that is opened as a file can fetch nothing else.
async function load() {
  await new Promise((onload, fail) => {
    const onerror = () => fail(new Error("compiler.js could not be loaded"));
    document.head.append(make("script", { src: "compiler.js", onload, onerror }));
  });
  const { worker, wasm } = globalThis.mlccCompiler;
  return {
    script: URL.createObjectURL(new Blob([worker], { type: "text/javascript" })),
    module: await WebAssembly.compile(wasm),
  };
}

export const compiler = load();

// Gives the exit status, and what was written as `stdout` and `stderr`. `onWrite` gets the name of
// the stream and each piece as it comes. It throws if `signal` is aborted, or if mlcc cannot go on.
export async function mlcc(words, { file, code, signal }, { input = "", onWrite } = {}) {
  const { script, module } = await compiler;
  signal.throwIfAborted();
  const worker = new Worker(script);
  const written = { stdout: "", stderr: "" };
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.onerror = (event) => reject(new Error(event.message ?? "The compiler could not start."));
      worker.onmessage = ({ data }) => {
        if (signal.aborted) return;
        if ("failure" in data) return reject(new Error(data.failure));
        if ("status" in data) return resolve({ status: data.status, ...written });
        written[data.stream] += data.text;
        onWrite?.(data.stream, data.text);
      };
      worker.postMessage({ module, words: [...words, file], file, code, input });
    });
  } finally {
    worker.terminate();
  }
}
