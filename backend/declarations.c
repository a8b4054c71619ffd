/* Writes the declarations at the top of a C file: just those of the functions, primitives and
 * externals that its code mentions. It also writes the small adapters through which the runtime
 * calls a function with arguments from an array. */
#include "backend/unit.h"

void unit_declare(Unit *unit, const char *declaration) {
    const Name *line = name_of(declaration);
    if (table_get(&unit->declared, line) != NULL)
        return;
    table_put(&unit->declared, line, unit);
    text_printf(&unit->declarations, "%s\n", declaration);
}

const char *unit_function(Unit *unit, const Function *function) {
    Symbol *symbol = &unit->linker->functions[function->index];
    symbol->is_shared |= symbol->home != unit;
    table_put(&unit->functions, frames_routine(unit->linker->frames, function), symbol);
    return symbol->name;
}

const char *unit_primitive(Unit *unit, Primitive primitive) {
    const PrimitiveInfo *info = primitive_info(primitive);
    const char *name = text_format("ml_%s", info->name);
    if (primitive_is_inline(primitive))
        return name;
    Text line = {0};
    Rep result = info->effects & EFFECT_RAISES ? REP_VALUE : rep_of_kind(info->result);
    text_printf(&line, "%s %s(", c_type(result), name);
    for (int i = 0; i < info->arity; i++)
        text_printf(&line, "%s%s", i > 0 ? ", " : "", c_type(rep_of_kind(info->arguments[i])));
    text_add(&line, ");");
    unit_declare(unit, text_string(&line));
    return name;
}

static const char *external_type(OperandKind kind) {
    if (kind == KIND_NATIVE || kind == KIND_UNTAGGED)
        return "intptr_t";
    return kind == KIND_INT32 ? "int32_t" : c_type(rep_of_kind(kind));
}

static const char *external_prototype(const External *external, const char *declarator) {
    Text text = {0};
    text_printf(&text, "%s %s(", external_type(external->result), declarator);
    EACH (OperandKind, kind, external->arguments)
        text_printf(&text, "%s%s", kind_index > 0 ? ", " : "", external_type(kind));
    text_add(&text, ")");
    return text_string(&text);
}

/* OCaml lets one C function be declared in several ways. C has the first, and casts to the rest. A
 * header of libc may have declared it in yet another, so it goes by the name from ML_EXTERNAL. */
const char *unit_external(Unit *unit, const External *external) {
    const char *name = external->symbol->text;
    size_t valid = strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    if (valid != (size_t)external->symbol->length || valid == 0 || name[0] <= '9') {
        Text quoted = {0};
        text_add_quoted(&quoted, name, (size_t)external->symbol->length);
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the external %s is not the name of a C function",
                         text_string(&quoted));
    }
    const Name *type = name_of(external_prototype(external, "(*)"));
    const char *alias = text_format("ML_EXTERNAL(%s)", name);
    if (table_get(&unit->externals, external->symbol) == NULL) {
        table_put(&unit->externals, external->symbol, (void *)type);
        unit_declare(unit,
                     text_format("%s ML_LINKS_TO(%s);", external_prototype(external, alias), name));
    }
    if (table_get(&unit->externals, external->symbol) == type)
        return alias;
    return text_format("((%s)(void (*volatile)(void)){(void (*)(void))%s})", type->text, alias);
}

/* Reads an argument from the array `words`, and moves `*position` past it. */
static const char *take_argument(int *position, Rep rep) {
    const char *argument = c_load(rep, text_format("words[%d]", *position));
    *position += c_is_wide(rep) ? 2 : 1;
    return argument;
}

const char *unit_stub(Unit *unit, const External *external) {
    const char *callee = unit_external(unit, external);
    const char *name = table_get(&unit->stubs, name_of(callee));
    if (name != NULL)
        return name;
    name = c_symbol(unit->linker, "stub", c_word(external->symbol), unit->name);
    table_put(&unit->stubs, name_of(callee), (void *)name);
    Text arguments = {0};
    int position = 0;
    EACH (OperandKind, kind, external->arguments)
        text_printf(&arguments, "%s%s", kind_index > 0 ? ", " : "",
                    take_argument(&position, rep_of_kind(kind)));
    const char *call = text_format("%s(%s)", callee, text_string(&arguments));
    unit_declare(unit, text_format("static value %s(const value *words) { return %s; }", name,
                                   c_give_result(rep_of_kind(external->result), call)));
    return name;
}

const char *unit_invoker(Unit *unit, const Site *entry) {
    if (entry->scanned == entry->live.count && entry->scanned <= ML_MOST_INVOKED)
        return text_format("ml_invoke%d", entry->scanned);
    Text name = {0}, types = {0}, arguments = {0}, stores = {0};
    int extra = c_passing(entry->live, false).extra.count, position = 0;
    text_add(&name, "invoke_");
    EACH (const Var *, param, entry->live) {
        int slot = param_index - (ML_REGISTER_WORDS - 1);
        text_add_char(&name, *c_type(param->rep));
        const char *argument = take_argument(&position, param->rep);
        if (slot >= 0 && slot < extra) {
            text_printf(&stores, "    ml_extra[%d] = %s;\n", slot, argument);
            continue;
        }
        text_printf(&types, ", %s", c_type(param->rep));
        text_printf(&arguments, ", %s", argument);
    }
    unit_declare(unit,
                 text_format("static ml_result %s(ml_code code, value *hp, const value *words) {\n"
                             "%s    return ((ml_result(*)(value *%s))code)(hp%s);\n}",
                             text_string(&name), text_string(&stores), text_string(&types),
                             text_string(&arguments)));
    return text_string(&name);
}

const char *c_result_type(const Routine *routine) {
    return routine->is_plain ? c_type(routine->function->result) : "ml_result";
}

Passing c_passing(VarList vars, bool is_plain) {
    vars = in_frame_order(vars);
    int words = 0;
    EACH (const Var *, var, vars)
        words += var->rep != REP_FLOAT && !c_is_wide(var->rep);
    if (is_plain || words <= ML_REGISTER_WORDS)
        return (Passing){vars, NO_VARS};
    int first = ML_REGISTER_WORDS - 1, last = words - 1;
    return (Passing){var_append(var_slice(vars, 0, first), var_slice(vars, last, vars.count)),
                     var_slice(vars, first, last)};
}
