/* WebAssembly, through Emscripten. Its link gives a module and the JavaScript that serves it, and
 * mlcc puts both into one file: a script for node, or a web page. */
#ifndef MLCC_DRIVER_C_WASM_H
#define MLCC_DRIVER_C_WASM_H

#include "driver/c/toolchain.h"
#include "support/text.h"

#define WASM_ADVICE "run `./bootstrap wasm` in mlcc's sources"

/* Where Boehm GC for this target is. Its absence is an error that ends the process. */
const char *wasm_folder(void);

/* Whether the output is a web page. */
bool wasm_makes_page(const Options *options);

StringList wasm_link_flags(const Toolchain *toolchain);

/* The one file, given the path of the JavaScript that the link has written. */
Text wasm_bundle(const Options *options, const char *linked);

#endif
