/* Accented letters in names, and messages for the characters that OCaml has no use for. */
#include "frontend/syntax/characters.h"

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/unicode.h"

/* What word processors and web pages put in place of ASCII. */
typedef struct {
    uint32_t first, last;
    const char *name, *remedy;
} Lookalike;

static const Lookalike lookalikes[] = {
    {0x0000, 0x0000, "a NUL byte", "is this a binary file?"},
    {0x005C, 0x005C, "a backslash", "a function is written `fun x -> ...`"},
    {0x00A0, 0x00A0, "a no-break space", "replace it with a plain space"},
    {0x00AD, 0x00AD, "a soft hyphen", "delete it"},
    {0x00D7, 0x00D7, "a multiplication sign", "replace it with `*`"},
    {0x2000, 0x200A, "a typographic space", "replace it with a plain space"},
    {0x200B, 0x200F, "an invisible character", "delete it"},
    {0x2010, 0x2015, "a typographic dash", "replace it with `-`"},
    {0x2018, 0x201B, "a curly quote", "replace it with a straight quote, '"},
    {0x201C, 0x201F, "a curly quote", "replace it with a straight quote, \""},
    {0x2026, 0x2026, "an ellipsis", "a range of characters is written `'a' .. 'z'`"},
    {0x202F, 0x202F, "a no-break space", "replace it with a plain space"},
    {0x2192, 0x2192, "an arrow", "replace it with `->`"},
    {0x2212, 0x2212, "a minus sign", "replace it with `-`"},
    {0x3000, 0x3000, "an ideographic space", "replace it with a plain space"},
    {0xFEFF, 0xFEFF, "a byte-order mark", "delete it: one belongs only at the start of a file"},
    {0xFF01, 0xFF5E, "a full-width character", "replace it with its ASCII form"},
};

static bool is_capital(uint32_t code) {
    return (code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE && code != 0xD7) ||
           code == 0x152 || code == 0x160 || code == 0x178 || code == 0x17D || code == 0x1E9E;
}

static bool is_accented_lowercase(uint32_t code) {
    return (code >= 0xDF && code <= 0xFF && code != 0xF7) || code == 0x153 || code == 0x161 ||
           code == 0x17E;
}

AstName characters_name(Span word) {
    Text text = {0};
    for (Span rest = word; rest.start < rest.end;) {
        Character character = unicode_decode(rest.source->text + rest.start);
        if (character.code > 0x7F && !is_capital(character.code) &&
            !is_accented_lowercase(character.code))
            characters_reject(rest);
        unicode_add(&text, character.code);
        rest.start += character.length;
    }
    return (AstName){name_of(text_string(&text)), word};
}

bool characters_is_capitalised(Span word) {
    return is_capital(unicode_decode(word.source->text + word.start).code);
}

void characters_reject(Span span) {
    Character character = unicode_decode(span.source->text + span.start);
    span.end = span.start + character.length;
    for (int i = 0; i < COUNT_OF(lookalikes); i++) {
        if (character.code < lookalikes[i].first || character.code > lookalikes[i].last)
            continue;
        diagnostic_begin_error(span, "%s (U+%04X) is allowed only in strings and comments",
                               lookalikes[i].name, (unsigned)character.code);
        diagnostic_hint("%s", lookalikes[i].remedy);
        diagnostic_end_error();
    }
    diagnostic_error(span, "the character U+%04X is allowed only in strings and comments",
                     (unsigned)character.code);
}
