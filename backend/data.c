/* Lays out constants as C arrays of words, in OCaml's representation.
 *
 * A constant that the code mentions starts an array. The array also holds every constant that this
 * one points to and that has no place yet. So a long list is one array, not a symbol for each cell.
 *
 * A C compiler spends a kilobyte of memory on each word of an initialiser, and gcc takes quadratic
 * time over round floats. So a large array is written as an image: hexadecimal text in string
 * literals, which the program decodes when it starts. */
#include <inttypes.h>

#include "backend/unit.h"

enum { COMMENT_BYTES = 48, WORDS_PER_LINE = 6, MOST_INITIALISED_WORDS = 4000 };

/* Strict C allows a string of 4,095 characters. */
enum { IMAGE_LINE_BYTES = 2000 };

typedef struct {
    const char *name;
    const Unit *home;
} Array;

typedef struct {
    Array *array;
    int offset; /* of the first field */
} Address;

#define EXCEPTION_NAME(name) #name,
static const char *const exception_names[] = {ML_PREDEFINED_EXCEPTIONS(EXCEPTION_NAME)};

static bool needs_address(const Var *constant) {
    return constant->kind == VAR_STRING ||
           (constant->kind == VAR_DATA && constant->definition->args.count > 0);
}

static int words_of(const Var *constant) {
    if (constant->kind == VAR_STRING)
        return (int)ML_STRING_WORDS(constant->text->length);
    return constant->definition->args.count;
}

/* A word of a string, with the padding in the last. */
static uint64_t string_word(const Name *text, int index) {
    uint64_t word = 0;
    for (int byte = 0; byte < 8 && 8 * index + byte < text->length; byte++)
        word |= (uint64_t)(unsigned char)text->text[8 * index + byte] << 8 * byte;
    if (index == (int)ML_STRING_WORDS(text->length) - 1)
        word |= (uint64_t)(7 - text->length % 8) << 56;
    return word;
}

/* Initialisers. */

static const char *bits_text(uint64_t bits) {
    return text_format("%s0x%" PRIx64, bits > INT64_MAX ? "(value)" : "", bits);
}

static const char *word_text(Unit *unit, const Var *member, int index) {
    if (member->kind == VAR_STRING)
        return bits_text(string_word(member->text, index));
    const Var *field = member->definition->args.items[index];
    return field->kind == VAR_FLOAT ? bits_text((uint64_t)field->integer)
                                    : unit_constant(unit, field);
}

static void write_initialiser(Unit *unit, const char *heading, VarList members) {
    Text text = {0};
    EACH (const Var *, member, members) {
        bool is_string = member->kind == VAR_STRING;
        text_printf(&text, "\n    ML_HEADER(%d, %s),", words_of(member),
                    is_string ? "ML_STRING_TAG" : text_format("%d", member->definition->block.tag));
        for (int i = 0; i < words_of(member); i++)
            text_printf(&text, "%s%s,", (i + 1) % WORDS_PER_LINE == 0 ? "\n    " : " ",
                        word_text(unit, member, i));
        if (is_string) {
            text_add_char(&text, ' ');
            c_add_comment(&text, text_format("%.*s", COMMENT_BYTES, member->text->text));
        }
    }
    text_printf(&unit->data, "%s = {%s\n};\n", heading, text_string(&text));
}

/* Images, in the form that ml_load_image reads. */

typedef struct {
    Unit *unit;
    const Array *array;
    Text lines, others;
    size_t line_start;
    int other_count;
} Image;

static void image_add(Image *image, uint64_t number, char mark) {
    if (image->lines.length - image->line_start > IMAGE_LINE_BYTES) {
        text_add(&image->lines, "\",\n        \"");
        image->line_start = image->lines.length;
    }
    text_printf(&image->lines, "%" PRIx64 "%c", number, mark);
}

static void image_add_field(Image *image, const Var *field) {
    const Address *address = table_get(&image->unit->linker->addresses, field);
    if (field->kind == VAR_INT) {
        image_add(image, (uint64_t)ML_INT(field->integer), ' ');
    } else if (field->kind == VAR_FLOAT || field->kind == VAR_WORD) {
        image_add(image, (uint64_t)field->integer, ' ');
    } else if (address != NULL && address->array == image->array) {
        image_add(image, (uint64_t)address->offset, '&');
    } else {
        text_printf(&image->others, "\n        %s,", unit_constant(image->unit, field));
        image_add(image, (uint64_t)image->other_count++, '#');
    }
}

