/* Parses the source of a format. As in OCaml, a conversion ignores a flag that it cannot use. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "runtime/primitives/text/format.h"

/* How deep %{ and %( may nest: the type of a format doubles with each %(. */
enum { FORMAT_MAX_DEPTH = 10 };

enum { FORMAT_END = -1, FORMAT_SET_BYTES = 32 };

typedef struct {
    ml_parsed_format *parsed;
    const char *source;
    size_t position, end;
    int64_t longest;
    int depth;
    size_t percent, letter; /* the positions of these in the latest conversion */
} FormatParser;

/* A text is held by its offset, because the buffer of texts moves as it grows. */
typedef struct {
    bool is_text;
    size_t offset;
    int64_t number;
} FormatStoredItem;

static bool format_parse_items(FormatParser *parser);

/* The messages are OCaml's, since Scanf.format_from_string raises them. */
static bool format_fail(FormatParser *parser, const char *message, ...) {
    va_list arguments;
    va_start(arguments, message);
    (void)vsnprintf(parser->parsed->error, sizeof parser->parsed->error, message, arguments);
    va_end(arguments);
    return false;
}

#define FORMAT_AT "at character number %zu, "

static bool format_fail_at_end(FormatParser *parser) {
    return format_fail(parser, FORMAT_AT "unexpected end of format", parser->end);
}

/* Refuses a flag of the conversion that is being read. */
static bool format_refuse(FormatParser *parser, char flag, int cause) {
    size_t length = parser->letter + 1 - parser->percent;
    return format_fail(parser, FORMAT_AT "'%c' is incompatible with '%c' in sub-format \"%.*s\"",
                       parser->percent, flag, cause, (int)length, parser->source + parser->percent);
}

/* Reading. */

static int format_peek(const FormatParser *parser) {
    return parser->position < parser->end ? (unsigned char)parser->source[parser->position]
                                          : FORMAT_END;
}

static int format_next(FormatParser *parser) {
    int next = format_peek(parser);
    if (next != FORMAT_END)
        parser->position++;
    return next;
}

static bool format_accept(FormatParser *parser, int wanted) {
    return format_peek(parser) == wanted && format_next(parser) == wanted;
}

static bool format_is_one_of(int character, const char *choices) {
    return character > 0 && strchr(choices, character) != NULL;
}

static bool format_at_digit(const FormatParser *parser) {
    return format_peek(parser) >= '0' && format_peek(parser) <= '9';
}

static bool format_parse_number(FormatParser *parser, int64_t *number) {
    for (*number = 0; format_at_digit(parser);) {
        *number = *number * 10 + (format_next(parser) - '0');
        if (*number > parser->longest)
            return format_fail(parser, "integer %" PRId64 " is greater than the limit %" PRId64,
                               *number, parser->longest);
    }
    return true;
}

/* Writing. */

static void format_add_number(FormatParser *parser, int64_t number) {
    ml_buffer_add(&parser->parsed->items, &(FormatStoredItem){.number = number},
                  sizeof(FormatStoredItem));
}

static void format_add_text(FormatParser *parser, const char *text, size_t length) {
    ml_parsed_format *parsed = parser->parsed;
    FormatStoredItem item = {true, parsed->texts.length, (int64_t)length};
    ml_buffer_add(&parsed->items, &item, sizeof item);
    ml_buffer_add(&parsed->texts, text, length);
}

static void format_add_directive(FormatParser *parser, ml_directive directive) {
    format_add_number(parser, directive.code);
    if (directive.code & ML_FORMAT_HAS_WIDTH)
        format_add_number(parser, directive.width);
    if (directive.code & ML_FORMAT_HAS_PRECISION)
        format_add_number(parser, directive.precision);
}

static void format_add_with_operand(FormatParser *parser, ml_directive directive,
                                    const char *operand, size_t length) {
    directive.code |= ML_FORMAT_HAS_OPERAND;
    format_add_directive(parser, directive);
    format_add_text(parser, operand, length);
}

static void format_expect(FormatParser *parser, const char *signature, int arguments) {
    ml_buffer_add_text(&parser->parsed->signature, signature);
    parser->parsed->arity += arguments;
}

/* Conversions. */

static int format_flag(int character) {
    switch (character) {
    case '-': return ML_FORMAT_LEFT;
    case '0': return ML_FORMAT_ZEROS;
    case '+': return ML_FORMAT_PLUS;
    case ' ': return ML_FORMAT_SPACE;
    case '#': return ML_FORMAT_ALTERNATE;
    default: return 0;
    }
}

