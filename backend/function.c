/* Writes one function as C. Each block becomes a label, and each jump a goto.
 *
 * A function that can stop also gets a table of its sites, and a `switch` at its end through which
 * the trampoline resumes it. Each case reloads the variables of one site's frame, and goes to the
 * code after that site. The test at the function's entry leads there too; see ML_REENTER in
 * runtime/program.h. */
#include <inttypes.h>

#include "backend/writer.h"
#include "cps/representation/origins.h"

enum { LOCALS_PER_LINE = 8, RANGES_PER_LINE = 6 };

/* A line that is not indented. */
static void write_outer_line(Writer *writer, const char *line) {
    writer->origin = ORIGIN_NONE;
    write_margin(writer);
    text_printf(writer->out, "%s\n", line);
}

/* Labels. */

/* A block that only jumps on is not written, and whatever goes to it goes straight on. Going only
 * forwards, a chain of them ends. */
static bool is_skipped(const Writer *writer, const Block *block) {
    return block->exit.kind == EXIT_JUMP && block->instrs.count == 0 && block->params.count == 0 &&
           block->exit.args.count == 0 && block->index > 0 && block->loop != block &&
           writer->routine->at_start[block->index] == NULL;
}

static const Block *beyond_skipped(const Writer *writer, const Block *block) {
    while (is_skipped(writer, block))
        block = block->exit.targets.items[0];
    return block;
}

const char *c_label(Writer *writer, const Block *target) {
    target = beyond_skipped(writer, target);
    table_put(&writer->is_labelled, target, writer);
    return text_format("k%d", target->index);
}

static void write_goto(Writer *writer, const Block *target, const Block *next) {
    if (beyond_skipped(writer, target) != next)
        write_line(writer, "goto %s;", c_label(writer, target));
}

/* Exits. */

/* The arguments are assigned all at once, so one that is itself a parameter is copied first. */
static void write_arguments(Writer *writer, VarList args, const Block *target) {
    const char **sources = NEW_ARRAY(const char *, args.count);
    EACH (const Var *, arg, args) {
        sources[arg_index] = c_var(writer, arg);
        if (var_is_constant(arg) || arg->block != target || arg->definition != NULL ||
            arg == target->params.items[arg_index])
            continue;
        const char *copy = c_var(writer, var_like(arg));
        write_line(writer, "%s = %s;", copy, sources[arg_index]);
        sources[arg_index] = copy;
    }
    EACH (const Var *, param, target->params)
        if (param != args.items[param_index])
            write_line(writer, "%s = %s;", c_var(writer, param), sources[param_index]);
}

/* The last instruction of a block, if it only computes what the switch tests. */
static const Instr *fused_test(const Block *block) {
    if (block->exit.kind != EXIT_SWITCH || block->instrs.count == 0)
        return NULL;
    const Instr *last = LAST(block->instrs);
    bool is_fused = last->op == OP_PRIMITIVE && last->result == block->exit.args.items[0] &&
                    last->result->uses == 1 &&
                    !(primitive_info(last->primitive)->effects & EFFECT_ALLOCATES);
    return is_fused ? last : NULL;
}

static void write_switch(Writer *writer, const Block *block, const Block *next) {
    const Exit *exit = &block->exit;
    const Instr *test = fused_test(block);
    const char *subject = test != NULL ? c_primitive(writer, test->primitive, test->args)
                                       : c_var(writer, exit->args.items[0]);
    const Block *otherwise = LAST(exit->targets);
    origin_mark(writer->out, test != NULL ? test->origin : ORIGIN_NONE);
    if (exit->cases.count == 1) {
        const Block *then = exit->targets.items[0];
        bool is_inverted = beyond_skipped(writer, then) == next;
        int64_t label = exit->is_boolean ? 0 : exit->cases.items[0].label;
        const char *condition =
            text_format("%s %s %s", subject, is_inverted == exit->is_boolean ? "==" : "!=",
                        exit->is_boolean ? "ML_FALSE" : text_format("ML_INT(%" PRId64 ")", label));
        if (exit->bias != BIAS_NONE)
            condition =
                text_format((exit->bias == BIAS_FIRST) == is_inverted ? "ML_UNLIKELY(%s)"
                                                                      : "!ML_UNLIKELY(!(%s))",
                            condition);
        write_line(writer, "if (%s) goto %s;", condition,
                   c_label(writer, is_inverted ? otherwise : then));
        write_goto(writer, is_inverted ? then : otherwise, next);
        return;
    }
    write_line(writer, "switch (ML_UNTAG(%s)) {", subject);
    EACH (SwitchCase, one, exit->cases)
        write_line(writer, "case %" PRId64 ": goto %s;", one.label,
                   c_label(writer, exit->targets.items[one.target]));
    write_line(writer, "default: goto %s;", c_label(writer, otherwise));
    write_line(writer, "}");
}

