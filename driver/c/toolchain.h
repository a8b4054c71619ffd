/* The C compiler: which one is run, and with what flags. */
#ifndef MLCC_DRIVER_C_TOOLCHAIN_H
#define MLCC_DRIVER_C_TOOLCHAIN_H

#include <stdbool.h>

#include "driver/options.h"
#include "support/target.h"

/* What a compiler builds for: the system that configure has tested, or another. */
typedef enum { SYSTEM_CONFIGURED, SYSTEM_ELF, SYSTEM_MACOS, SYSTEM_WASM, SYSTEM_UNKNOWN } System;

typedef struct {
    const Options *options;
    StringList command;         /* with the user's flags */
    bool leaves_program_to_tcc; /* then `command` only compiles the user's C, and links */
    bool is_configured;         /* it is the one that configure found and tested */
    System system;
    bool is_tcc, is_gcc;
    bool is_for_x86_32;
    bool needs_runtime_source; /* libmlcc.a is for another target, or other sanitizers */
    bool is_parallel;          /* the program gets the runtime for parallel domains */
} Toolchain;

/* What a C file holds, which decides how it is compiled. */
typedef enum { CODE_HOT, CODE_LIGHT, CODE_RUN_ONCE, CODE_RUNTIME, CODE_STUBS } CodeKind;

/* What the chosen C compiler compiles for. It is run only if it is not the configured one. One that
 * is missing or will not say is taken to be for this machine, but --emit=c needs the one that --cc
 * names. */
TargetMachine toolchain_target(const Options *options);

/* A C compiler that cannot be found is an error that ends the process. */
Toolchain toolchain_find(const Options *options);

/* Whether a word of the command starts so. */
bool toolchain_has_flag(const Toolchain *toolchain, const char *prefix);

/* Whether the C compiler has what the parallel runtime needs. */
bool toolchain_allows_parallel(const Toolchain *toolchain);

StringList toolchain_compile_command(const Toolchain *toolchain, CodeKind kind, const char *source,
                                     const char *object);

/* On 32-bit x86, code that can be loaded at any address costs one of few registers, and a call in
 * each function. */
bool toolchain_wants_fixed_addresses(const Toolchain *toolchain);

#endif
