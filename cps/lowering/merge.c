/* Keeps one of each set of identical functions.
 *
 * Applying a functor copies all its members, and specialisation copies a recursion. Many of those
 * copies come out the same, such as the balancing of every Map. Only copies of one source function
 * are merged, so a backtrace or a profile still names the right one. Their closures stay apart, so
 * `==` sees no change.
 *
 * Functions are taken callees first, a cycle of calls at a time. Each cycle is written out as a row
 * of numbers, in which a callee stands as the copy that is kept. Equal rows mean equal code. */
#include "cps/lowering/passes.h"
#include "cps/representation/graph.h"
#include "support/components.h"
#include "support/table.h"
#include "support/text.h"

typedef struct {
    Function **kept; /* by index: what replaces a function, or NULL while its cycle is written */
    int *positions;  /* by index: where a function stands in its cycle */
    int first_var;   /* the index of the first variable of the function that is being written */
    Text row;
} Merger;

/* Seven bits to a byte, as most of the numbers are small. */
static void add(Merger *merger, int64_t number) {
    uint64_t bits = (uint64_t)number;
    for (; bits > 127; bits >>= 7)
        text_add_char(&merger->row, (char)(bits | 128));
    text_add_char(&merger->row, (char)bits);
}

static void add_address(Merger *merger, const void *address) {
    add(merger, (intptr_t)address);
}

static void add_callee(Merger *merger, const Function *callee) {
    const Function *kept = merger->kept[callee->index];
    add(merger, kept != NULL ? kept->index : -1 - merger->positions[callee->index]);
}

static void add_var(Merger *merger, const Var *var) {
    add(merger, var->kind | var->rep << 8 | var->holds << 16 | var->is_root << 24);
    switch (var->kind) {
    case VAR_LOCAL: add(merger, var->index - merger->first_var); break;
    case VAR_INT:
    case VAR_WORD:
    case VAR_FLOAT:
    case VAR_EXCEPTION: add(merger, var->integer); break;
    case VAR_SYMBOL: add_address(merger, var->text); break;
    case VAR_STRING:
    case VAR_DATA: add_address(merger, var); break;
    case VAR_CODE: add_callee(merger, var->function); break;
    }
}

static void add_vars(Merger *merger, VarList vars) {
    add(merger, vars.count);
    EACH (const Var *, var, vars)
        add_var(merger, var);
}

static void add_source(Merger *merger, const Name *name, Span span) {
    add_address(merger, name);
    add_address(merger, span.source);
    add(merger, (int64_t)span.start << 32 | span.end);
}

static void add_place(Merger *merger, const Place *place) {
    for (; place != NULL; place = place->caller)
        add_source(merger, place->function, place->span);
    add(merger, 0);
}

static void add_instr(Merger *merger, const Instr *instr) {
    add(merger, instr->op << 1 | (instr->result != NULL));
    if (instr->result != NULL)
        add_var(merger, instr->result);
    add_vars(merger, instr->args);
    switch (instr->op) {
    case OP_MOVE:
    case OP_KEEP: break;
    case OP_PRIMITIVE: add(merger, instr->primitive); break;
    case OP_EXTERNAL: add_address(merger, instr->external); break;
    case OP_BLOCK: add(merger, instr->block.tag << 1 | instr->block.is_mutable); break;
    case OP_FIELD:
    case OP_SET_FIELD:
        add(merger, instr->field.index);
        add(merger, instr->field.kind << 1 | instr->field.is_mutable);
        break;
    case OP_TRACE:
        add(merger, instr->trace.kind);
        add_place(merger, instr->trace.place);
        break;
    case OP_FUNCTIONS: UNREACHABLE();
    }
}

static void add_call(Merger *merger, const Callee *callee) {
    add(merger, callee->kind);
    switch (callee->kind) {
    case CALL_CLOSURE: break;
    case CALL_DIRECT: add_callee(merger, callee->function); break;
    case CALL_BLOCKING:
    case CALL_PRIMITIVE: add(merger, callee->primitive); break;
    case CALL_EXTERNAL: add_address(merger, callee->external); break;
    case CALL_CONTROL: add_address(merger, callee->control); break;
    }
}

static void add_exit(Merger *merger, const Exit *exit) {
    add(merger, (int64_t)exit->targets.count << 8 | exit->kind);
    EACH (const Block *, target, exit->targets)
        add(merger, target->index);
    add_vars(merger, exit->args);
    add_place(merger, exit->place);
    if (exit->kind == EXIT_CALL)
        add_call(merger, &exit->callee);
    if (exit->kind == EXIT_RAISE)
        add(merger, exit->raise_kind);
    if (exit->kind != EXIT_SWITCH)
        return;
    add(merger, (int64_t)exit->cases.count << 1 | exit->is_boolean);
    EACH (SwitchCase, one, exit->cases) {
        add(merger, one.label);
        add(merger, one.target);
    }
}

