// Puts the playground's folder together. playground/files.am runs it as
//
//     node build.js MLCC WORK OUTPUT
//
// where MLCC is the native command, and WORK holds node_modules, mlcc.js and mlcc.wasm.
const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const [mlcc, work, output] = process.argv.slice(2).map((word) => path.resolve(word));
const modules = path.join(work, "node_modules");
const esbuild = require(path.join(modules, "esbuild"));
const root = path.dirname(__dirname);

const read = (file) => fs.readFileSync(path.resolve(root, file), "utf8");
const write = (file, text) => fs.writeFileSync(path.join(output, file), text);
const ask = (...words) => execFileSync(mlcc, words, { cwd: root, encoding: "utf8" });
const SMALL_PROGRAM = "examples/miniml/pairs.mml";

// What the page offers. The machines and the passes are those that the command names.
function catalog() {
  const [table, machineKey] = ask("--machine=list").split("\n\n");
  const rows = table.split("\n").slice(1).map((row) => row.split(/ {2,}/));
  return {
    machines: rows.map(([name, covers, summary]) => ({ name, covers, summary })),
    machineKey,
    passes: JSON.parse(ask("--emit=listings", SMALL_PROGRAM)).passes,
    examples: Object.entries(require("./examples.json")).flatMap(([group, files]) =>
      Object.entries(files).map(([file, settings]) => ({ group, name: path.basename(file), settings, code: read(file) }))),
  };
}

// mlcc knows its home by value.h.
function library() {
  const sources = fs.readdirSync(path.join(root, "runtime/stdlib")).filter((name) => /\.mli?$/.test(name));
  const files = ["runtime/value.h", ...sources.map((name) => `runtime/stdlib/${name}`)];
  return Object.fromEntries(files.map((file) => [file, read(file)]));
}

// The stepper's script is the only inline one that the page may run.
function stepperHash() {
  const script = ask("--machine=c", "--trace=html", SMALL_PROGRAM).match(/<script>([^]*)<\/script>/)[1];
  return `sha256-${createHash("sha256").update(script).digest("base64")}`;
}

// `import ... from "built:NAME"` gets the module `built[NAME]`.
function bundle(entry, built) {
  const provide = (builder) => {
    builder.onResolve({ filter: /^built:/ }, (name) => ({ path: name.path.slice("built:".length), namespace: "built" }));
    builder.onLoad({ filter: /./, namespace: "built" }, (name) => built[name.path]);
  };
  return esbuild.build({
    entryPoints: [path.join(__dirname, entry)], bundle: true, minify: true, write: false, metafile: true,
    target: "es2022", nodePaths: [modules], plugins: [{ name: "built", setup: provide }],
  });
}

const json = (value) => ({ contents: JSON.stringify(value), loader: "json" });
const textOf = (result) => result.outputFiles[0].text;

function licences({ metafile }) {
  const packages = Object.keys(metafile.inputs).flatMap((file) => file.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/g) ?? []);
  const texts = [...new Set(packages)].sort().map((name) => `${name}\n\n${read(path.join(modules, name, "LICENSE"))}`);
  return ["page.js includes these packages.\n", ...texts].join("\n----\n\n");
}

async function build() {
  const worker = await bundle("worker.js", { library: json(library()), mlcc: { contents: read(path.join(work, "mlcc.js")) } });
  const compiler = await bundle("payload.js", {
    worker: { contents: textOf(worker), loader: "text" },
    wasm: { contents: fs.readFileSync(path.join(work, "mlcc.wasm")), loader: "binary" },
  });
  const page = await bundle("page/main.js", { catalog: json(catalog()) });
  const style = await bundle("page/page.css", {});
  fs.mkdirSync(output, { recursive: true });
  write("compiler.js", textOf(compiler));
  write("page.js", textOf(page));
  write("page.css", textOf(style));
  write("licences.txt", licences(page));
  write("index.html", read("playground/page/index.html").replace("@STEPPER_HASH@", stepperHash()));
}

build();
