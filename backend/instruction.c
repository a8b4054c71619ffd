/* Writes variables and straight-line instructions as C. */
#include "backend/writer.h"
#include "cps/representation/origins.h"

void write_margin(Writer *writer) {
    origin_mark(writer->out,
                writer->origin != ORIGIN_NONE ? writer->origin : writer->function_origin);
}

void write_line(Writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_margin(writer);
    text_add(writer->out, "    ");
    text_vprintf(writer->out, format, arguments);
    text_add_char(writer->out, '\n');
    va_end(arguments);
}

bool is_parameter(const Writer *writer, const Var *var) {
    return var->block == writer->routine->function->entry && var->definition == NULL;
}

/* The number at the end keeps a name apart from C's keywords and from the runtime's names, and a
 * first letter in lower case keeps it apart from macros. */
const char *c_local(Writer *writer, const Var *var) {
    const char *name = table_get(&writer->names, var);
    if (name == NULL) {
        const char *word = c_word(var->name);
        bool needs_prefix = word[0] < 'a' || strncmp(word, "ml_", 3) == 0 ||
                            strncmp(word, "fn_", 3) == 0 || strncmp(word, "data_", 5) == 0 ||
                            strncmp(word, "sites_", 6) == 0 || strncmp(word, "stub_", 5) == 0 ||
                            strncmp(word, "save_", 5) == 0 || strncmp(word, "places_", 7) == 0;
        name =
            text_format("%s%s_%d", needs_prefix ? "v" : "", word, writer->names.entries.count + 1);
        table_put(&writer->names, var, (void *)name);
        if (!is_parameter(writer, var) && table_get(&writer->is_kept, var) == NULL)
            PUSH(writer->locals, (Var *)var);
    }
    return name;
}

const char *c_var(Writer *writer, const Var *var) {
    if (var_is_constant(var))
        return unit_constant(writer->unit, var);
    const char *name = c_local(writer, var);
    return table_get(&writer->is_kept, var) != NULL ? text_format("kept.%s", name) : name;
}

const char *c_arguments(Writer *writer, VarList vars) {
    Text text = {0};
    EACH (const Var *, var, vars)
        text_printf(&text, "%s%s", var_index > 0 ? ", " : "", c_var(writer, var));
    return text_string(&text);
}

static bool has_domains(const Writer *writer) {
    return writer->unit->linker->frames->has_domains;
}

const char *c_primitive(Writer *writer, Primitive primitive, VarList args) {
    const char *name = unit_primitive(writer->unit, primitive);
    bool is_alone = has_domains(writer) && (primitive_info(primitive)->effects & EFFECT_SHARED);
    return text_format(is_alone ? "ML_ALONE(%s(%s))" : "%s(%s)", name, c_arguments(writer, args));
}

static const char *c_field(Writer *writer, const Var *block, int index) {
    const char *known =
        block->kind == VAR_DATA ? unit_static_field(writer->unit, block, index) : NULL;
    return known != NULL ? known : text_format("ML_FIELD(%s, %d)", c_var(writer, block), index);
}

/* The word at which a field starts. Only floats come before a float. */
static int word_of_field(int index, Rep rep) {
    return rep == REP_FLOAT ? index * target_float_words() : index;
}

static void write_assignment(Writer *writer, const Var *result, const char *expression) {
    if (result->uses > 0)
        write_line(writer, "%s = %s;", c_var(writer, result), expression);
    else
        write_line(writer, "(void)%s;", expression);
}

/* The runtime allocates from ml_hp. */
static void write_allocating(Writer *writer, const Var *result, const char *expression) {
    writer->uses_hp = true;
    write_line(writer, "ml_hp = hp;");
    write_assignment(writer, result, expression);
    write_line(writer, "hp = ml_hp;");
}

static void write_block(Writer *writer, const Instr *instr) {
    int size = instr_block_words(instr), word = 0;
    const char *shape = text_format("(%d, %d)", size, instr->block.tag);
    writer->uses_hp = true;
    if (size > ML_LARGEST_INLINE_BLOCK)
        write_allocating(writer, instr->result, text_format("ml_alloc%s", shape));
    else
        write_assignment(writer, instr->result, text_format("ML_NEW%s", shape));
    EACH (const Var *, field, instr->args) {
        int width = instr_field_words(instr, field_index);
        Rep rep = field->rep == REP_WORD && width == 1 ? REP_VALUE : field->rep;
        const char *target = c_field(writer, instr->result, word);
        write_line(writer, "%s;", c_store(rep, target, c_var(writer, field)));
        word += width;
    }
}

/* A raw integer is in a cell of static data, or else in a box, which may be of any of the kinds. */
static void write_get_field(Writer *writer, const Instr *instr) {
    const Var *source = instr->args.items[0];
    Rep rep = instr->result->rep;
    bool is_cell = source->kind == VAR_DATA && source->definition->block.tag != ML_CUSTOM_TAG;
    if (c_is_wide(rep) && rep == REP_WORD && !is_cell) {
        write_assignment(writer, instr->result, text_format("ML_INT64(%s)", c_var(writer, source)));
        return;
    }
    const char *word = c_field(writer, source, word_of_field(instr->field.index, rep));
    if (instr->field.is_mutable && has_domains(writer) && !c_is_wide(rep))
        word = text_format("ML_LOAD(%s)", word);
    write_assignment(writer, instr->result, c_load(rep, word));
}

static void write_set_field(Writer *writer, const Instr *instr) {
    const Var *content = instr->args.items[1];
    Rep rep = content->rep;
    const char *target =
        c_field(writer, instr->args.items[0], word_of_field(instr->field.index, rep));
    const char *text = c_var(writer, content);
    const char *barrier = instr->args.items[0]->kind == VAR_DATA ? "ML_STORE_STATIC" : "ML_STORE";
    if (instr->field.kind == FIELD_VALUE && !var_is_immediate(content) && !var_is_constant(content))
        write_line(writer, "%s(&%s, %s);", writer->routine->is_hot ? barrier : "ml_store", target,
                   text);
    else if (has_domains(writer) && !c_is_wide(rep))
        write_line(writer, "ML_SET(%s, %s);", target, c_words(rep, text));
    else
        write_line(writer, "%s;", c_store(rep, target, text));
}

void write_instr(Writer *writer, const Instr *instr) {
    writer->origin = instr->origin;
    switch (instr->op) {
    case OP_MOVE:
        write_assignment(writer, instr->result, c_var(writer, instr->args.items[0]));
        break;
    case OP_PRIMITIVE: {
        const char *call = c_primitive(writer, instr->primitive, instr->args);
        if (primitive_info(instr->primitive)->effects & EFFECT_ALLOCATES)
            write_allocating(writer, instr->result, call);
        else
            write_assignment(writer, instr->result, call);
        break;
    }
    case OP_EXTERNAL: {
        const char *name = unit_external(writer->unit, instr->external);
        write_assignment(writer, instr->result,
                         text_format("%s(%s)", name, c_arguments(writer, instr->args)));
        break;
    }
    case OP_BLOCK: write_block(writer, instr); break;
    case OP_FIELD: write_get_field(writer, instr); break;
    case OP_SET_FIELD: write_set_field(writer, instr); break;
    case OP_KEEP:
        EACH (const Var *, kept, instr->args)
            write_line(writer, "(void)%s;", c_var(writer, kept));
        break;
    case OP_TRACE:
        write_line(writer, "ml_trace_%s(%s);", instr->trace.kind == RAISE_AGAIN ? "again" : "start",
                   unit_place(writer->unit, instr->trace.place));
        break;
    case OP_FUNCTIONS: UNREACHABLE();
    }
}