static void write_line_mark(Writer *writer, Span span) {
    if (!writer->unit->linker->options.line_marks || span.source == NULL)
        return;
    text_printf(writer->out, "#line %d ", span_position(span).line);
    c_add_string(writer->out, span_position(span).path);
    text_add_char(writer->out, '\n');
}

static void write_return(Writer *writer, const Var *result) {
    writer->uses_hp = true;
    if (writer->routine->is_plain)
        write_line(writer, "return %s;", c_var(writer, result));
    else
        write_line(writer, "return ML_RESULT(%s, hp);",
                   c_give_result(result->rep, c_var(writer, result)));
}

static void write_raise(Writer *writer, const Exit *exit) {
    static const char *const verbs[] = {
        [RAISE_FIRST] = "throw", [RAISE_AGAIN] = "rethrow", [RAISE_ONWARD] = "pass_on"};
    writer->uses_hp = true;
    write_line(writer, "return ml_%s(hp, %s, %s);", verbs[exit->raise_kind],
               c_var(writer, exit->args.items[0]), unit_place(writer->unit, exit->place));
}

static void write_exit(Writer *writer, const Block *block, const Block *next) {
    const Exit *exit = &block->exit;
    writer->origin = exit->origin;
    switch (exit->kind) {
    case EXIT_UNREACHABLE: write_line(writer, "return ML_UNREACHABLE;"); break;
    case EXIT_JUMP:
        write_arguments(writer, exit->args, exit->targets.items[0]);
        write_goto(writer, exit->targets.items[0], next);
        break;
    case EXIT_SWITCH: write_switch(writer, block, next); break;
    case EXIT_CALL:
        write_call(writer, block);
        if (exit->targets.count > 0)
            write_goto(writer, exit->targets.items[0], next);
        break;
    case EXIT_RETURN: write_return(writer, exit->args.items[0]); break;
    case EXIT_RAISE: write_raise(writer, exit); break;
    }
}

/* Sites. */

/* Whether the trampoline enters the function through the switch at its end. One that tests the
 * stack is resumed past that test, so that it makes progress however little stack it is allowed. */
static bool is_reentered(const Routine *routine) {
    return routine->sites.count > 1 || routine->tests_stack;
}

static void write_entry_test(Writer *writer) {
    const Routine *routine = writer->routine;
    if (routine->sites.count == 0)
        return;
    const Site *entry = routine->sites.items[0];
    const char *test = !routine->tests_stack ? "ML_HEAP_FULL(hp)"
                       : entry->tests_heap   ? "ML_STACK_FULL() || ML_HEAP_FULL(hp)"
                                             : "ML_STACK_FULL()";
    writer->uses_hp = true;
    write_line(writer, "if (%s) %s", test,
               is_reentered(routine) ? "goto stop;"
                                     : c_save(writer, entry, "ML_RESULT(ML_UNIT, hp)"));
    if (routine->tests_stack)
        write_outer_line(writer, "start:");
}

/* WebAssembly cannot jump into a loop. A C compiler copes by sending every jump to such a place
 * through a table, which is slow. So for that target a resumption goes to the head of each loop
 * around its site in turn, with the site's index in `resuming`. This gives the innermost of those
 * heads, or NULL. */
static const Block *last_head(const Site *site) {
    const Block *block = site->block;
    if (!target_is_wasm() || site->index == 0)
        return NULL;
    return site->kind == SITE_BLOCK && block->loop == block ? block->outer_loop : block->loop;
}

