/* The cache of objects. An entry is named by a digest of all that decides the object: the C, its
 * headers, the compiler and its flags. It holds a checksum, and then the object. */
#define _XOPEN_SOURCE 700
#include "driver/c/objects.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/system/cache.h"
#include "driver/system/home.h"
#include "driver/system/output.h"
#include "driver/system/process.h"
#include "support/memory.h"
#include "support/path.h"

/* Less C than this compiles in about a second. */
enum { LEAST_BYTES_OF_C = 400 << 10 };

struct ObjectCache {
    const Toolchain *toolchain;
    const char *compiler; /* a digest of the compiler and of the headers */
};

static bool uses_other_files(const Toolchain *toolchain) {
    StringList prefixes = text_split("--coverage -ftest-coverage -fprofile -fauto-profile -fplugin "
                                     "-fbranch-probabilities -gsplit-dwarf -save-temps -fdump "
                                     "-fstack-usage -specs -M -B @",
                                     ' ');
    EACH (const char *, prefix, prefixes)
        if (toolchain_has_flag(toolchain, prefix))
            return true;
    return false;
}

static bool is_worth_caching(const Toolchain *toolchain, CFileList files) {
    size_t length = 0;
    EACH (CFile, file, files)
        length += file.text.length;
    return length >= LEAST_BYTES_OF_C && !toolchain->is_tcc && !toolchain->leaves_program_to_tcc &&
           !uses_other_files(toolchain);
}

static bool add_answer(Text *description, const Toolchain *toolchain, StringList arguments) {
    StringList command = {0};
    strings_append(&command, toolchain->command);
    strings_append(&command, arguments);
    Outcome answer = process_ask(command, true);
    text_add_bytes(description, answer.output.bytes, answer.output.length);
    return answer.status == 0 && answer.output.length > 0;
}

/* The preprocessor knows which headers the compiler reads, and its macros show the target and what
 * a flag such as -march=native stands for. Gives NULL if the compiler will not say. */
static const char *describe_compiler(const Toolchain *toolchain) {
    Text description = {0};
    EACH (const char *, word, toolchain->command) {
        const char *program = path_find_command(word);
        struct stat status;
        if (program != NULL && stat(program, &status) == 0)
            text_printf(&description, "%s %lld %lld\n", path_resolve(program),
                        (long long)status.st_size, (long long)status.st_mtime);
    }
    StringList preprocess = STRINGS("-E", "-dD", "-w", text_format("-I%s", home_folder()), "-x",
                                    "c", home_path("runtime/program.h"));
    if (!add_answer(&description, toolchain, STRINGS("--version")) ||
        !add_answer(&description, toolchain, preprocess))
        return NULL;
    /* Debugging information names the current folder. */
    if (toolchain->options->pipeline.line_marks || toolchain_has_flag(toolchain, "-g"))
        text_add(&description, path_absolute("."));
    return cache_key(description);
}

ObjectCache *objects_open(const Toolchain *toolchain, CFileList files) {
    if (!is_worth_caching(toolchain, files) || cache_folder("objects") == NULL)
        return NULL;
    const char *compiler = describe_compiler(toolchain);
    return compiler != NULL ? MAKE(ObjectCache, toolchain, compiler) : NULL;
}

const char *objects_entry(const ObjectCache *cache, CodeKind kind, const char *name, Text text) {
    Text key = {0};
    text_printf(&key, "%s %s", cache->compiler, cache_key(text));
    StringList command = toolchain_compile_command(cache->toolchain, kind, name, "");
    EACH (const char *, word, command)
        text_printf(&key, " %zu:%s", strlen(word), word);
    return text_format("objects/%s", cache_key(key));
}

/* It covers the entry's name too, so an entry that has another's contents is damaged. */
static Text checksum(const char *entry, Text object) {
    Text both = {0}, line = {0};
    text_printf(&both, "%s %s", entry, cache_key(object));
    text_printf(&line, "%s\n", cache_key(both));
    return line;
}

bool objects_fetch(const char *entry, const char *object) {
    Text contents = cache_read(entry);
    const char *newline = memchr(text_string(&contents), '\n', contents.length);
    if (newline == NULL)
        return false;
    size_t start = (size_t)(newline + 1 - contents.bytes);
    Text bytes = text_slice(contents, start, contents.length);
    if (!text_equal(text_slice(contents, 0, start), checksum(entry, bytes)))
        return false;
    output_write(object, bytes, false);
    return true;
}

void objects_store(const char *entry, const char *object) {
    if (access(object, R_OK) != 0)
        return;
    Text bytes = path_read(object), contents = checksum(entry, bytes);
    text_add_bytes(&contents, bytes.bytes, bytes.length);
    output_try_replace(cache_path(entry), contents);
}