static void write_image(Unit *unit, const char *heading, const Array *array, VarList members) {
    Image image = {.unit = unit, .array = array};
    EACH (const Var *, member, members) {
        bool is_string = member->kind == VAR_STRING;
        int tag = is_string ? ML_STRING_TAG : member->definition->block.tag;
        image_add(&image, (uint64_t)ML_HEADER(words_of(member), tag), ' ');
        for (int i = 0; i < words_of(member); i++)
            if (is_string)
                image_add(&image, string_word(member->text, i), ' ');
            else
                image_add_field(&image, member->definition->args.items[i]);
    }
    const char *loader = c_symbol(unit->linker, "data", name_of("load"));
    PUSH(unit->linker->loaders, loader);
    unit_declare(unit, text_format("void %s(void);", loader));
    text_printf(&unit->data,
                "%s;\nvoid %s(void) {\n"
                "    static const char *const lines[] = {\n        \"%s\",\n        NULL};\n"
                "    static const value others[] = {%s 0};\n"
                "    ml_load_image(%s, lines, others);\n}\n",
                heading, loader, text_string(&image.lines), text_string(&image.others),
                array->name);
}

/* Laying out. */

static void add_member(Linker *linker, VarList *members, Var *constant, Address *next) {
    if (!needs_address(constant) || table_get(&linker->addresses, constant) != NULL)
        return;
    table_put(&linker->addresses, constant, MAKE(Address, next->array, next->offset));
    next->offset += words_of(constant) + 1;
    PUSH(*members, constant);
}

static void lay_out(Unit *unit, const Var *root) {
    Linker *linker = unit->linker;
    const Name *name = root->name != NULL ? root->name : unit->owner;
    Address next = {MAKE(Array, .name = c_symbol(linker, "data", name), .home = unit), 1};
    VarList members = {0};
    add_member(linker, &members, (Var *)root, &next);
    EACH (const Var *, member, members)
        if (member->kind == VAR_DATA)
            EACH (Var *, field, member->definition->args)
                add_member(linker, &members, field, &next);

    int words = next.offset - 1;
    const char *heading = text_format(
        "%svalue %s[%d]", linker->options.max_files == 1 ? "static " : "", next.array->name, words);
    if (words > MOST_INITIALISED_WORDS)
        write_image(unit, heading, next.array, members);
    else
        write_initialiser(unit, heading, members);
}

static const char *element_of(Unit *unit, const Var *constant, int index) {
    if (!needs_address(constant))
        return text_format("ml_empty_blocks[%d]", constant->definition->block.tag + 1);
    if (table_get(&unit->linker->addresses, constant) == NULL)
        lay_out(unit, constant);
    const Address *address = table_get(&unit->linker->addresses, constant);
    const Array *array = address->array;
    if (array->home != unit)
        unit_declare(unit, text_format("extern value %s[];", array->name));
    return text_format("%s[%d]", array->name, address->offset + index);
}

const char *unit_static_field(Unit *unit, const Var *data, int index) {
    return index < words_of(data) ? element_of(unit, data, index) : NULL;
}

const char *unit_constant(Unit *unit, const Var *constant) {
    switch (constant->kind) {
    case VAR_INT: return text_format("ML_INT(%" PRId64 ")", constant->integer);
    case VAR_WORD: return text_format("(int64_t)%s", c_word_literal(constant->integer));
    case VAR_FLOAT: return c_float_literal(constant->real);
    case VAR_EXCEPTION: return text_format("ML_EXCEPTION(%s)", exception_names[constant->integer]);
    case VAR_SYMBOL: return text_format("(value)&%s", constant->text->text);
    case VAR_CODE: return text_format("(value)%s", unit_function(unit, constant->function));
    case VAR_STRING:
    case VAR_DATA: return text_format("(value)&%s", element_of(unit, constant, 0));
    case VAR_LOCAL: break;
    }
    UNREACHABLE();
}
