#!/usr/bin/env node
// An OCaml program, compiled to WebAssembly by mlcc. It runs on node's own files and streams.

function compiledModule() {
  return Buffer.from("@MODULE@", "base64");
}

// Emscripten takes each standard stream for a terminal, and each file for one that can seek.
function mendFiles(FS, require) {
  const fs = require("fs");
  const { open, llseek, read, write } = FS;
  const [EAGAIN, ESPIPE, SEEK_CUR] = [6, 70, 1];

  // Some versions answer fstat from the path, which may have changed its meaning since.
  function describe(stream) {
    if (process.platform !== "win32") stream.path = `/dev/fd/${stream.nfd}`;
  }
  for (const descriptor of [0, 1, 2]) {
    const stream = FS.getStream(descriptor);
    stream.tty = require("tty").isatty(descriptor);
    describe(stream);
  }
  FS.open = (...words) => {
    const stream = open.apply(FS, words);
    const status = fs.fstatSync(stream.nfd);
    stream.seekable = status.isFile() || status.isDirectory();
    if (!status.isDirectory()) describe(stream);
    return stream;
  };

  // Node cannot ask where a standard stream stands, so one that seeks is taken to have started at 0.
  FS.llseek = (stream, offset, whence) => {
    if (!stream.seekable && (offset !== 0 || whence !== SEEK_CUR)) {
      if (!fs.fstatSync(stream.nfd).isFile()) throw new FS.ErrnoError(ESPIPE);
      stream.seekable = true;
    }
    return llseek.call(FS, stream, offset, whence);
  };

  // Another process may have made a standard stream non-blocking, as node does with its pipes.
  const patiently = transfer => (stream, ...words) => {
    for (;;) {
      try {
        return transfer.call(FS, stream, ...words);
      } catch (error) {
        if (error.errno !== EAGAIN || stream.nfd > 2) throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  };
  FS.read = patiently(read);
  FS.write = patiently(write);
}

function start(require) {
  const Module = {
    instantiateWasm(imports, receive) {
      WebAssembly.instantiate(compiledModule(), imports)
        .then(({ instance, module }) => receive(instance, module));
      return {};
    },
    preRun: [() => Object.assign(Module.ENV, process.env)],
    onRuntimeInitialized: () => mendFiles(Module.FS, require),
  };
  emscripten(Module, require, ".", process.argv[1], {});
}

// Beneath a package.json that asks for ECMAScript modules, this file is taken for one.
if (typeof require === "function") start(require);
else import("module").then(({ createRequire }) => start(createRequire(process.argv[1])));

function emscripten(Module, require, __dirname, __filename, module) {
@SCRIPT@
}