/* Reads everything between the percent sign and the letter. */
static bool format_parse_modifiers(FormatParser *parser, ml_directive *directive) {
    if (format_accept(parser, '_'))
        directive->code |= ML_FORMAT_SKIP;
    while (format_flag(format_peek(parser)))
        directive->code |= format_flag(format_next(parser));
    if (directive->code & ML_FORMAT_LEFT)
        directive->code &= ~ML_FORMAT_ZEROS;
    if (format_accept(parser, '*')) {
        directive->code |= ML_FORMAT_STAR_WIDTH;
    } else if (format_at_digit(parser) || directive->code & ML_FORMAT_ZEROS) {
        directive->code |= ML_FORMAT_HAS_WIDTH;
        if (!format_parse_number(parser, &directive->width))
            return false;
    }
    if (!format_accept(parser, '.'))
        return true;
    if (format_accept(parser, '*')) {
        directive->code |= ML_FORMAT_STAR_PRECISION;
        return true;
    }
    bool has_minus = !format_accept(parser, '+') && format_accept(parser, '-');
    directive->code |= ML_FORMAT_HAS_PRECISION;
    if (!format_parse_number(parser, &directive->precision))
        return false;
    /* Where the precision stands for a missing width, its sign is that of the width. */
    if (has_minus && !(directive->code & (ML_FORMAT_HAS_WIDTH | ML_FORMAT_STAR_WIDTH)) &&
        format_is_one_of(format_peek(parser), "sSbB"))
        directive->code |= ML_FORMAT_LEFT;
    return true;
}

enum {
    FORMAT_ANY_WIDTH = ML_FORMAT_HAS_WIDTH | ML_FORMAT_STAR_WIDTH,
    FORMAT_ANY_PRECISION = ML_FORMAT_HAS_PRECISION | ML_FORMAT_STAR_PRECISION,
    FORMAT_ANY_STAR = ML_FORMAT_STAR_WIDTH | ML_FORMAT_STAR_PRECISION
};

/* For strings and booleans, a precision stands for a missing width. */
static ml_directive format_with_width_only(ml_directive directive) {
    if (!(directive.code & FORMAT_ANY_WIDTH)) {
        directive.width = directive.precision;
        if (directive.code & ML_FORMAT_HAS_PRECISION)
            directive.code |= ML_FORMAT_HAS_WIDTH;
        if (directive.code & ML_FORMAT_STAR_PRECISION)
            directive.code |= ML_FORMAT_STAR_WIDTH;
    }
    directive.code &= ~(FORMAT_ANY_PRECISION | ML_FORMAT_ZEROS);
    return directive;
}

static ml_directive format_bare(ml_directive directive) {
    return (ml_directive){.code = directive.code & (ML_FORMAT_LETTER | ML_FORMAT_SKIP)};
}

static bool format_refuse_star(FormatParser *parser, ml_directive directive) {
    int letter = directive.code & ML_FORMAT_LETTER;
    return !(directive.code & FORMAT_ANY_STAR) ||
           format_refuse(parser, '*',
                         directive.code & ML_FORMAT_SKIP && letter != 'c' ? '_' : letter);
}

/* Records the arguments of a conversion of one value. */
static bool format_expect_value(FormatParser *parser, ml_directive directive,
                                const char *signature) {
    if (directive.code & ML_FORMAT_SKIP)
        return format_refuse_star(parser, directive);
    if (directive.code & ML_FORMAT_STAR_WIDTH)
        format_expect(parser, "%i", 1);
    if (directive.code & ML_FORMAT_STAR_PRECISION)
        format_expect(parser, "%i", 1);
    format_expect(parser, signature, 1);
    return true;
}

static bool format_add_value(FormatParser *parser, ml_directive directive, const char *signature) {
    format_add_directive(parser, directive);
    return format_expect_value(parser, directive, signature);
}

static bool format_add_integer(FormatParser *parser, ml_directive directive,
                               const char *signature) {
    if (directive.code & FORMAT_ANY_PRECISION)
        directive.code &= ~ML_FORMAT_ZEROS;
    if (directive.code & ML_FORMAT_SKIP)
        directive.code &= ~FORMAT_ANY_PRECISION;
    return format_add_value(parser, directive, signature);
}

