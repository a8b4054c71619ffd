/* Writing the linker's command line, for each system. */
#include "driver/c/link.h"

#include "config.h"
#include "driver/c/wasm.h"
#include "driver/system/home.h"
#include "support/path.h"

/* What follows the runtime; how to drop unused code and debugging information, which only makes the
 * file smaller; and how to name Boehm GC's archive rather than its shared library. */
static const struct {
    const char *libraries, *drop_unused, *strip_debug, *collector_archive;
} linkers[] = {
    [SYSTEM_CONFIGURED] = {MLCC_LIBS, MLCC_DROP_UNUSED, MLCC_STRIP_DEBUG, MLCC_ARCHIVE_BY_NAME},
    [SYSTEM_ELF] = {"-lgc -lm -lpthread", "-Wl,--gc-sections", "-Wl,--strip-debug", "-l:libgc.a"},
    [SYSTEM_MACOS] = {"-lgc -lm", "-Wl,-dead_strip", "-Wl,-S", ""},
    [SYSTEM_WASM] = {"-lgc", "", "", ""},
    [SYSTEM_UNKNOWN] = {"-lgc -lm -lpthread", "", "", ""},
};

static void add_words(StringList *words, const char *text) {
    strings_append(words, text_words(text));
}

/* Where configure found the libraries. Its other flags are only for linking with libmlcc.a. */
static void add_library_folders(StringList *command, const Toolchain *toolchain) {
    StringList flags = text_words(toolchain->system == SYSTEM_CONFIGURED ? MLCC_LINK_FLAGS : "");
    EACH (const char *, flag, flags)
        if (text_starts_with(flag, "-L") || text_starts_with(flag, "-Wl,-rpath"))
            PUSH(*command, flag);
    if (toolchain->system == SYSTEM_WASM)
        PUSH(*command, text_format("-L%s", wasm_folder()));
}

static void add_executable_flags(StringList *command, const Toolchain *toolchain) {
    const Options *options = toolchain->options;
    if (toolchain->needs_runtime_source) {
        add_library_folders(command, toolchain);
    } else {
        PUSH(*command, home_path(toolchain->is_parallel ? "libmlcc_domains.a" : "libmlcc.a"));
        add_words(command, MLCC_LINK_FLAGS);
    }
    add_words(command, linkers[toolchain->system].libraries);
    if (toolchain->system == SYSTEM_WASM)
        strings_append(command, wasm_link_flags(toolchain));
    else if (options->is_static)
        add_words(command, "-static -pthread");
    if (toolchain->is_tcc)
        return;
    /* tcc's code has absolute addresses, and does not say that its stack is not for executing. */
    if (toolchain->leaves_program_to_tcc)
        add_words(command, "-no-pie -Wl,-z,noexecstack");
    if (toolchain_wants_fixed_addresses(toolchain))
        PUSH(*command, "-no-pie");
    add_words(command, linkers[toolchain->system].drop_unused);
    if (!options->pipeline.line_marks && !toolchain_has_flag(toolchain, "-g"))
        add_words(command, linkers[toolchain->system].strip_debug);
    if (toolchain->is_configured && !options->is_static && path_find_command("ld.gold") != NULL)
        add_words(command, MLCC_FAST_LINKER);
}

/* The user's link names OCaml's runtime next, and must find nothing left for that to define. */
static void add_runtime_to_object(StringList *command, const Toolchain *toolchain) {
    if (!toolchain->needs_runtime_source)
        strings_append(command, STRINGS("-Wl,--whole-archive", home_path("libmlcc.a"),
                                        "-Wl,--no-whole-archive"));
    const char *archive = linkers[toolchain->system].collector_archive;
    add_library_folders(command, toolchain);
    PUSH(*command, archive[0] != '\0' ? archive : "-lgc");
}

StringList link_command(const Toolchain *toolchain, StringList objects, const char *output) {
    const Options *options = toolchain->options;
    StringList command = {0};
    strings_append(&command, toolchain->command);
    strings_append(&command, objects);
    strings_append(&command, options->link_items);
    if (options->object_has_runtime)
        add_runtime_to_object(&command, toolchain);
    if (options->pipeline.is_library)
        add_words(&command, "-r -nostdlib");
    else
        add_executable_flags(&command, toolchain);
    PUSH(command, "-o");
    PUSH(command, output);
    return command;
}
