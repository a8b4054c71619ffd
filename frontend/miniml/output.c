/* The printer of a program's value: one Core function for each distinct part of its type.
 *
 * Each takes the value, and whether it is an operand and so may need parentheses. */
#include "frontend/miniml/output.h"

#include "frontend/core/build.h"
#include "support/diagnostic.h"

typedef struct {
    CoreStepList *steps;
    Table functions; /* from a type to the CoreVar of its printer */
    bool lazy;
} Output;

static const Span nowhere;

Core *mini_is_zero(Core *number) {
    return CORE_PRIM(nowhere, same, number, core_int(0));
}

Core *mini_is_left(Core *injection) {
    return mini_is_zero(CORE_PRIM(nowhere, block_tag, injection));
}

Core *mini_force(Core *thunk) {
    return core_apply(nowhere, thunk, CORE_LIST(core_unit()));
}

Core *mini_component(Core *block, int index, bool lazy) {
    return lazy ? mini_force(core_field(block, index)) : core_field(block, index);
}

static Core *standard_output(void) {
    return CORE_PRIM(nowhere, channel_standard, core_int(1));
}

static Core *write_text(const char *text) {
    return CORE_PRIM(nowhere, channel_write_string, standard_output(), core_string(text));
}

static Core *in_order(CoreList actions) {
    CoreStepList steps = {0};
    EACH (Core *, action, actions)
        core_add_let(&steps, NULL, action);
    return core_sequence(steps, core_unit());
}

static Core *parenthesised_if(CoreVar *condition, Core *action) {
    return in_order(CORE_LIST(core_if(core_variable(condition), write_text("("), core_unit()),
                              action,
                              core_if(core_variable(condition), write_text(")"), core_unit())));
}

static CoreVar *define(Output *output, CoreVar *function, CoreVarList parameters, Core *body) {
    CoreDefinitionList definitions = {0};
    PUSH(definitions,
         (CoreDefinition){function, core_function(nowhere, function->name, parameters, body)});
    core_add_functions(output->steps, definitions);
    return function;
}

static Core *call_printer(CoreVar *function, Core *value, bool is_operand) {
    return core_apply(nowhere, core_variable(function), CORE_LIST(value, core_bool(is_operand)));
}

static Core *print_nat(CoreVar *self, CoreVar *number, CoreVar *is_operand) {
    Core *predecessor = CORE_PRIM(nowhere, int_sub, core_variable(number), core_int(1));
    Core *successor = in_order(CORE_LIST(write_text("s "), call_printer(self, predecessor, true)));
    return core_if(mini_is_zero(core_variable(number)), write_text("z"),
                   parenthesised_if(is_operand, successor));
}

/* Prints the digits of a number that is not positive: the least integer has no opposite. */
static CoreVar *define_digits(Output *output) {
    CoreVar *self = core_temporary("print_digits");
    CoreVar *number = core_temporary("number");
    Core *leading = CORE_PRIM(nowhere, int_div, core_variable(number), core_int(10));
    Core *last = CORE_PRIM(nowhere, int_mod, core_variable(number), core_int(10));
    Core *body = in_order(CORE_LIST(
        core_if(CORE_PRIM(nowhere, int_less, core_variable(number), core_int(-9)),
                core_apply(nowhere, core_variable(self), CORE_LIST(leading)), core_unit()),
        CORE_PRIM(nowhere, channel_write_byte, standard_output(),
                  CORE_PRIM(nowhere, int_sub, core_int('0'), last))));
    return define(output, self, CORE_VARS(number), body);
}

static Core *print_int(Output *output, CoreVar *number, CoreVar *is_operand) {
    CoreVar *digits = define_digits(output);
    Core *negative = core_apply(nowhere, core_variable(digits), CORE_LIST(core_variable(number)));
    Core *opposite = CORE_PRIM(nowhere, int_neg, core_variable(number));
    return core_if(CORE_PRIM(nowhere, int_less, core_variable(number), core_int(0)),
                   parenthesised_if(is_operand, in_order(CORE_LIST(write_text("-"), negative))),
                   core_apply(nowhere, core_variable(digits), CORE_LIST(opposite)));
}

static CoreVar *printer_of(Output *output, MiniType *type);

static Core *print_field(Output *output, CoreVar *block, int index, MiniType *type,
                         const char *before, bool is_operand) {
    Core *component = mini_component(core_variable(block), index, output->lazy);
    return core_let(NULL, write_text(before),
                    call_printer(printer_of(output, type), component, is_operand));
}

static Core *print_pair(Output *output, CoreVar *pair, const MiniType *type) {
    Core *first = print_field(output, pair, 0, type->left, "<", false);
    Core *second = print_field(output, pair, 1, type->right, ", ", false);
    return in_order(CORE_LIST(first, second, write_text(">")));
}

static Core *print_injection(Output *output, CoreVar *injection, const MiniType *type) {
    Core *left = print_field(output, injection, 0, type->left, "inl ", true);
    Core *right = print_field(output, injection, 0, type->right, "inr ", true);
    return core_if(mini_is_left(core_variable(injection)), left, right);
}

static Core *printer_body(Output *output, MiniType *type, CoreVar *self, CoreVar *value,
                          CoreVar *is_operand) {
    switch (type->kind) {
    case MINI_NAT: return print_nat(self, value, is_operand);
    case MINI_INT: return print_int(output, value, is_operand);
    case MINI_BOOL: return core_if(core_variable(value), write_text("true"), write_text("false"));
    case MINI_PRODUCT: return print_pair(output, value, type);
    case MINI_SUM: return parenthesised_if(is_operand, print_injection(output, value, type));
    case MINI_ARROW: return write_text("<fun>");
    case MINI_VARIABLE: return core_unit(); /* no closed value has every type */
    }
    UNREACHABLE();
}

static CoreVar *printer_of(Output *output, MiniType *type) {
    type = mini_type_resolve(type);
    CoreVar *function = table_get(&output->functions, type);
    if (function != NULL)
        return function;
    function = core_temporary("print");
    table_put(&output->functions, type, function);
    CoreVar *value = core_temporary("value");
    CoreVar *is_operand = core_temporary("is_operand");
    Core *body = printer_body(output, type, function, value, is_operand);
    return define(output, function, CORE_VARS(value, is_operand), body);
}

Core *mini_output(CoreStepList *steps, CoreVar *value, MiniType *type, bool lazy) {
    Output output = {steps, .lazy = lazy};
    return core_let(NULL, call_printer(printer_of(&output, type), core_variable(value), false),
                    CORE_PRIM(nowhere, channel_write_line, standard_output(), core_string("")));
}
