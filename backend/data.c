/* Lays out static data as C arrays of words.
 *
 * A constant that code mentions starts an array, which also holds all that it reaches and that has
 * no place yet. A long list is then one array, not a symbol for each cell. */
#include <inttypes.h>

#include "backend/unit.h"

enum { COMMENT_BYTES = 48, WORDS_PER_LINE = 6 };

typedef struct {
    Symbol *array;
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

static void write_string(Text *out, const Name *text) {
    int words = (int)ML_STRING_WORDS(text->length);
    text_printf(out, "ML_HEADER(%d, ML_STRING_TAG),", words);
    for (int i = 0; i < words; i++) {
        uint64_t word = 0;
        for (int byte = 0; byte < 8 && 8 * i + byte < text->length; byte++)
            word |= (uint64_t)(unsigned char)text->text[8 * i + byte] << 8 * byte;
        if (i == words - 1)
            word |= (uint64_t)(7 - text->length % 8) << 56;
        text_printf(out, "%s%s0x%" PRIx64 ",",
                    i % WORDS_PER_LINE == WORDS_PER_LINE - 1 ? "\n    " : " ",
                    word > INT64_MAX ? "(value)" : "", word);
    }
    text_add_char(out, ' ');
    c_add_comment(out, text_format("%.*s", COMMENT_BYTES, text->text));
}

static void write_block(Unit *unit, Text *out, const Instr *block) {
    text_printf(out, "ML_HEADER(%d, %d),", block->args.count, block->block.tag);
    EACH (const Var *, field, block->args) {
        const char *word =
            field->kind == VAR_FLOAT ? c_word_literal(field->integer) : unit_constant(unit, field);
        text_printf(out, "%s%s,",
                    field_index % WORDS_PER_LINE == WORDS_PER_LINE - 1 ? "\n    " : " ", word);
    }
}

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
    Address next = {MAKE(Symbol, .name = c_symbol(linker, "data", name), .home = unit), 1};
    VarList members = {0};
    add_member(linker, &members, (Var *)root, &next);
    EACH (const Var *, member, members)
        if (member->kind == VAR_DATA)
            EACH (Var *, field, member->definition->args)
                add_member(linker, &members, field, &next);

    Text array = {0};
    text_printf(&array, "%svalue %s[%d] = {", linker->options.max_files == 1 ? "static " : "",
                next.array->name, next.offset - 1);
    EACH (const Var *, member, members) {
        text_add(&array, "\n    ");
        if (member->kind == VAR_STRING)
            write_string(&array, member->text);
        else
            write_block(unit, &array, member->definition);
    }
    text_printf(&unit->data, "%s\n};\n", text_string(&array));
}

static const char *element_of(Unit *unit, const Var *constant, int index) {
    if (!needs_address(constant))
        return text_format("ml_empty_blocks[%d]", constant->definition->block.tag + 1);
    if (table_get(&unit->linker->addresses, constant) == NULL)
        lay_out(unit, constant);
    const Address *address = table_get(&unit->linker->addresses, constant);
    if (address->array->home != unit)
        unit_declare(unit, text_format("extern value %s[];", address->array->name));
    return text_format("%s[%d]", address->array->name, address->offset + index);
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
