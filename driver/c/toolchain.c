/* Choosing the C compiler, and writing its command lines. */
#define _XOPEN_SOURCE 700
#include "driver/c/toolchain.h"

#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "driver/c/macros.h"
#include "driver/c/wasm.h"
#include "driver/system/home.h"
#include "driver/system/process.h"
#include "support/path.h"

#if defined(__GNUC__) && !defined(__clang__)
#define CONFIGURED_WITH_GCC true
#else
#define CONFIGURED_WITH_GCC false
#endif

#ifdef __i386__
#define CONFIGURED_FOR_X86_32 true
#else
#define CONFIGURED_FOR_X86_32 false
#endif

#ifdef __GLIBC__
#define CONFIGURED_FOR_GLIBC true
#else
#define CONFIGURED_FOR_GLIBC false
#endif

/* No flag is needed for correctness, but for stubs, which OCaml builds with these three. The
 * level gives way to -O0, and to a level in the user's own command. */
static const struct {
    const char *level, *flags;
} code_flags[] = {
    [CODE_HOT] = {"-O2", "-w -fno-math-errno -fno-stack-protector"},
    [CODE_LIGHT] = {"-O2", "-w -fno-math-errno -fno-stack-protector"},
    [CODE_RUN_ONCE] = {"-O0", "-w"},
    [CODE_RUNTIME] = {"-O2", "-w -fno-math-errno -ffunction-sections -fdata-sections"},
    [CODE_STUBS] = {"-O2", "-fno-strict-aliasing -fwrapv -D_FILE_OFFSET_BITS=64"},
};

/* mlcc has done the work of most of gcc's costly passes. With these flags in place of -O2, gcc
 * takes little more than half the time, and programs run as fast. */
static const char gcc_hot_flags[] =
    "-O1 -foptimize-sibling-calls -freorder-blocks-algorithm=stc -falign-functions=16 "
    "-falign-loops=16 -fpeephole2 -fcaller-saves -fexpensive-optimizations -fno-tree-pta "
    "-fno-ipa-reference -fno-inline-functions-called-once -fno-tree-dse -fno-dse "
    "-fno-thread-jumps -fno-tree-bit-ccp";

/* With these too, little is left but the choice of instructions and registers. That takes a third
 * less time again, and programs run about 1% slower. */
static const char gcc_light_flags[] =
    "-fno-tree-loop-optimize -fno-tree-ch -fno-move-loop-invariants -fno-branch-count-reg "
    "-fno-ipa-pure-const -fno-ipa-profile -fno-tree-sra -fno-tree-reassoc -fno-tree-slsr "
    "-fno-tree-sink -fno-tree-phiprop -fno-tree-dominator-opts -fno-tree-fre -fno-tree-ccp "
    "-fno-tree-copy-prop -fno-tree-forwprop -fno-forward-propagate -fno-expensive-optimizations "
    "-fno-if-conversion -fno-if-conversion2 -fno-tree-dce -fira-region=one";

static void add_words(StringList *words, const char *text) {
    strings_append(words, text_words(text));
}

bool toolchain_has_flag(const Toolchain *toolchain, const char *prefix) {
    EACH (const char *, word, toolchain->command)
        if (text_starts_with(word, prefix))
            return true;
    return false;
}

/* What the compiler prints for this flag alone; empty if it fails. */
static const char *ask_compiler(const Toolchain *toolchain, const char *flag) {
    StringList command = {0};
    strings_append(&command, toolchain->command);
    PUSH(command, flag);
    Outcome answer = process_ask(command, true);
    return answer.status == 0 ? text_string(&answer.output) : "";
}

/* The first and last parts of a triple, since compilers disagree about the vendor between them. */
static const char *processor_and_system(const char *triple) {
    const char *last = strrchr(triple, '-');
    if (last == NULL)
        return triple;
    return text_format("%.*s%.*s", (int)strcspn(triple, "-"), triple, (int)strcspn(last, "\n"),
                       last);
}

/* A compiler that does not name its target is taken to be for this machine. */
static bool has_other_target(const Toolchain *toolchain) {
    const char *target = ask_compiler(toolchain, "-dumpmachine");
    return target[0] != '\0' &&
           strcmp(processor_and_system(target), processor_and_system(MLCC_TARGET)) != 0;
}

static bool defines(const Toolchain *toolchain, const char *macro) {
    return macros_lookup(toolchain->command, macro) != NULL;
}

