/* Reducing what objdump prints of an object to the part that only its source decides.
 *
 * The numbers in the names of symbols depend on what else the compiler did in the same run, and
 * they decide the order of the constants. So they are dropped, and all but the code is sorted. The
 * table of frames, which ends the data and holds source positions, is left out. */
#include "driver/sources/fingerprint.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "driver/system/cache.h"
#include "driver/system/process.h"
#include "support/memory.h"
#include "support/path.h"

/* A line of contents is an offset, then two words of this many characters, each two groups. */
enum { WORD_BYTES = 8, WORD_CHARACTERS = 18 };

typedef struct {
    Text code;
    StringList data;
    unsigned long long data_end;
} Fingerprint;

/* The offset that may follow a symbol goes too. */
static const char *without_numbers(const char *symbol) {
    Text text = {0};
    while (*symbol != '\0' && *symbol != '+') {
        text_add_char(&text, *symbol);
        if (*symbol++ == '_')
            symbol += strspn(symbol, "0123456789");
    }
    return text_string(&text);
}

static void add_piece(Fingerprint *print, const char *section, unsigned long long offset,
                      const char *piece) {
    if (text_starts_with(section, ".text"))
        text_printf(&print->code, "%s\n", piece);
    else if (!text_starts_with(section, ".data") || offset < print->data_end)
        PUSH(print->data, piece);
}

static void add_contents(Fingerprint *print, const char *section, const char *line) {
    char *words;
    unsigned long long offset = strtoull(line, &words, 16);
    for (size_t i = 0; i < 2 && strlen(words) >= (i + 1) * WORD_CHARACTERS; i++)
        if (words[i * WORD_CHARACTERS + 1] != ' ')
            add_piece(print, section, offset + i * WORD_BYTES,
                      memory_copy_string(words + i * WORD_CHARACTERS, WORD_CHARACTERS));
}

static int compare_strings(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static const char *after(const char *line, const char *prefix) {
    return text_starts_with(line, prefix) ? text_format("%s", line + strlen(prefix)) : NULL;
}

static void add_lines(Fingerprint *print, StringList lines) {
    const char *relocated = NULL, *shown = NULL;
    EACH (const char *, line, lines) {
        char *rest;
        unsigned long long offset = strtoull(line, &rest, 16);
        if (!isxdigit((unsigned char)line[line[0] == ' ']) || *rest != ' ') {
            relocated = text_starts_with(line, "OFFSET") ? relocated
                                                         : after(line, "RELOCATION RECORDS FOR [");
            shown = after(line, "Contents of section ");
        } else if (shown != NULL) {
            add_contents(print, shown, line);
        } else if (relocated != NULL) {
            add_piece(print, relocated, offset, without_numbers(rest));
        } else if (strstr(line, "__frametable") != NULL && strstr(line, ".data") != NULL) {
            print->data_end = offset;
        }
    }
}

const Name *object_fingerprint(const char *path) {
    if (path_find_command("objdump") == NULL)
        return NULL;
    Outcome dump =
        process_ask(STRINGS("env", "LC_ALL=C", "objdump", "-t", "-r", "-s", "-j", ".text", "-j",
                            ".data", "-j", ".rodata", "-j", ".rodata.cst8", path),
                    true);
    Fingerprint print = {.data_end = UINT64_MAX};
    add_lines(&print, text_split(text_string(&dump.output), '\n'));
    if (dump.status != 0 || print.code.length == 0 || print.data.count == 0)
        return NULL;
    qsort(print.data.items, (size_t)print.data.count, sizeof *print.data.items, compare_strings);
    EACH (const char *, piece, print.data)
        text_printf(&print.code, "%s\n", piece);
    return cache_digest(print.code);
}
