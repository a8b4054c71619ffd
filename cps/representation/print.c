/* Writes CPS as text. */
#include "cps/representation/print.h"

#include <inttypes.h>

#include "cps/representation/graph.h"
#include "cps/representation/origins.h"

/* How much of a static block is shown. */
enum { SHOWN_DEPTH = 3 };

static const char *label_of(Printer *printer, const void *thing, const Name *name) {
    const char *label = table_get(&printer->labels, thing);
    if (label == NULL) {
        label = text_format("%s/%d", name != NULL ? name->text : "", printer->labels.entries.count);
        table_put(&printer->labels, thing, (void *)label);
    }
    return label;
}

static void print_var_to(Printer *printer, const Var *var, int depth) {
    Text *out = printer->out;
    switch (var->kind) {
    case VAR_LOCAL:
    case VAR_CODE:
        if (var->function != NULL)
            text_add(out, label_of(printer, var->function, var->function->name));
        else
            text_add(out, label_of(printer, var, var->name));
        break;
    case VAR_INT: text_printf(out, "%" PRId64, var->integer); break;
    case VAR_WORD: text_printf(out, "#%" PRId64, var->integer); break;
    case VAR_FLOAT: text_printf(out, "#%.17g", var->real); break;
    case VAR_STRING: text_add_quoted(out, var->text->text, (size_t)var->text->length); break;
    case VAR_EXCEPTION: text_printf(out, "exception%" PRId64, var->integer); break;
    case VAR_SYMBOL: text_printf(out, "&%s", var->text->text); break;
    case VAR_DATA:
        if (var->definition->block.is_mutable || depth == 0) {
            text_printf(out, "static%s", label_of(printer, var, NULL));
            break;
        }
        text_printf(out, "[%d:", var->definition->block.tag);
        EACH (const Var *, field, var->definition->args) {
            text_add_char(out, ' ');
            print_var_to(printer, field, depth - 1);
        }
        text_add_char(out, ']');
        break;
    }
}

static void print_var(Printer *printer, const Var *var) {
    print_var_to(printer, var, SHOWN_DEPTH);
}

void print_vars(Printer *printer, VarList vars) {
    text_add_char(printer->out, '(');
    EACH (const Var *, var, vars) {
        text_add(printer->out, var_index > 0 ? ", " : "");
        print_var(printer, var);
    }
    text_add_char(printer->out, ')');
}

void print_margin(Printer *printer, int origin) {
    origin_mark(printer->out, origin != ORIGIN_NONE ? origin : printer->origin);
    text_add_spaces(printer->out, printer->indent);
}

static void print_operation(Printer *printer, const Instr *instr) {
    Text *out = printer->out;
    switch (instr->op) {
    case OP_MOVE: text_add(out, "move"); break;
    case OP_PRIMITIVE: text_add(out, primitive_info(instr->primitive)->name); break;
    case OP_EXTERNAL: text_printf(out, "external %s", instr->external->symbol->text); break;
    case OP_BLOCK:
        text_printf(out, "%sblock%d", instr->block.is_mutable ? "mutable_" : "", instr->block.tag);
        break;
    case OP_FIELD:
        text_printf(out, "%s%sfield%d", instr->field.is_mutable ? "mutable_" : "",
                    instr->result->rep != REP_VALUE ? "raw_" : "", instr->field.index);
        break;
    case OP_SET_FIELD: text_printf(out, "set_field%d", instr->field.index); break;
    case OP_KEEP: text_add(out, "keep"); break;
    case OP_TRACE: text_add(out, "trace"); break;
    case OP_FUNCTIONS: UNREACHABLE();
    }
}

static void print_instr(Printer *printer, const Instr *instr) {
    if (instr->op == OP_FUNCTIONS) {
        EACH (const Function *, function, instr->functions)
            print_function(printer, function);
        return;
    }
    print_margin(printer, instr->origin);
    if (instr->result != NULL) {
        print_var(printer, instr->result);
        text_add(printer->out, " = ");
    }
    print_operation(printer, instr);
    print_vars(printer, instr->args);
    text_add_char(printer->out, '\n');
}

static void print_call(Printer *printer, const Exit *call) {
    Text *out = printer->out;
    const Callee *callee = &call->callee;
    text_add(out, call->targets.count == 0 ? "tail " : "");
    switch (callee->kind) {
    case CALL_CLOSURE: text_add(out, "apply"); break;
    case CALL_DIRECT:
        text_printf(out, "call %s", label_of(printer, callee->function, callee->function->name));
        break;
    case CALL_BLOCKING:
    case CALL_PRIMITIVE: text_add(out, primitive_info(callee->primitive)->name); break;
    case CALL_EXTERNAL: text_printf(out, "external %s", callee->external->symbol->text); break;
    case CALL_CONTROL: text_add(out, callee->control->text); break;
    }
    print_vars(printer, call->args);
    EACH (const Block *, target, call->targets)
        text_printf(out, target_index == 0 ? " then k%d" : " catch k%d", target->index);
}

static void print_exit(Printer *printer, const Exit *exit) {
    Text *out = printer->out;
    print_margin(printer, exit->origin);
    switch (exit->kind) {
    case EXIT_UNREACHABLE: text_add(out, "unreachable"); break;
    case EXIT_JUMP:
        text_printf(out, "k%d", exit->targets.items[0]->index);
        print_vars(printer, exit->args);
        break;
    case EXIT_SWITCH:
        text_add(out, "switch");
        print_vars(printer, exit->args);
        EACH (SwitchCase, one, exit->cases)
            text_printf(out, " %" PRId64 ": k%d,", one.label,
                        exit->targets.items[one.target]->index);
        text_printf(out, " else k%d", LAST(exit->targets)->index);
        break;
    case EXIT_CALL: print_call(printer, exit); break;
    case EXIT_RETURN:
    case EXIT_RAISE:
        text_add(out, exit->kind == EXIT_RETURN ? "return" : "raise");
        print_vars(printer, exit->args);
        break;
    }
    text_add_char(out, '\n');
}

void print_function(Printer *printer, const Function *function) {
    int outer = printer->origin;
    printer->origin = origin_of_function(function);
    EACH (const Block *, block, function->blocks) {
        origin_mark_block(printer->out, block, printer->origin);
        text_add_spaces(printer->out, printer->indent);
        if (block == function->entry)
            text_printf(printer->out, "function %s", label_of(printer, function, function->name));
        else
            text_printf(printer->out, "  k%d", block->index);
        print_vars(printer, block->params);
        text_add(printer->out, ":\n");
        printer->indent += 4;
        if (printer->annotate != NULL)
            printer->annotate(printer, block);
        EACH (const Instr *, instr, block->instrs)
            print_instr(printer, instr);
        print_exit(printer, &block->exit);
        printer->indent -= 4;
    }
    printer->origin = outer;
}

void cps_print(Text *out, Program *program) {
    census_take(program);
    Printer printer = {.out = out};
    EACH (const Function *, function, program->functions)
        if (program->is_closed || function == program->main)
            print_function(&printer, function);
}