static void find_loop_resumptions(Writer *writer) {
    EACH (Site *, site, writer->routine->sites)
        for (const Block *head = last_head(site); head != NULL; head = head->outer_loop) {
            if (table_get(&writer->resumed_through, head) == NULL)
                table_put(&writer->resumed_through, head, NEW(SiteList));
            SiteList *sites = table_get(&writer->resumed_through, head);
            PUSH(*sites, site);
        }
}

/* One case of the switch at the head of `loop`, or for NULL of that at the function's end. */
static void write_resumption(Writer *writer, const Site *site, const Block *loop) {
    Text line = {0};
    writer->origin = site_origin(site);
    text_printf(&line, "case %d:", site->index);
    const Block *head = last_head(site);
    if (head != loop) {
        while (head->outer_loop != loop)
            head = head->outer_loop;
        write_line(writer, "%s resuming = %d; goto %s;", text_string(&line), site->index,
                   c_label(writer, head));
        return;
    }
    if (loop != NULL)
        text_add(&line, " resuming = 0; r = ml_resumed;");
    int word = 0;
    if (!site->is_shared)
        EACH (const Var *, var, site->live) {
            text_printf(&line, " %s = %s;", c_var(writer, var),
                        c_load(var->rep, text_format("ml_frame[%d]", word)));
            word += var_words(var);
        }
    BlockList targets = site->block->exit.targets;
    if (site->kind == SITE_BLOCK)
        text_printf(&line, " hp = %s;", c_result_hp());
    else if (targets.count == 2)
        text_printf(&line, " if (!%s) goto %s;", c_result_hp(), c_label(writer, targets.items[1]));
    write_line(writer, "%s goto %s;", text_string(&line),
               c_label(writer, site->kind == SITE_BLOCK ? site->block : targets.items[0]));
}

static void write_loop_resumptions(Writer *writer, const Block *head) {
    const SiteList *sites = table_get(&writer->resumed_through, head);
    if (sites == NULL)
        return;
    writer->origin = ORIGIN_NONE;
    write_line(writer, "if (ML_UNLIKELY(resuming)) switch (resuming) {");
    write_line(writer, "default:");
    EACH (const Site *, site, *sites)
        write_resumption(writer, site, head);
    writer->origin = ORIGIN_NONE;
    write_line(writer, "}");
}

static void write_resumptions(Writer *writer) {
    SiteList sites = writer->routine->sites;
    if (!is_reentered(writer->routine))
        return;
    writer->uses_result = true;
    write_outer_line(writer, "stop:");
    if (writer->routine->kept.count > 0)
        write_line(writer, "if (hp && (ml_word)hp < %d) memcpy(&kept, ml_frame, sizeof kept);",
                   sites.count);
    write_line(writer, "switch (ML_REENTER()) {");
    if (writer->routine->tests_stack)
        write_line(writer, "case 0: hp = %s; goto start;", c_result_hp());
    for (int i = 1; i < sites.count; i++)
        write_resumption(writer, sites.items[i], NULL);
    writer->origin = ORIGIN_NONE;
    write_line(writer, "}");
    write_line(writer, "%s", c_save(writer, sites.items[0], "ML_RESULT(ML_UNIT, hp)"));
}

static const char *site_flags(const Routine *routine, const Site *site) {
    BlockList targets = site->block->exit.targets;
    if (site->index == 0 && routine->tests_stack)
        return "ML_SITE_TESTS_STACK";
    if (site->kind != SITE_CALL)
        return site->kind == SITE_BLOCK ? "ML_SITE_LOOP" : "0";
    if (targets.items[0]->params.items[0]->rep != REP_VALUE)
        return targets.count == 2 ? "ML_SITE_HANDLES | ML_SITE_RAW_RESULT" : "ML_SITE_RAW_RESULT";
    return targets.count == 2 ? "ML_SITE_HANDLES" : "0";
}

/* Whether a shared frame needs a spare word after its values. A C compiler might otherwise put one
 * there, or not, to align the floats and int64s that follow. */
static bool has_spare_word(const Routine *routine) {
    return c_is_wide(LAST(routine->kept)->rep) && LAST(routine->sites)->scanned % 2 != 0;
}

static int raw_words(const Routine *routine, const Site *site) {
    int count = site->live.count - site->scanned;
    return count * target_float_words() + (site->is_shared && has_spare_word(routine));
}

