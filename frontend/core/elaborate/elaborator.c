/* What identifiers stand for, how functions are named, and the failures that carry a position. */
#include "frontend/core/elaborate/elaborator.h"

#include <ctype.h>

/* Past this length a function's name drops its outer parts, so that names stay linear in size. */
enum { MAX_NAME_LENGTH = 200 };

const Place *place_of_var(CoreVar *var) {
    return MAKE(Place, .var = var);
}

const Place *place_of_value(CoreStepList *steps, const char *name, Core *core) {
    return place_of_var(core_name(steps, name, core));
}

const Place *place_member(const Place *structure, int index) {
    if (!structure->has_members)
        return MAKE(Place, .parent = structure, .index = index);
    REQUIRE(index >= 0 && index < structure->members.count);
    return structure->members.items[index];
}

Core *place_read(const Place *place) {
    if (place->var != NULL)
        return core_variable(place->var);
    return core_get_field(place_read(place->parent),
                          (Field){place->index, FIELD_VALUE, place->is_mutable});
}

void define_ident(Elaborator *elaborator, const Ident *ident, const Place *place) {
    table_put(&elaborator->places, ident, (void *)place);
}

CoreVar *declare_ident(Elaborator *elaborator, const Ident *ident) {
    CoreVar *var = core_var(ident->name);
    define_ident(elaborator, ident, place_of_var(var));
    return var;
}

const Place *place_of_ident(Elaborator *elaborator, const Ident *ident) {
    const Place *place = table_get(&elaborator->places, ident);
    if (place != NULL)
        return place;
    if (!ident->is_unit)
        diagnostic_bug("%s is used before it is elaborated", ident->name->text);
    return place_of_unit(elaborator, ident);
}

static Naming naming_after(Naming outer, const char *separator, const char *name) {
    const char *prefix = outer.function->length > MAX_NAME_LENGTH ? ".." : outer.function->text;
    return (Naming){
        name_of(text_format("%s%s%s", prefix, prefix[0] == '\0' ? "" : separator, name)), false};
}

Naming naming_within(Naming outer, const Name *name) {
    bool is_operator = name->text[0] != '_' && ispunct((unsigned char)name->text[0]);
    return naming_after(outer, ".", is_operator ? text_format("(%s)", name->text) : name->text);
}

Naming naming_of_method(Naming outer, const Name *name) {
    return naming_after(outer, "#", name->text);
}

Naming naming_anonymous(Naming outer) {
    Naming inner = outer.is_anonymous ? outer : naming_after(outer, ".", "(fun)");
    inner.is_anonymous = true;
    return inner;
}

Core *raise_located(Span span, ml_predefined_exception exception) {
    Position position = span_position(span);
    CoreList location = CORE_LIST(core_string(span_short_path(span)), core_int(position.line),
                                  core_int(position.byte_column));
    return core_raise(span, exception, core_block(0, location));
}

Core *core_share(CoreStepList *steps, Core *core) {
    if (core->kind == CORE_CONSTANT && core->constant.kind != CONSTANT_STRING)
        return core;
    return core_variable(core_name(steps, "operand", core));
}

Core *core_again(const Core *shared) {
    return memory_copy(shared, sizeof *shared);
}
