/* Applies a format to its arguments. All but calling printers is done here, so that Printf adds
 * next to no code to a program. */
#include <inttypes.h>

#include "runtime/primitives/common.h"
#include "runtime/primitives/text/number_printer.h"

/* The constructors of Internal_format.pieces. Each holds the pieces after it in its last field. */
enum { PIECE_TEXT, PIECE_FLUSH, PIECE_CALL, PIECE_APPLY, PIECE_PRETTY, PIECE_COMPUTED };

enum { PRINTER_USUAL_ARITY = 16, PRINTER_USUAL_WIDTH = 1 << 24 };

typedef struct {
    const value *next_argument;
    bool is_pretty; /* for Format: each item is a piece of its own */
    value *last_link;
    bool has_raised;
} FormatPrinter;

static value printer_take(FormatPrinter *printer) {
    return *printer->next_argument++;
}

static void printer_link(FormatPrinter *printer, int tag, const value *fields, size_t count) {
    value piece = ml_alloc(count + 1, tag);
    for (size_t i = 0; i < count; i++)
        ML_FIELD(piece, i) = fields[i];
    ML_FIELD(piece, count) = ML_UNIT;
    *printer->last_link = piece;
    printer->last_link = &ML_FIELD(piece, count);
}

static void printer_end_text(FormatPrinter *printer) {
    if (ML_WORD_BITS == 32 && ml_scratch.length > ML_MAX_STRING_LENGTH) {
        ml_buffer_clear(&ml_scratch);
        ml_failwith("Buffer.add: cannot grow buffer");
        printer->has_raised = true;
        return;
    }
    printer_link(printer, PIECE_TEXT, &(value){ml_scratch_string()}, 1);
}

static void printer_add_piece(FormatPrinter *printer, int tag, const value *fields, size_t count) {
    if (ml_scratch.length > 0)
        printer_end_text(printer);
    printer_link(printer, tag, fields, count);
}

static void printer_refuse(FormatPrinter *printer, const char *message) {
    ml_invalid_argument(message);
    printer->has_raised = true;
}

/* Exhausting the scratch buffer would end the process. So a width or a precision that is huge is
 * first tried as the length of a string, which raises as OCaml does. */
static bool printer_has_room(FormatPrinter *printer, ml_directive directive) {
    int64_t width = directive.width < 0 ? -directive.width : directive.width;
    int64_t length = width > directive.precision ? width : directive.precision;
    if (length > PRINTER_USUAL_WIDTH && ml_bytes_create(ML_INT(length)) == ML_RAISED)
        printer->has_raised = true;
    return !printer->has_raised;
}

static void printer_add_string(value string) {
    ml_buffer_add(&ml_scratch, ML_BYTES(string), ml_length(string));
}

static void printer_add_quoted(const void *bytes, size_t length, char quote) {
    ml_buffer_add_char(&ml_scratch, quote);
    ml_buffer_add_escaped(&ml_scratch, bytes, length, quote);
    ml_buffer_add_char(&ml_scratch, quote);
}

/* Pads the text from `start` on. Zeros go after a sign, or else after 0x. */
static void printer_pad(ml_directive directive, size_t start) {
    size_t length = ml_scratch.length - start, position = start;
    size_t width = (size_t)(directive.width < 0 ? -directive.width : directive.width);
    if (width <= length)
        return;
    char filler = ' ';
    if (directive.width < 0 || directive.code & ML_FORMAT_LEFT) {
        position += length;
    } else if (directive.code & ML_FORMAT_ZEROS) {
        const char *text = ml_scratch.bytes + start;
        filler = '0';
        if (text[0] == '+' || text[0] == '-' || text[0] == ' ')
            position += 1;
        else if (length > 1 && (text[1] == 'x' || text[1] == 'X'))
            position += 2;
    }
    ml_buffer_insert(&ml_scratch, position, filler, width - length);
}

static void printer_convert(FormatPrinter *printer, ml_directive directive, value argument) {
    size_t start = ml_scratch.length;
    if (!printer_has_room(printer, directive))
        return;
    switch (directive.code & ML_FORMAT_LETTER) {
    case 's': printer_add_string(argument); break;
    case 'S': printer_add_quoted(ML_BYTES(argument), ml_length(argument), '"'); break;
    case 'c': ml_buffer_add_char(&ml_scratch, (char)ML_UNTAG(argument)); break;
    case 'C': printer_add_quoted(&(char){(char)ML_UNTAG(argument)}, 1, '\''); break;
    case 'b':
    case 'B': ml_buffer_add_text(&ml_scratch, argument == ML_TRUE ? "true" : "false"); break;
    case 'l':
    case 'L':
    case 'n':
    case 'N': ml_print_integer(&ml_scratch, (ml_directive){.code = 'u'}, ML_UNTAG(argument)); break;
    case '[': printer_refuse(printer, "Printf: bad conversion %["); return;
    default:
        if (ML_IS_INT(argument))
            ml_print_integer(&ml_scratch, directive, ML_UNTAG(argument));
        else if (ML_TAG(argument) == ML_CUSTOM_TAG)
            ml_print_integer(&ml_scratch, directive, ML_INT64(argument));
        else
            ml_print_float(&ml_scratch, directive, ML_FLOAT(argument));
    }
    printer_pad(directive, start);
}