static void write_site_table(Writer *writer, const char *name) {
    SiteList sites = writer->routine->sites;
    if (sites.count == 0)
        return;
    const char *invoker = unit_invoker(writer->unit, sites.items[0]);
    write_outer_line(writer, text_format("static const ml_site %s[] = {", writer->sites));
    EACH (const Site *, site, sites) {
        writer->origin = site_origin(site);
        write_line(
            writer, "{%s, (ml_code)%s, %d, %d, %d, %s, %s},", invoker, name, site->index,
            site->scanned, raw_words(writer->routine, site), site_flags(writer->routine, site),
            unit_place(writer->unit, site->kind == SITE_CALL ? site->block->exit.place : NULL));
    }
    write_outer_line(writer, "};");
}

/* The function that saves a shared frame, less the values that are dead at the site. */
static void write_shared_saver(Writer *writer) {
    Text *out = writer->out;
    text_printf(out, "static ml_result save_%s(int site, ml_result r, void *kept) {\n",
                writer->sites);
    text_add(out, "    static const struct { int word, first, last; } dead[] = {");
    EACH (DeadRange, range, writer->routine->dead)
        text_printf(out, "%s{%d, %d, %d},", range_index % RANGES_PER_LINE == 0 ? "\n        " : " ",
                    range.word, range.first, range.last);
    text_add(out, " {-1, 0, 0}};\n");
    write_line(writer, "for (int i = 0; dead[i].word >= 0; i++)");
    write_line(writer, "    if (dead[i].first <= site && site <= dead[i].last)");
    write_line(writer,
               "        memset((char *)kept + sizeof(value) * dead[i].word, 0, sizeof(value));");
    write_line(writer, "return ml_save_shared(&%s[site], r, kept);", writer->sites);
    text_add(out, "}\n");
}

/* The function. */

static void write_block(Writer *writer, const Block *block, const Block *next) {
    if (block->predecessors.count == 1 && block->predecessors.items[0]->exit.kind == EXIT_CALL)
        write_arrival(writer, block);
    write_loop_resumptions(writer, block);
    const Site *site = writer->routine->at_start[block->index];
    writer->origin = block->exit.origin;
    if (site != NULL)
        write_line(writer, "if (ML_HEAP_FULL(hp)) %s",
                   c_save(writer, site, "ML_RESULT(ML_UNIT, hp)"));
    const Instr *fused = fused_test(block);
    EACH (const Instr *, instr, block->instrs)
        if (instr != fused)
            write_instr(writer, instr);
    write_exit(writer, block, next);
}

static void write_heading(Writer *writer, const char *name) {
    const Routine *routine = writer->routine;
    VarList params = c_passing(routine->function->entry->params, routine->is_plain).direct;
    write_margin(writer);
    text_printf(writer->out, "%s %s(", c_result_type(routine), name);
    if (!routine->is_plain)
        text_add(writer->out, writer->uses_hp ? "value *hp" : "ML_UNUSED value *hp");
    else if (params.count == 0)
        text_add(writer->out, "void");
    EACH (const Var *, param, params)
        text_printf(writer->out, "%s%s%s %s", param_index > 0 || !routine->is_plain ? ", " : "",
                    param->uses == 0 ? "ML_UNUSED " : "", c_type(param->rep),
                    c_local(writer, param));
    text_add(writer->out, ") {\n");
}

/* The collector scans the members that are not yet bound too, so they start as zero. */
static void write_shared_frame(Writer *writer) {
    write_line(writer, "struct {");
    EACH (const Var *, var, writer->routine->kept) {
        if (var_index == LAST(writer->routine->sites)->scanned && has_spare_word(writer->routine))
            write_line(writer, "    value spare;");
        write_line(writer, "    %s %s;", c_type(var->rep), c_local(writer, var));
    }
    write_line(writer, "} kept = {0};");
    EACH (const Var *, var, writer->routine->kept)
        if (is_parameter(writer, var))
            write_line(writer, "%s = %s;", c_var(writer, var), c_local(writer, var));
}