/* musl-gcc names the same target as gcc does. */
static bool has_other_library(const Toolchain *toolchain) {
    return defines(toolchain, "CHAR_BIT") &&
           defines(toolchain, "__GLIBC__") != CONFIGURED_FOR_GLIBC;
}

static System find_system(const Toolchain *toolchain) {
    if (target_is_wasm())
        return SYSTEM_WASM;
    if (toolchain->is_configured ||
        (target_word_bits() == target_of_host().word_bits && !has_other_library(toolchain) &&
         (toolchain->is_tcc || !has_other_target(toolchain))))
        return SYSTEM_CONFIGURED;
    return defines(toolchain, "__APPLE__") ? SYSTEM_MACOS
           : defines(toolchain, "__ELF__") ? SYSTEM_ELF
                                           : SYSTEM_UNKNOWN;
}

static bool needs_runtime_source(const Toolchain *toolchain) {
    if (toolchain->system != SYSTEM_CONFIGURED ||
        (toolchain->options->object_has_runtime && strlen(MLCC_WHOLE_ARCHIVE) == 0))
        return true;
    if (toolchain->is_configured)
        return false;
    /* Each compiler has its own library for its sanitizers, and tcc has none. */
    return strstr(MLCC_LINK_FLAGS, "-fsanitize") != NULL ||
           (!toolchain->is_tcc && (toolchain_has_flag(toolchain, "-fsanitize") ||
                                   toolchain_has_flag(toolchain, "-DML_")));
}

/* The name is no guide: `cc` is often gcc, and `gcc` is sometimes clang. */
static bool is_gcc(const Toolchain *toolchain) {
    if (toolchain->is_configured)
        return CONFIGURED_WITH_GCC;
    return !toolchain->is_tcc && toolchain->system != SYSTEM_WASM &&
           strstr(ask_compiler(toolchain, "--version"), "Free Software Foundation") != NULL;
}

static const char *chosen_command(const Options *options) {
    const char *from_environment = getenv("CC");
    if (options->cc != NULL)
        return options->cc;
    return from_environment != NULL && from_environment[0] != '\0' ? from_environment : NULL;
}

static StringList command_words(const char *command) {
    return path_find_command(command) != NULL ? STRINGS(command) : text_words(command);
}

static bool is_installed(StringList words) {
    return words.count > 0 && path_find_command(words.items[0]) != NULL;
}

static void require_compiler(const char *command) {
    if (!is_installed(command_words(command)))
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot find the C compiler '%s'; %s", command,
                         text_starts_with(command, "emcc") ? WASM_ADVICE
                                                           : "name one with --cc, or use --interp");
}

TargetMachine toolchain_target(const Options *options) {
    const char *command = chosen_command(options);
    if (command == NULL || strcmp(command, MLCC_CC) == 0)
        return target_of_host();
    StringList words = command_words(command);
    if (options->cc != NULL && options->action == ACTION_EMIT && options->stage == STAGE_C)
        require_compiler(command);
    const char *bytes = is_installed(words) ? macros_lookup(words, "__SIZEOF_POINTER__") : NULL;
    if (bytes == NULL)
        return target_of_host();
    if (strcmp(bytes, "4") != 0 && strcmp(bytes, "8") != 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR,
                         "'%s' has pointers of %s bytes, and mlcc needs those of 4 or 8", command,
                         bytes);
    return (TargetMachine){.word_bits = bytes[0] == '4' ? 32 : 64,
                           .is_wasm = macros_lookup(words, "__EMSCRIPTEN__") != NULL};
}

/* tcc builds many times faster, but is not trusted with debugging or with a 32-bit target. */
static bool suits_tcc(const Options *options) {
    return options->build_fastest && chosen_command(options) == NULL && !target_is_narrow() &&
           !options->pipeline.line_marks && strlen(MLCC_LINK_FLAGS) == 0 &&
           path_find_command("tcc") != NULL;
}

/* Nor is it trusted with the user's own C, or with any but the plainest link. */
static bool is_plain_build(const Options *options) {
    return options->c_files.count + options->link_items.count == 0 && !options->is_static &&
           !options->pipeline.is_library;
}