/* The census numbers the variables of a closed function in a row, from its first parameter on. */
static int first_var_of(const Function *function) {
    EACH (const Block *, block, function->blocks) {
        if (block->params.count > 0)
            return block->params.items[0]->index;
        EACH (const Instr *, instr, block->instrs)
            if (instr->result != NULL)
                return instr->result->index;
    }
    return 0;
}

static void add_function(Merger *merger, const Function *function) {
    merger->first_var = first_var_of(function);
    add_source(merger, function->name, function->span);
    add(merger, function->result << 2 | function->takes_closure << 1 | function->is_closure_code);
    add(merger, function->blocks.count);
    EACH (const Block *, block, function->blocks) {
        add_vars(merger, block->params);
        add(merger, block->instrs.count);
        EACH (const Instr *, instr, block->instrs)
            add_instr(merger, instr);
        add_exit(merger, &block->exit);
    }
}

/* The graph of calls, and all that names a function. */

typedef struct {
    IntList *callees; /* by index; a function whose closure it makes counts too */
    VarList constants;
    Table is_listed; /* in `constants` */
} Mentions;

static void list_constant(Mentions *mentions, Var *var) {
    if ((var->kind == VAR_CODE || var->kind == VAR_DATA) &&
        table_get(&mentions->is_listed, var) == NULL) {
        table_put(&mentions->is_listed, var, var);
        PUSH(mentions->constants, var);
    }
}

static void note_use(Var **use, Block *block, void *context) {
    Mentions *mentions = context;
    list_constant(mentions, *use);
    if ((*use)->kind == VAR_CODE)
        PUSH(mentions->callees[block->function->index], (*use)->function->index);
}

static Mentions find_mentions(const Program *program) {
    Mentions mentions = {.callees = FUNCTION_TABLE(IntList, program)};
    EACH (const Function *, function, program->functions)
        EACH (Block *, block, function->blocks) {
            block_each_use(block, note_use, &mentions);
            const Function *callee = exit_known_callee(&block->exit);
            if (callee != NULL)
                PUSH(mentions.callees[function_index], callee->index);
        }
    EACH (const Var *, constant, mentions.constants)
        if (constant->kind == VAR_DATA)
            EACH (Var *, field, constant->definition->args)
                list_constant(&mentions, field);
    return mentions;
}

/* Merging. */

/* The names that more than one function has. */
static Table find_copied(const Program *program) {
    Table seen = {0}, copied = {0};
    EACH (Function *, function, program->functions)
        table_put(table_get(&seen, function->name) != NULL ? &copied : &seen, function->name,
                  function);
    return copied;
}

/* Code that runs once keeps its variables in static cells, so two runs cannot share it. */
static bool may_merge(const Program *program, const Table *copied, IntList cycle) {
    EACH (int, member, cycle) {
        const Function *function = program->functions.items[member];
        if (function->runs_once || table_get(copied, function->name) == NULL)
            return false;
    }
    return true;
}

/* The first cycle that is written as this one is. */
static const IntList *first_like(Merger *merger, const Program *program, Table *rows,
                                 IntList *cycle) {
    merger->row.length = 0;
    EACH (int, member, *cycle)
        merger->positions[member] = member_index;
    EACH (int, member, *cycle)
        add_function(merger, program->functions.items[member]);
    const Name *row = name_of_bytes(merger->row.bytes, merger->row.length);
    if (table_get(rows, row) == NULL)
        table_put(rows, row, cycle);
    return table_get(rows, row);
}

void cps_merge(Program *program) {
    census_take(program);
    Mentions mentions = find_mentions(program);
    Table copied = find_copied(program), rows = {0};
    Merger merger = {.kept = FUNCTION_TABLE(Function *, program),
                     .positions = FUNCTION_TABLE(int, program)};
    ComponentList cycles = components_find(mentions.callees, program->functions.count);
    for (int i = 0; i < cycles.count; i++) {
        IntList *cycle = &cycles.items[i];
        const IntList *first = may_merge(program, &copied, *cycle)
                                   ? first_like(&merger, program, &rows, cycle)
                                   : cycle;
        EACH (int, member, *cycle)
            merger.kept[member] = program->functions.items[first->items[member_index]];
    }
    EACH (Var *, constant, mentions.constants)
        if (constant->kind == VAR_CODE)
            constant->function = merger.kept[constant->function->index];
    FunctionList remaining = {0};
    EACH (Function *, function, program->functions) {
        if (merger.kept[function_index] != function)
            continue;
        PUSH(remaining, function);
        EACH (Block *, block, function->blocks)
            if (exit_known_callee(&block->exit) != NULL)
                block->exit.callee.function = merger.kept[block->exit.callee.function->index];
    }
    program->functions = remaining;
}