/* l, n and L give the size of an integer before its letter, and are counters elsewhere. */
static bool format_add_sized(FormatParser *parser, ml_directive directive, int size,
                             const char *signature) {
    if (!format_is_one_of(format_peek(parser), "diuxXo"))
        return format_add_value(parser, format_bare(directive), "%i");
    directive.code = (directive.code & ~ML_FORMAT_LETTER) | size | format_next(parser);
    return format_add_integer(parser, directive, signature);
}

/* Only a width of zero means something: look at the next character and leave it. */
static bool format_add_character(FormatParser *parser, ml_directive directive) {
    directive.code &= ~FORMAT_ANY_PRECISION;
    if (!format_refuse_star(parser, directive))
        return false;
    return format_add_value(parser, directive.width == 0 ? directive : format_bare(directive),
                            "%c");
}

static bool format_add_printer(FormatParser *parser, ml_directive directive, const char *signature,
                               int arguments) {
    if (directive.code & ML_FORMAT_SKIP)
        return format_refuse(parser, '_', directive.code & ML_FORMAT_LETTER);
    format_add_directive(parser, format_bare(directive));
    format_expect(parser, signature, arguments);
    return true;
}

/* One member of a set of characters, in which % and @ may be written after a percent sign. That
 * sign stands for itself only before one of `followers`. */
static bool format_parse_member(FormatParser *parser, int *member, const char *followers) {
    *member = format_next(parser);
    int next = format_peek(parser);
    if (*member == FORMAT_END || next == FORMAT_END)
        return format_fail_at_end(parser);
    if (*member == '%' && format_is_one_of(next, "%@"))
        *member = format_next(parser);
    else if (*member == '%' && !format_is_one_of(next, followers))
        return format_fail(
            parser,
            "'%%' alone is not accepted in character sets, use %%%% instead at position %zu.",
            parser->position - (*followers == '\0'));
    return true;
}

static bool format_add_set(FormatParser *parser, ml_directive directive) {
    unsigned char set[FORMAT_SET_BYTES] = {0};
    bool is_complement = format_accept(parser, '^');
    do {
        int low;
        if (!format_parse_member(parser, &low, "]-"))
            return false;
        int high = low;
        size_t dash = parser->position;
        if (!format_accept(parser, '-') || format_peek(parser) == ']')
            parser->position = dash;
        else if (!format_parse_member(parser, &high, ""))
            return false;
        for (int member = low; member <= high; member++)
            set[member / 8] |= (unsigned char)(1 << member % 8);
    } while (!format_accept(parser, ']'));
    for (int i = 0; is_complement && i < FORMAT_SET_BYTES; i++)
        set[i] = (unsigned char)~set[i];
    directive.code &= ~FORMAT_ANY_PRECISION;
    format_add_with_operand(parser, directive, (const char *)set, sizeof set);
    return format_refuse_star(parser, directive) && format_expect_value(parser, directive, "%s");
}

/* Moves past the "%}" or "%)" that closes a nested format. */
static bool format_find_closer(FormatParser *parser, int closer, int depth) {
    if (depth >= FORMAT_MAX_DEPTH)
        return format_fail(parser, "formats nest more than %d deep", FORMAT_MAX_DEPTH);
    while (format_peek(parser) != FORMAT_END) {
        if (format_next(parser) != '%')
            continue;
        bool is_skipped = format_accept(parser, '_');
        int letter = format_next(parser);
        if (letter == FORMAT_END)
            return format_fail_at_end(parser);
        if (format_is_one_of(letter, "{(") &&
            !format_find_closer(parser, letter == '{' ? '}' : ')', depth + 1))
            return false;
        if (!is_skipped && format_is_one_of(letter, "})"))
            return letter == closer ||
                   format_fail(parser, FORMAT_AT "character '%c' expected, read '%c'",
                               parser->position - 1, closer, letter);
    }
    return format_fail(parser, "unclosed sub-format, expected \"%%%c\" at character number %zu",
                       closer, parser->end);
}

/* %{ takes a format of the nested type. %( takes that format, and then its arguments. */
static void format_expect_nested(FormatParser *parser, ml_directive directive,
                                 const ml_parsed_format *nested) {
    bool substitutes = (directive.code & ML_FORMAT_LETTER) == '(';
    bool is_skipped = directive.code & ML_FORMAT_SKIP;
    if (!is_skipped)
        format_expect(parser, substitutes ? "%(" : "%{", 1);
    if (substitutes || !is_skipped)
        ml_buffer_add(&parser->parsed->signature, nested->signature.bytes,
                      nested->signature.length);
    if (!is_skipped)
        format_expect(parser, substitutes ? "%)" : "%}", 0);
    if (substitutes)
        parser->parsed->arity += nested->arity;
}