Toolchain toolchain_find(const Options *options) {
    const char *command = chosen_command(options);
    if (command == NULL)
        command = suits_tcc(options) && is_plain_build(options) ? "tcc" : MLCC_CC;
    Toolchain toolchain = {options, .is_configured = strcmp(command, MLCC_CC) == 0};
    toolchain.leaves_program_to_tcc =
        suits_tcc(options) && !is_plain_build(options) && !options->pipeline.is_library;
    toolchain.command = command_words(command);
    require_compiler(command);
    EACH (const char *, word, toolchain.command)
        toolchain.is_tcc |= strcmp(path_base(word), "tcc") == 0;
    toolchain.system = find_system(&toolchain);
    toolchain.needs_runtime_source = needs_runtime_source(&toolchain);
    toolchain.is_gcc = is_gcc(&toolchain);
    toolchain.is_for_x86_32 =
        target_is_narrow() &&
        (toolchain.is_configured ? CONFIGURED_FOR_X86_32 : defines(&toolchain, "__i386__"));
    return toolchain;
}

static const char *level_for(const Toolchain *toolchain, CodeKind kind) {
    if (toolchain->options->build_fastest)
        return "-O0";
    if (toolchain->is_gcc && kind == CODE_LIGHT)
        return text_format("%s %s", gcc_hot_flags, gcc_light_flags);
    return toolchain->is_gcc && kind == CODE_HOT ? gcc_hot_flags : code_flags[kind].level;
}

bool toolchain_wants_fixed_addresses(const Toolchain *toolchain) {
    return toolchain->is_for_x86_32 && !toolchain->options->pipeline.is_library &&
           !toolchain_has_flag(toolchain, "-fPI") && !toolchain_has_flag(toolchain, "-fpi") &&
           !toolchain_has_flag(toolchain, "-pie") && !toolchain_has_flag(toolchain, "-static-pie");
}

/* For <caml/version.h>. */
static void add_version_flags(StringList *command, OcamlVersion version) {
    Release release = ocaml_release(version);
    if (version != OCAML_UNSTATED)
        add_words(command, text_format("-DOCAML_VERSION_MAJOR=%d -DOCAML_VERSION_MINOR=%d "
                                       "-DOCAML_VERSION_PATCHLEVEL=%d",
                                       release.major, release.minor, release.patch));
}

bool toolchain_allows_parallel(const Toolchain *toolchain) {
    return !toolchain->is_tcc && !toolchain->leaves_program_to_tcc &&
           toolchain->system != SYSTEM_WASM &&
           (toolchain->is_configured || toolchain->is_gcc ||
            strstr(ask_compiler(toolchain, "--version"), "clang") != NULL);
}

StringList toolchain_compile_command(const Toolchain *toolchain, CodeKind kind, const char *source,
                                     const char *object) {
    const Options *options = toolchain->options;
    bool is_for_tcc = toolchain->leaves_program_to_tcc && kind != CODE_STUBS;
    StringList command = {0};
    strings_append(&command, is_for_tcc ? STRINGS("tcc") : toolchain->command);
    if (!toolchain_has_flag(toolchain, "-O"))
        add_words(&command, level_for(toolchain, kind));
    add_words(&command, code_flags[kind].flags);
    if (toolchain->is_gcc && !is_for_tcc && kind != CODE_STUBS)
        PUSH(command, "-ftrack-macro-expansion=0");
    if (toolchain->is_for_x86_32)
        add_words(&command, "-msse2 -mfpmath=sse");
    if (toolchain_wants_fixed_addresses(toolchain))
        PUSH(command, "-fno-pie");
    if (toolchain->is_parallel)
        PUSH(command, "-DML_DOMAINS");
    if (options->pipeline.line_marks)
        PUSH(command, "-g");
    if (kind == CODE_STUBS) {
        EACH (const char *, folder, options->frontend.include_folders)
            PUSH(command, text_format("-I%s", folder));
        PUSH(command, text_format("-I%s", home_path("runtime")));
        add_version_flags(&command, options->frontend.flags.version);
    }
    PUSH(command, text_format("-I%s", home_folder()));
    if (toolchain->system == SYSTEM_WASM)
        PUSH(command, text_format("-I%s", wasm_folder()));
    if (toolchain->system == SYSTEM_CONFIGURED && kind == CODE_RUNTIME)
        add_words(&command, MLCC_INCLUDE_FLAGS);
    add_words(&command, "-pipe -c");
    PUSH(command, source);
    PUSH(command, "-o");
    PUSH(command, object);
    return command;
}
