// Becomes compiler.js, the large part of the page, which page/command.js loads once the editor is up.
import wasm from "built:wasm";
import worker from "built:worker";

globalThis.mlccCompiler = { worker, wasm };
