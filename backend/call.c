/* Writes calls as C, each with the test that follows it.
 *
 * A callee returns its result and the allocation pointer. That pointer is null if it has stopped or
 * raised, and null is below any limit of the heap. So one comparison finds a stop, an exception and
 * a full nursery. Only then does the caller save its frame, or go to its handler. */
#include "backend/writer.h"

/* ml_save0 to ml_save3 take their words in registers. ISO C promises 127 arguments in a call. */
enum { MOST_WORDS_IN_REGISTERS = 3, MOST_WORDS_AS_ARGUMENTS = 125 };

/* The words of the variables, with commas between them. */
static const char *as_words(Writer *writer, VarList vars) {
    Text text = {0};
    EACH (const Var *, var, vars)
        text_printf(&text, "%s%s", var_index > 0 ? ", " : "",
                    c_words(var->rep, c_var(writer, var)));
    return text_string(&text);
}

const char *c_save(Writer *writer, const Site *site, const char *result) {
    if (site->is_shared)
        return text_format("return save_%s(%d, %s, &kept);", writer->sites, site->index, result);
    int count = c_count_words(site->live);
    const char *start = text_format("&%s[%d], %s", writer->sites, site->index, result);
    const char *words = as_words(writer, site->live);
    /* For WebAssembly, ml_save makes the array itself. */
    if (count > MOST_WORDS_AS_ARGUMENTS && !target_is_wasm())
        return text_format("return ml_save_shared(%s, (value[]){%s});", start, words);
    if (count > MOST_WORDS_IN_REGISTERS)
        return text_format("return ml_save(%s, %s);", start, words);
    return text_format("return ml_save%d(%s%s%s);", count, start, count > 0 ? ", " : "", words);
}

static bool is_plain_call(const Writer *writer, const Exit *call) {
    return call->callee.kind == CALL_DIRECT &&
           frames_routine(writer->unit->linker->frames, call->callee.function)->is_plain;
}

static const char *with_hp(Writer *writer, VarList args) {
    writer->uses_hp = true;
    return args.count == 0 ? "hp" : text_format("hp, %s", c_arguments(writer, args));
}

/* Writes the stores of the extra arguments, and gives the others. */
static const char *pass_arguments(Writer *writer, VarList args, bool is_plain) {
    Passing passing = c_passing(args, is_plain);
    EACH (const Var *, arg, passing.extra)
        write_line(writer, "ml_extra[%d] = %s;", arg_index, c_var(writer, arg));
    return is_plain ? c_arguments(writer, passing.direct) : with_hp(writer, passing.direct);
}

static const char *c_stub_call(Writer *writer, const Exit *call) {
    const char *stub = unit_stub(writer->unit, call->callee.external);
    return text_format("ml_call_stub(%s, %s, %d, (value[]){%s})", with_hp(writer, NO_VARS), stub,
                       c_count_words(call->args), as_words(writer, call->args));
}

/* An ml_result, unless the callee is plain. It must be the next thing that is written. */
static const char *c_call(Writer *writer, const Exit *call) {
    const Callee *callee = &call->callee;
    VarList args = call->args;
    switch (callee->kind) {
    case CALL_CLOSURE: {
        const char *closure = c_var(writer, args.items[0]);
        VarList closure_last = var_append(var_slice(args, 1, args.count), var_slice(args, 0, 1));
        return text_format("ML_ENTRY(%d, %s)(%s)", args.count - 1, closure,
                           pass_arguments(writer, closure_last, false));
    }
    case CALL_DIRECT: {
        const char *name = unit_function(writer->unit, callee->function);
        return text_format("%s(%s)", name,
                           pass_arguments(writer, args, is_plain_call(writer, call)));
    }
    case CALL_PRIMITIVE: {
        writer->uses_hp = true;
        const char *primitive = c_primitive(writer, callee->primitive, args);
        return text_format("ML_TRY(%s, %s)", primitive, unit_place(writer->unit, call->place));
    }
    case CALL_BLOCKING:
        return text_format(
            "ml_call_blocking(%s, (ml_code)%s, %s, %s, %d, (value[]){%s})",
            with_hp(writer, NO_VARS), unit_primitive(writer->unit, callee->primitive),
            primitive_info(callee->primitive)->effects & EFFECT_LOCKS ? "true" : "false",
            unit_place(writer->unit, call->place), args.count, c_arguments(writer, args));
    case CALL_EXTERNAL: return c_stub_call(writer, call);
    case CALL_CONTROL:
        return text_format("ml_control_%s(%s)", callee->control->text, with_hp(writer, args));
    }
    UNREACHABLE();
}

