// One run of mlcc, in a worker, on a file system in memory. page/command.js is the other end.
import library from "built:library";
import startMlcc from "built:mlcc";

// The module has 512 MB. An interpreted program's frames must overflow before they fill the heap, and
// a full heap must leave room for the stack that a collection unwinds.
const LIMITS = { MLCC_MAX_STACK: "64M", GC_MAXIMUM_HEAP_SIZE: "400M" };
const DEVICE_MAJOR = 64;

// mlcc finds its home beside its executable.
function layOut(FS, { file, code, input }) {
  FS.mkdirTree("/mlcc/home/runtime/stdlib");
  FS.writeFile("/mlcc/mlcc", "", { mode: 0o755 });
  for (const [path, text] of Object.entries(library)) FS.writeFile(`/mlcc/home/${path}`, text);
  FS.mkdir("/program");
  FS.chdir("/program");
  FS.writeFile(file, code);
  FS.writeFile("/dev/stdin", input);
}

// A descriptor is the lowest that is free, so the order makes these 0, 1 and 2.
function openStreams(FS) {
  FS.open("/dev/stdin", "r");
  ["stdout", "stderr"].forEach((stream, minor) => {
    const decoder = new TextDecoder();
    const device = FS.makedev(DEVICE_MAJOR, minor);
    FS.registerDevice(device, {
      write(_file, memory, start, length) {
        postMessage({ stream, text: decoder.decode(memory.slice(start, start + length), { stream: true }) });
        return length;
      },
    });
    FS.mkdev(`/dev/${stream}`, device);
    FS.open(`/dev/${stream}`, "w");
  });
}

// Chromium and Safari throw a RangeError when their own stack is full, and Firefox an InternalError.
function fail(error) {
  const isTooDeep = ["RangeError", "InternalError"].includes(error?.name);
  postMessage({
    failure: isTooDeep
      ? "The program is nested too deeply for the browser's stack."
      : `mlcc has failed: ${error?.message ?? error}`,
  });
}

// After a collection mlcc goes on from a timer, so an error may arrive in either way.
addEventListener("error", (event) => {
  event.preventDefault();
  fail(event.error);
});
addEventListener("unhandledrejection", (event) => fail(event.reason));

onmessage = ({ data: request }) => {
  const settings = {
    thisProgram: "/mlcc/mlcc",
    arguments: request.words,
    noFSInit: true,
    instantiateWasm(imports, receive) {
      WebAssembly.instantiate(request.module, imports).then(receive);
      return {};
    },
    preRun: [() => {
      Object.assign(settings.ENV, LIMITS);
      layOut(settings.FS, request);
      openStreams(settings.FS);
    }],
    onExit: (status) => postMessage({ status }),
  };
  startMlcc(settings);
};