static void format_begin(ml_parsed_format *parsed) {
    *parsed = (ml_parsed_format){.arity = 0};
    ml_buffer_room(&parsed->signature, 0);
}

static bool format_add_nested(FormatParser *parser, ml_directive directive, int closer) {
    size_t start = parser->position;
    directive.code &= ~FORMAT_ANY_PRECISION;
    if (!format_find_closer(parser, closer, parser->depth) ||
        !format_refuse_star(parser, directive))
        return false;
    ml_parsed_format nested;
    format_begin(&nested);
    FormatParser inner = {.parsed = &nested,
                          .longest = parser->longest,
                          .source = parser->source,
                          .position = start,
                          .end = parser->position - 2,
                          .depth = parser->depth + 1};
    bool is_valid = format_parse_items(&inner);
    if (is_valid) {
        format_add_with_operand(parser, directive, nested.signature.bytes, nested.signature.length);
        format_expect_nested(parser, directive, &nested);
    } else {
        memcpy(parser->parsed->error, nested.error, sizeof nested.error);
    }
    ml_format_release(&nested);
    return is_valid;
}

static bool format_refuse_letter(FormatParser *parser, int letter) {
    if (!format_is_one_of(letter, "-+ #_"))
        return format_fail(parser, FORMAT_AT "invalid conversion \"%%%c\"", parser->letter, letter);
    return format_fail(
        parser, FORMAT_AT "flag '%c' is only allowed after the '%%', before padding and precision",
        parser->percent, letter);
}

static bool format_parse_conversion(FormatParser *parser) {
    ml_directive directive = {0};
    parser->percent = parser->position - 1;
    if (!format_parse_modifiers(parser, &directive))
        return false;
    parser->letter = parser->position;
    int letter = format_next(parser);
    if (letter == FORMAT_END)
        return format_fail_at_end(parser);
    directive.code |= letter;
    if (format_is_one_of(letter, "diuxXo"))
        return format_add_integer(parser, directive, "%i");
    if (format_is_one_of(letter, "feEgGFhH"))
        return format_add_value(parser, directive, "%f");
    if (format_is_one_of(letter, "sS"))
        return format_add_value(parser, format_with_width_only(directive), "%s");
    if (format_is_one_of(letter, "bB"))
        return format_add_value(parser, format_with_width_only(directive), "%B");
    switch (letter) {
    case 'l': return format_add_sized(parser, directive, ML_FORMAT_INT32, "%li");
    case 'L': return format_add_sized(parser, directive, ML_FORMAT_INT64, "%Li");
    case 'n': return format_add_sized(parser, directive, ML_FORMAT_NATIVEINT, "%ni");
    case 'N': return format_add_value(parser, format_bare(directive), "%i");
    case 'c': return format_add_character(parser, directive);
    case 'C': return format_add_value(parser, format_bare(directive), "%c");
    case 'a': return format_add_printer(parser, directive, "%a", 2);
    case 't': return format_add_printer(parser, directive, "%t", 1);
    case '!': format_add_directive(parser, (ml_directive){.code = '!'}); return true;
    case '[': return format_add_set(parser, directive);
    case '{': return format_add_nested(parser, directive, '}');
    case '(': return format_add_nested(parser, directive, ')');
    case ',': return true;
    case '%':
    case '@': format_add_text(parser, &(char){(char)letter}, 1); return true;
    case 'r':
        format_add_directive(parser, format_bare(directive));
        format_expect(parser, directive.code & ML_FORMAT_SKIP ? "%_r" : "%r", 0);
        return true;
    default: return format_refuse_letter(parser, letter);
    }
}

/* Directives of Format. */

static void format_skip_spaces(FormatParser *parser) {
    while (format_accept(parser, ' '))
        continue;
}

static bool format_parse_signed(FormatParser *parser, int64_t *number) {
    format_skip_spaces(parser);
    bool is_negative = format_accept(parser, '-');
    if (!format_at_digit(parser) || !format_parse_number(parser, number))
        return false;
    if (is_negative)
        *number = -*number;
    format_skip_spaces(parser);
    return true;
}