static void write_plain_call(Writer *writer, const Exit *call) {
    const char *text = c_call(writer, call);
    if (call->targets.count > 0) {
        const Var *result = call->targets.items[0]->params.items[0];
        if (result->uses > 0)
            write_line(writer, "%s = %s;", c_var(writer, result), text);
        else
            write_line(writer, "%s;", text);
    } else if (writer->routine->is_plain) {
        write_line(writer, "return %s;", text);
    } else {
        write_line(writer, "return ML_RESULT(%s, %s);",
                   c_give_result(call->callee.function->result, text), with_hp(writer, NO_VARS));
    }
}

void write_call(Writer *writer, const Block *block) {
    const Exit *call = &block->exit;
    if (is_plain_call(writer, call)) {
        write_plain_call(writer, call);
        return;
    }
    if (call->targets.count == 0) {
        write_line(writer, "return %s;", c_call(writer, call));
        return;
    }
    const Site *site = writer->routine->at_call[block->index];
    writer->uses_result = true;
    if (site == NULL && call->callee.kind == CALL_PRIMITIVE) {
        writer->uses_hp = true;
        write_line(writer, "ml_hp = hp;");
        write_line(writer, target_is_narrow() ? "ML_HOLD_WORD(r, %s);" : "r.word = %s;",
                   c_primitive(writer, call->callee.primitive, call->args));
        write_line(writer, "if (ML_UNLIKELY(!%s)) return ml_throw_pending(%s);", c_result_word(),
                   unit_place(writer->unit, call->place));
        return;
    }
    write_line(writer, "r = %s;", c_call(writer, call));
    if (site == NULL) {
        if (frames_call_may_unwind(writer->unit->linker->frames, call))
            write_line(writer, "if (ML_UNWINDING(r)) return ml_pass_on(ml_hp, %s, %s);",
                       c_result_word(), unit_place(writer->unit, call->place));
        return;
    }
    const char *test =
        site->tests_heap ? text_format("ML_HEAP_FULL(%s)", c_result_hp()) : "ML_UNWINDING(r)";
    if (call->targets.count == 1) {
        write_line(writer, "if (%s) %s", test, c_save(writer, site, "r"));
        return;
    }
    write_line(writer, "if (%s) {", test);
    write_line(writer, "    if (!ML_CAUGHT(r)) %s", c_save(writer, site, "r"));
    write_line(writer, "    ML_TRACE_CATCH(%s[%d].place);", writer->sites, site->index);
    write_line(writer, "    goto %s;", c_label(writer, call->targets.items[1]));
    write_line(writer, "}");
}

void write_arrival(Writer *writer, const Block *target) {
    const Block *source = target->predecessors.items[0];
    const Exit *call = &source->exit;
    writer->origin = call->origin;
    if (is_plain_call(writer, call))
        return;
    bool is_bare_primitive =
        call->callee.kind == CALL_PRIMITIVE && writer->routine->at_call[source->index] == NULL;
    write_line(writer, "hp = %s;",
               target == call->targets.items[0] && !is_bare_primitive ? c_result_hp() : "ml_hp");
    const Var *param = target->params.items[0];
    if (param->uses > 0)
        write_line(writer, "%s = %s;", c_var(writer, param), c_take_result(param->rep));
}
