/* Lays out constants as C arrays of words, in OCaml's representation.
 *
 * A constant that the code mentions starts an array. The array also holds every constant that only
 * this one leads to. So a long list is one array, not a symbol for each cell. Neither the name of
 * an array nor its layout depends on which function uses it first, as an edit would change that.
 *
 * A C compiler spends a kilobyte of memory on each word of an initialiser, and gcc takes quadratic
 * time over round floats. So a large array is written as an image: hexadecimal text in string
 * literals, which the program decodes when it starts. */
#include <inttypes.h>

#include "backend/unit.h"
#include "cps/representation/graph.h"
#include "support/threshold.h"

enum { COMMENT_BYTES = 48, WORDS_PER_LINE = 6, MOST_INITIALISED_WORDS = THRESHOLD(4000) };

/* For the names of constants that have none in the source. */
enum { MOST_HASHED = 16, HASH_MODULUS = 16777213 };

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
    return constant->kind == VAR_STRING ? target_string_size(constant->text)
                                        : instr_block_words(constant->definition);
}

/* One word of a constant: a field, or if that is NULL some bits. */
typedef struct {
    const Var *field;
    uint64_t bits;
} Word;

typedef VECTOR(Word) WordList;

static WordList split_in_words(const Var *constant) {
    WordList words = {0};
    if (constant->kind == VAR_STRING) {
        for (int i = 0; i < words_of(constant); i++)
            PUSH(words, (Word){.bits = target_string_word(constant->text, i)});
        return words;
    }
    EACH (const Var *, field, constant->definition->args) {
        bool is_raw = field->kind == VAR_FLOAT || field->kind == VAR_WORD;
        uint64_t bits = (uint64_t)field->integer;
        PUSH(words, is_raw ? (Word){.bits = target_word(bits)} : (Word){.field = field});
        if (instr_field_words(constant->definition, field_index) == 2)
            PUSH(words, (Word){.bits = bits >> 32});
    }
    return words;
}

/* Initialisers. */

static const char *word_text(Unit *unit, Word word) {
    if (word.field != NULL)
        return unit_constant(unit, word.field);
    bool is_negative = word.bits >> (target_word_bits() - 1) != 0;
    return text_format("%s0x%" PRIx64, is_negative ? "(value)" : "", word.bits);
}

static void write_initialiser(Unit *unit, const char *heading, VarList members) {
    Text text = {0};
    EACH (const Var *, member, members) {
        bool is_string = member->kind == VAR_STRING;
        text_printf(&text, "\n    ML_HEADER(%d, %s),", words_of(member),
                    is_string ? "ML_STRING_TAG" : text_format("%d", member->definition->block.tag));
        WordList words = split_in_words(member);
        EACH (Word, word, words)
            text_printf(&text, "%s%s,", (word_index + 1) % WORDS_PER_LINE == 0 ? "\n    " : " ",
                        word_text(unit, word));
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
    Table other_numbers;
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
        image_add(image, target_word((uint64_t)field->integer * 2 + 1), ' ');
    } else if (address != NULL && address->array == image->array) {
        image_add(image, (uint64_t)address->offset, '&');
    } else {
        const char *other = unit_constant(image->unit, field);
        if (table_get(&image->other_numbers, name_of(other)) == NULL)
            text_printf(&image->others, "\n        %s,", other);
        image_add(image, (uint64_t)number_in(&image->other_numbers, name_of(other)), '#');
    }
}

static void write_image(Unit *unit, const char *heading, const Array *array, VarList members) {
    Image image = {.unit = unit, .array = array};
    EACH (const Var *, member, members) {
        bool is_string = member->kind == VAR_STRING;
        int tag = is_string ? ML_STRING_TAG : member->definition->block.tag;
        image_add(&image, target_header(words_of(member), tag), ' ');
        WordList words = split_in_words(member);
        EACH (Word, word, words)
            if (word.field != NULL)
                image_add_field(&image, word.field);
            else
                image_add(&image, word.bits, ' ');
    }
    const char *loader = text_format("load_%s", array->name);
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

typedef struct {
    Table *shared;
    Table seen;
    VarList blocks;
} Sharing;

static void note_mention(Sharing *sharing, Var *constant) {
    if (!needs_address(constant))
        return;
    if (table_get(&sharing->seen, constant) != NULL) {
        table_put(sharing->shared, constant, constant);
        return;
    }
    table_put(&sharing->seen, constant, constant);
    if (constant->kind == VAR_DATA)
        PUSH(sharing->blocks, constant);
}

static void note_use(Var **use, Block *block, void *sharing) {
    (void)block;
    note_mention(sharing, *use);
}

void find_shared_data(Linker *linker) {
    Sharing sharing = {.shared = &linker->shared_data};
    EACH (const Routine *, routine, linker->frames->routines)
        EACH (Block *, block, routine->function->blocks)
            block_each_use(block, note_use, &sharing);
    EACH (const Var *, block, sharing.blocks)
        EACH (Var *, field, block->definition->args)
            note_mention(&sharing, field);
}

/* It looks at no more than `*budget` constants. It stops at a string, so the line number that
 * follows the file's name in an Assert_failure does not count. */
static uint32_t hash_contents(const Var *constant, int *budget) {
    --*budget;
    if (constant->kind == VAR_STRING) {
        *budget = 0;
        return constant->text->hash;
    }
    if (constant->kind != VAR_DATA)
        return constant->kind == VAR_INT || constant->kind == VAR_FLOAT
                   ? (uint32_t)(constant->integer ^ constant->integer >> 32)
                   : 0;
    uint32_t hash = (uint32_t)constant->definition->block.tag + 1;
    for (int i = 0; i<constant->definition->args.count && * budget> 0; i++)
        hash = (hash ^ hash_contents(constant->definition->args.items[i], budget)) * 16777619U + 1;
    return hash;
}

static const char *word_for(const Var *constant) {
    if (constant->name != NULL)
        return c_word(constant->name);
    return text_format("%s_%06x", constant->kind == VAR_STRING ? "string" : "block",
                       hash_contents(constant, &(int){MOST_HASHED}) % HASH_MODULUS);
}

static void add_member(Linker *linker, VarList *members, Var *constant, Address *next) {
    table_put(&linker->addresses, constant, MAKE(Address, next->array, next->offset));
    next->offset += words_of(constant) + 1;
    PUSH(*members, constant);
}

static void lay_out(Unit *unit, const Var *root) {
    Linker *linker = unit->linker;
    Address next = {MAKE(Array, c_symbol(linker, "data", word_for(root), unit->owner), unit), 1};
    VarList members = {0};
    add_member(linker, &members, (Var *)root, &next);
    EACH (const Var *, member, members)
        if (member->kind == VAR_DATA)
            EACH (Var *, field, member->definition->args)
                if (needs_address(field) && table_get(&linker->shared_data, field) == NULL)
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