/* Reads "<width>", or "<width offset>" if `allows_offset`. Reads nothing if that is not there. */
static bool format_parse_sizes(FormatParser *parser, ml_directive *directive, bool allows_offset) {
    size_t start = parser->position;
    ml_directive sized = *directive;
    if (format_accept(parser, '<') && format_parse_signed(parser, &sized.width) &&
        (format_accept(parser, '>') ||
         (allows_offset && format_parse_signed(parser, &sized.precision) &&
          format_accept(parser, '>')))) {
        *directive = sized;
        return true;
    }
    parser->position = start;
    return false;
}

/* The name of a box or a tag runs from '<' to the first '>', and may hold conversions. */
static bool format_add_opening(FormatParser *parser, int letter) {
    const char *here = parser->source + parser->position;
    const char *last = format_peek(parser) == '<' && parser->depth < FORMAT_MAX_DEPTH
                           ? memchr(here, '>', parser->end - parser->position)
                           : NULL;
    int code = ML_FORMAT_PRETTY | letter | (last ? ML_FORMAT_HAS_WIDTH : 0);
    format_add_with_operand(parser, (ml_directive){.code = code, .width = 1}, here - 2, 2);
    if (last == NULL)
        return true;
    FormatParser name = *parser;
    name.end = parser->position = (size_t)(last + 1 - parser->source);
    name.depth++;
    if (!format_parse_items(&name))
        return false;
    format_add_directive(parser, (ml_directive){.code = ML_FORMAT_PRETTY | ML_FORMAT_END_OF_NAME});
    return true;
}

static bool format_parse_pretty(FormatParser *parser) {
    size_t start = parser->position - 1;
    ml_directive directive = {.code = ML_FORMAT_INDICATION};
    ml_directive size = {.code = '<' | ML_FORMAT_HAS_WIDTH};
    int letter = format_peek(parser);
    bool is_percent = letter == '%' && start + 2 < parser->end && parser->source[start + 2] == '%';
    if (letter == FORMAT_END || (letter == '%' && !is_percent)) {
        format_add_text(parser, "@", 1);
        return true;
    }
    if (format_parse_sizes(parser, &size, false)) {
        directive = size;
    } else if (format_is_one_of(format_next(parser), "[{")) {
        return format_add_opening(parser, letter);
    } else if (format_is_one_of(letter, ", ;")) {
        directive.code = ';' | ML_FORMAT_HAS_WIDTH | ML_FORMAT_HAS_PRECISION;
        directive.width = letter != ',';
        if (letter == ';')
            format_parse_sizes(parser, &directive, true);
    } else if (format_is_one_of(letter, "]}?\n.@%")) {
        directive.code = letter;
    }
    directive.code |= ML_FORMAT_PRETTY;
    format_add_with_operand(parser, directive, parser->source + start, parser->position - start);
    parser->position += is_percent;
    return true;
}

static bool format_parse_items(FormatParser *parser) {
    while (parser->position < parser->end) {
        size_t start = parser->position;
        while (format_peek(parser) != FORMAT_END && !format_is_one_of(format_peek(parser), "%@"))
            parser->position++;
        if (parser->position > start)
            format_add_text(parser, parser->source + start, parser->position - start);
        else if (!(format_next(parser) == '%' ? format_parse_conversion(parser)
                                              : format_parse_pretty(parser)))
            return false;
    }
    return true;
}

bool ml_format_parse(ml_parsed_format *parsed, const char *source, size_t length, int64_t longest) {
    FormatParser parser = {.parsed = parsed, .source = source, .end = length, .longest = longest};
    format_begin(parsed);
    if (format_parse_items(&parser))
        return true;
    ml_format_release(parsed);
    return false;
}

void ml_format_release(ml_parsed_format *parsed) {
    ml_buffer_release(&parsed->items);
    ml_buffer_release(&parsed->texts);
    ml_buffer_release(&parsed->signature);
}

size_t ml_format_item_count(const ml_parsed_format *parsed) {
    return parsed->items.length / sizeof(FormatStoredItem);
}

ml_format_item ml_format_item_at(const ml_parsed_format *parsed, size_t index) {
    FormatStoredItem item;
    memcpy(&item, parsed->items.bytes + index * sizeof item, sizeof item);
    return (ml_format_item){item.is_text ? parsed->texts.bytes + item.offset : NULL, item.number};
}