static void printer_run(FormatPrinter *printer, value format);

/* Tells whether the directive gave text, rather than a piece of another kind. */
static bool printer_obey(FormatPrinter *printer, ml_directive directive, value operand) {
    int letter = directive.code & ML_FORMAT_LETTER;
    if (directive.code & ML_FORMAT_PRETTY) {
        value fields[] = {ML_INT(letter), ML_INT(directive.width), ML_INT(directive.precision),
                          operand};
        if (printer->is_pretty)
            printer_add_piece(printer, PIECE_PRETTY, fields, 4);
        else if (letter != ML_FORMAT_END_OF_NAME)
            printer_add_string(operand);
    } else if (directive.code & ML_FORMAT_SKIP || letter == 'r') {
        printer_refuse(printer, "Printf: bad conversion %_");
    } else if (letter == '!') {
        printer_add_piece(printer, PIECE_FLUSH, NULL, 0);
    } else if (letter == 't') {
        printer_add_piece(printer, PIECE_CALL, printer->next_argument++, 1);
    } else if (letter == 'a') {
        printer_add_piece(printer, PIECE_APPLY, printer->next_argument, 2);
        printer->next_argument += 2;
    } else if (letter == ML_FORMAT_COMPUTED) {
        size_t bytes = (size_t)directive.width * sizeof(value);
        value fields[] = {ML_FIELD(operand, 0), ml_copy_words(printer->next_argument, bytes, 0)};
        printer_add_piece(printer, PIECE_COMPUTED, fields, 2);
        printer->next_argument += directive.width;
    } else if (letter == '(') {
        printer_run(printer, printer_take(printer));
    } else if (letter == '{') {
        printer_take(printer);
        printer_add_string(operand);
        return true;
    } else {
        printer_convert(printer, directive, printer_take(printer));
        return true;
    }
    return false;
}

/* Recurses only as deep as %( nests in the type of the format. */
static void printer_run(FormatPrinter *printer, value format) {
    const value *item = &ML_FIELD(format, ML_FORMAT_FIRST_ITEM);
    const value *end = &ML_FIELD(format, ML_SIZE(format));
    while (item < end && !printer->has_raised) {
        if (!ML_IS_INT(*item)) {
            if (printer->is_pretty)
                printer_link(printer, PIECE_TEXT, item++, 1);
            else
                printer_add_string(*item++);
            continue;
        }
        ml_directive directive = {.code = (int)ML_UNTAG(*item++)};
        if (directive.code & (ML_FORMAT_HAS_WIDTH | ML_FORMAT_STAR_WIDTH))
            directive.width =
                ML_UNTAG(directive.code & ML_FORMAT_HAS_WIDTH ? *item++ : printer_take(printer));
        if (directive.code & ML_FORMAT_HAS_PRECISION)
            directive.precision = ML_UNTAG(*item++);
        if (directive.code & ML_FORMAT_STAR_PRECISION)
            directive.precision = imaxabs(ML_UNTAG(printer_take(printer)));
        value operand =
            directive.code & ML_FORMAT_HAS_OPERAND ? *item++ : ML_FIELD(format, ML_FORMAT_SOURCE);
        if (printer_obey(printer, directive, operand) && printer->is_pretty)
            printer_end_text(printer);
    }
}

value ml_format_apply(value format, value reversed_arguments, value is_pretty) {
    size_t arity = (size_t)ML_UNTAG(ML_FIELD(format, ML_FORMAT_ARITY));
    value usual[PRINTER_USUAL_ARITY], pieces = ML_UNIT;
    value *arguments = arity <= PRINTER_USUAL_ARITY ? usual : &ML_FIELD(ml_alloc(arity, 0), 0);
    for (size_t i = arity; i > 0; i--, reversed_arguments = ML_FIELD(reversed_arguments, 1))
        arguments[i - 1] = ML_FIELD(reversed_arguments, 0);
    FormatPrinter printer = {arguments, is_pretty == ML_TRUE, &pieces, false};
    printer_run(&printer, format);
    if (ml_scratch.length > 0)
        printer_end_text(&printer);
    return printer.has_raised ? ML_RAISED : pieces;
}
