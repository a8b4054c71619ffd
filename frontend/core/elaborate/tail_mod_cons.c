/* The order of effects under [@tail_mod_cons]. Only the order is settled here: the optimiser makes
 * a loop of any recursion under a constructor, marked or not.
 *
 * OCaml compiles a marked function twice. Its twin stores its result in a block that exists
 * already, so it evaluates the other fields of each constructor first, from left to right, and
 * makes the recursive call last. The function itself does so only for the innermost constructor,
 * from right to left, and there it calls the twin. Both are ordinary functions here. */
#include "frontend/core/elaborate/elaborator.h"

typedef enum {
    CALL_NONE,
    CALL_PLAIN,
    CALL_CHOSEN /* by [@tailcall] */
} TailCall;

CoreVar *declare_twin(Elaborator *elaborator, TypedBinding binding, CoreVar *var) {
    if (!elaborator_has(elaborator, FEATURE_TAIL_MOD_CONS) ||
        binding.value->kind != EXPR_FUNCTION ||
        (ast_find_attribute(binding.attributes, "tail_mod_cons") == NULL &&
         ast_find_attribute(binding.value->attributes, "tail_mod_cons") == NULL))
        return NULL;
    CoreVar *twin = core_var(var->name);
    table_put(&elaborator->twins, var, twin);
    return twin;
}

void note_tail_call_mark(Elaborator *elaborator, const Core *call, AstAttributeList attributes) {
    const AstAttribute *mark = ast_find_attribute(attributes, "tailcall");
    if (mark != NULL)
        table_put(&elaborator->marked_calls, call, (void *)mark);
}

/* The only payload that is of use is `false`. */
static TailCall kind_of_call(const Elaborator *elaborator, const Core *call) {
    const Core *callee = call->apply.callee;
    if (callee->kind != CORE_VARIABLE || table_get(&elaborator->twins, callee->variable) == NULL)
        return CALL_NONE;
    const AstAttribute *mark = table_get(&elaborator->marked_calls, call);
    if (mark == NULL)
        return CALL_PLAIN;
    const AstItem *payload = mark->payload.count == 1 ? mark->payload.items[0] : NULL;
    bool is_refused = payload != NULL && payload->kind == AST_ITEM_EVALUATE &&
                      payload->expr->kind == AST_EXPR_CONSTRUCT &&
                      name_is(payload->expr->construct.path->name, "false");
    return is_refused ? CALL_NONE : CALL_CHOSEN;
}

static bool is_try(const Core *match) {
    CoreCaseList values = match->match.values;
    return match->match.exceptions.count > 0 && values.count == 1 &&
           values.items[0].pattern->kind == MATCH_BIND &&
           values.items[0].body->kind == CORE_VARIABLE &&
           values.items[0].body->variable == values.items[0].pattern->bind.var;
}

/* Adds the calls and the blocks that can give the expression its value. */
static void add_results(CoreList *results, Core *core) {
    if (core->kind == CORE_APPLY || core->kind == CORE_BLOCK) {
        PUSH(*results, core);
    } else if (core->kind == CORE_SEQUENCE) {
        add_results(results, core->sequence.result);
    } else if (core->kind == CORE_IF) {
        add_results(results, core->branch.then);
        add_results(results, core->branch.otherwise);
    } else if (core->kind == CORE_MATCH && core->match.effects.count == 0) {
        if (is_try(core))
            add_results(results, core->match.subject);
        EACH (CoreCase, each, core->match.values)
            add_results(results, each.body);
        EACH (CoreCase, each, core->match.exceptions)
            add_results(results, each.body);
    }
}

static CoreList results_of(Core *core) {
    CoreList results = {0};
    add_results(&results, core);
    return results;
}

/* The best call among the results, and if `is_deep`, under their constructors. */
static TailCall best_call(const Elaborator *elaborator, Core *core, bool is_deep) {
    TailCall best = CALL_NONE;
    CoreList results = results_of(core);
    EACH (const Core *, result, results) {
        TailCall call = result->kind == CORE_APPLY ? kind_of_call(elaborator, result) : CALL_NONE;
        best = call > best ? call : best;
        if (is_deep && result->kind == CORE_BLOCK && result->block.tag != ML_FLOAT_ARRAY_TAG)
            EACH (Core *, field, result->block.fields) {
                call = best_call(elaborator, field, true);
                best = call > best ? call : best;
            }
    }
    return best;
}

/* The field that is evaluated last, or -1 if none or several could be. */
static int last_field(const Elaborator *elaborator, const Core *block) {
    TailCall best = CALL_NONE;
    int last = -1;
    EACH (Core *, field, block->block.fields) {
        TailCall call = best_call(elaborator, field, true);
        if (call >= best)
            last = call > best ? field_index : -1;
        best = call > best ? call : best;
    }
    return block->block.tag == ML_FLOAT_ARRAY_TAG ? -1 : last;
}

static void order_results(Elaborator *elaborator, Core *core, bool is_twin);

static void order_block(Elaborator *elaborator, Core *block, bool is_twin) {
    int last = last_field(elaborator, block);
    if (last < 0)
        return;
    CoreList fields = block->block.fields;
    bool stores = is_twin || best_call(elaborator, fields.items[last], false) != CALL_NONE;
    order_results(elaborator, fields.items[last], stores);
    CoreStepList steps = {0};
    for (int i = 0; i < fields.count && stores; i++) {
        int next = is_twin ? i : fields.count - 1 - i;
        if (next != last)
            fields.items[next] = core_share(&steps, fields.items[next]);
    }
    *block = *core_at(block->span, core_sequence(steps, memory_copy(block, sizeof *block)));
}

static void order_results(Elaborator *elaborator, Core *core, bool is_twin) {
    CoreList results = results_of(core);
    EACH (Core *, result, results)
        if (result->kind == CORE_BLOCK)
            order_block(elaborator, result, is_twin);
        else if (is_twin && kind_of_call(elaborator, result) != CALL_NONE)
            result->apply.callee =
                core_variable(table_get(&elaborator->twins, result->apply.callee->variable));
}

void order_modulo_constructors(Elaborator *elaborator, Core *function, bool is_twin) {
    order_results(elaborator, function->function.body, is_twin);
}