static void write_locals(Writer *writer) {
    const Routine *routine = writer->routine;
    VarList extra = c_passing(routine->function->entry->params, routine->is_plain).extra;
    EACH (const Var *, param, extra)
        write_line(writer, "%s%s %s = ml_extra[%d];", param->uses == 0 ? "ML_UNUSED " : "",
                   c_type(param->rep), c_local(writer, param), param_index);
    if (routine->kept.count > 0)
        write_shared_frame(writer);
    if (writer->uses_result)
        write_line(writer, "ml_result r;");
    if (writer->resumed_through.entries.count > 0)
        write_line(writer, "int resuming = 0;");
    VarList locals = in_frame_order(writer->locals);
    for (int start = 0, end = 0; start < locals.count; start = end) {
        Rep rep = locals.items[start]->rep;
        while (end < locals.count && end < start + LOCALS_PER_LINE && locals.items[end]->rep == rep)
            end++;
        write_line(writer, "%s %s;", c_type(rep),
                   c_arguments(writer, var_slice(locals, start, end)));
    }
}

/* See ML_MARK_STACK. A function that calls nothing that may stop is in no cycle of calls. */
static void write_stack_mark(Writer *writer) {
    enum { LOCALS_PER_BYTE = 8 };
    bool may_recur = false;
    EACH (const Block *, block, writer->routine->function->blocks)
        may_recur |= block->exit.kind == EXIT_CALL &&
                     frames_call_may_stop(writer->unit->linker->frames, &block->exit);
    if (may_recur)
        write_line(writer, "ML_MARK_STACK(%d);", 1 + writer->locals.count / LOCALS_PER_BYTE);
}

/* Under -g every line of C is marked with the nearest position, as #line counts on from each. */
static void write_marked(Writer *writer, const char *lines, Span span) {
    if (!writer->unit->linker->options.line_marks) {
        text_add(writer->out, lines);
        return;
    }
    for (const char *end; (end = strchr(lines, '\n')) != NULL; lines = end + 1) {
        write_line_mark(writer, span);
        text_add_bytes(writer->out, lines, (size_t)(end + 1 - lines));
    }
}

/* It has no line number, which an edit above the function would change. */
static void write_title(Writer *writer, const Function *function) {
    Text *out = writer->out;
    Span span = function->span;
    write_outer_line(writer, "");
    write_margin(writer);
    c_add_comment(out, span.source == NULL
                           ? function->name->text
                           : text_format("%s, %s", function->name->text, span_short_path(span)));
    text_add_char(out, '\n');
}

void unit_write_routine(Unit *unit, const Routine *routine) {
    const Function *function = routine->function;
    const char *name = unit_function(unit, function);
    Writer writer = {
        .unit = unit, .routine = routine, .sites = text_format("sites_%s", symbol_stem(name))};
    writer.function_origin = origin_of_function(function);
    unit->owner = c_word(function->name);
    EACH (Var *, var, routine->kept)
        table_put(&writer.is_kept, var, var);
    EACH (const Var *, param, function->entry->params)
        c_local(&writer, param);
    find_loop_resumptions(&writer);

    /* The heading and the labels depend on what the body turns out to use. */
    BlockList written = {0};
    EACH (Block *, block, function->blocks)
        if (!is_skipped(&writer, block))
            PUSH(written, block);
    Text *bodies = NEW_ARRAY(Text, written.count), ending = {0};
    writer.out = &bodies[0];
    write_entry_test(&writer);
    EACH (const Block *, block, written) {
        writer.out = &bodies[block_index];
        write_block(&writer, block,
                    block_index + 1 < written.count ? written.items[block_index + 1] : NULL);
    }
    writer.out = &ending;
    write_resumptions(&writer);

    writer.out = &unit->code;
    write_title(&writer, function);
    write_site_table(&writer, name);
    if (routine->kept.count > 0)
        write_shared_saver(&writer);
    write_line_mark(&writer, function->span);
    write_heading(&writer, name);
    write_locals(&writer);
    if (target_is_wasm())
        write_stack_mark(&writer);
    Span span = function->span;
    EACH (const Block *, block, written) {
        if (table_get(&writer.is_labelled, block) != NULL) {
            origin_mark_block(writer.out, block, writer.function_origin);
            text_printf(writer.out, "k%d:\n", block->index);
        }
        span = block->exit.place != NULL ? block->exit.place->span : span;
        write_marked(&writer, text_string(&bodies[block_index]), span);
    }
    write_marked(&writer, text_string(&ending), function->span);
    write_outer_line(&writer, "}");
}
