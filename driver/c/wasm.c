/* Linking with Emscripten, and filling in the templates of runtime/wasm/. */
#include "driver/c/wasm.h"

#include <string.h>

#include "driver/system/home.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

const char *wasm_folder(void) {
    if (!path_is_file(home_path("wasm/libgc.a")))
        diagnostic_fatal(EXIT_PROGRAM_ERROR,
                         "Boehm GC has not been built for WebAssembly; " WASM_ADVICE);
    return home_path("wasm");
}

bool wasm_makes_page(const Options *options) {
    return options->output != NULL && path_has_suffix(options->output, ".html");
}

/* Of the stack's two names, the older is known to every version. The first memory must hold the
 * stack and the static data. The user's own command may give either size. */
static const char *const sizes[][2] = {{"-sTOTAL_STACK=", "4MB"}, {"-sINITIAL_MEMORY=", "64MB"}};

/* The objects are optimised already. A higher level would run Emscripten's optimisers of JavaScript
 * and of the module too, which make the file smaller but the program no faster. */
StringList wasm_link_flags(const Toolchain *toolchain) {
    StringList flags = text_words("-sALLOW_MEMORY_GROWTH -sEXIT_RUNTIME -sFORCE_FILESYSTEM "
                                  "-sEXPORTED_RUNTIME_METHODS=FS,ENV");
    for (int i = 0; i < COUNT_OF(sizes); i++)
        if (!toolchain_has_flag(toolchain, sizes[i][0]))
            PUSH(flags, text_format("%s%s", sizes[i][0], sizes[i][1]));
    if (wasm_makes_page(toolchain->options))
        PUSH(flags, "-sENVIRONMENT=web,worker");
    else
        strings_append(&flags, STRINGS("-sENVIRONMENT=node", "-sNODERAWFS"));
    if (!toolchain_has_flag(toolchain, "-O"))
        PUSH(flags, "-O1");
    if (toolchain->options->pipeline.line_marks)
        PUSH(flags, "-g");
    return flags;
}

static void add_base64(Text *out, Text bytes) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t start = 0; start < bytes.length; start += 3) {
        unsigned long group = 0;
        for (size_t i = start; i < start + 3; i++)
            group = group << 8 | (i < bytes.length ? (unsigned char)bytes.bytes[i] : 0U);
        for (size_t i = 0; i < 4; i++)
            text_add_char(out,
                          start + i <= bytes.length ? digits[group >> (18 - 6 * i) & 63] : '=');
    }
}

/* Copies the template up to the marker, and gives what follows that. */
static const char *copy_up_to(Text *out, const char *template, const char *marker) {
    const char *place = strstr(template, marker);
    if (place == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "a template in %s lacks %s", home_path("runtime/wasm"),
                         marker);
    text_add_bytes(out, template, (size_t)(place - template));
    return place + strlen(marker);
}

/* In a page the JavaScript is encoded too, so that nothing in it can end its element. */
Text wasm_bundle(const Options *options, const char *linked) {
    bool is_page = wasm_makes_page(options);
    Text template =
        path_read(home_path(is_page ? "runtime/wasm/page.html" : "runtime/wasm/node.js"));
    Text bundle = {0}, script = path_read(linked);
    const char *rest = copy_up_to(&bundle, text_string(&template), "@MODULE@");
    add_base64(&bundle, path_read(path_with_suffix(linked, ".wasm")));
    rest = copy_up_to(&bundle, rest, "@SCRIPT@");
    if (is_page)
        add_base64(&bundle, script);
    else
        text_add(&bundle, text_string(&script));
    text_add(&bundle, rest);
    return bundle;
}
