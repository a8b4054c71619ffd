/* Compiles a `match` to a decision tree: nested tests, whose leaves jump to the bodies of the
 * cases.
 *
 * Each case starts as a row, the list of tests that its pattern makes on parts of the matched
 * value. A node of the tree makes the first row's leftmost test, and sorts the rows into a branch
 * for each outcome. When the first row has no test left, its case is taken.
 *
 * A tree tests no part twice. But a row that ignores the tested part is copied into every branch,
 * so the tree can grow exponentially. Past a budget, such rows are compiled only once, and the rows
 * before them jump there when they fail.
 *
 * Through GADTs, a part may have another type in each row, and that type holds only once the tests
 * to its left have passed. The type of the first row's leftmost test is therefore certain, but no
 * other is. A row that expects another kind of value there keeps its test for later. A row that
 * only seems to expect the same kind may go to a wrong branch, but it then fails a test further
 * left. */
#include <stdlib.h>
#include <string.h>

#include "cps/conversion/converter.h"
#include "cps/conversion/match_rows.h"
#include "support/map.h"
#include "support/threshold.h"

enum {
    BUDGET_BASE = THRESHOLD(400),
    BUDGET_PER_CASE = THRESHOLD(12),
    /* More strings than this are told apart by a hash, and then by halving. */
    LONGEST_CHAIN = 4
};

typedef struct {
    Converter *converter;
    Var *subject;
    CoreCaseList cases;
    Arm *arms;
    Parts parts;
    int budget; /* how many more rows may be copied */
} Matcher;

/* What holds on the way to one node of the tree. */
typedef struct {
    const Map *loaded; /* from the id of a Part to its Var */
    Block *failure;    /* or NULL if some row must match */
    /* `failure` may try further alternatives of the last case. So if that one's guard fails, it
     * goes to `later_cases`. Without that block, no case has alternatives in both places. */
    int last_arm;
    Block *later_cases;
} Path;

/* The rows that remain when a part has one head. */
typedef struct {
    bool is_block; /* the head is of a constructor or a variant with arguments */
    Constant key;
    RowList rows;
} Branch;

typedef VECTOR(Branch *) BranchList;

static void compile_rows(Matcher *matcher, RowList rows, Path path);

/* Parts. */

static Var *load_item(Converter *converter, Var *array, const Part *part) {
    Field as_value = {part->field.index, part->items == ARRAY_INTS ? FIELD_INT : FIELD_VALUE, true};
    Field as_float = {part->field.index, FIELD_FLOAT, true};
    if (part->items != ARRAY_UNKNOWN)
        return convert_field(converter, array, part->items == ARRAY_FLOATS ? as_float : as_value);
    Block *boxed = convert_new_block(converter), *join = convert_new_block(converter);
    convert_require(converter, emit_primitive(converter->block, PRIM_is_float_array, VARS(array)),
                    boxed);
    convert_jump(converter, join, VARS(convert_field(converter, array, as_float)));
    converter->block = boxed;
    convert_jump(converter, join, VARS(convert_field(converter, array, as_value)));
    converter->block = join;
    return block_add_param(join, var_local(REP_VALUE));
}

/* A part is read once on each path, so a guard that assigns it cannot confuse later tests. */
static Var *load(Converter *converter, const Part *part, Path *path) {
    Var *var = map_get(path->loaded, part->id);
    if (var != NULL)
        return var;
    Var *whole = load(converter, part->whole, path);
    switch (part->kind) {
    case PART_SUBJECT: UNREACHABLE();
    case PART_FIELD: {
        /* With no test to hold it back, an immutable load could move above the GADT's proof. */
        Field field = part->field;
        field.is_mutable |= part->whole->is_untested;
        var = convert_field(converter, whole, field);
        break;
    }
    case PART_ITEM: var = load_item(converter, whole, part); break;
    case PART_FORCED: {
        VarList args = VARS(convert_value(converter, part->force), whole);
        var = convert_call(converter, (Callee){.kind = CALL_CLOSURE}, args, (Span){0}, false);
        break;
    }
    }
    path->loaded = map_put(path->loaded, part->id, var);
    return var;
}

/* Leaves. */

static RowList rows_from(RowList rows, int start, int skipped_arm) {
    RowList rest = {0};
    for (int i = start; i < rows.count; i++)
        if (rows.items[i]->arm != skipped_arm)
            PUSH(rest, rows.items[i]);
    return rest;
}

static void jump_to_arm(Converter *converter, Arm *arm, const Binding *bindings) {
    if (arm->body == NULL) {
        arm->body = convert_new_block(converter);
        for (const Binding *binding = bindings; binding != NULL; binding = binding->next) {
            PUSH(arm->variables, (CoreVar *)binding->var);
            block_add_param(arm->body, var_local(REP_VALUE));
        }
    }
    VarList args = {0};
    EACH (const CoreVar *, var, arm->variables)
        PUSH(args, table_get(&converter->variables, var));
    convert_jump(converter, arm->body, args);
}

/* The block that ocamlopt would read the part from, if it may put that off; or NULL. It makes no
 * tuple for `match a, b with`, nor for `fun (a, b)`. */
static Var *holder_of(const Part *part, Var *subject, const CorePattern *pattern) {
    const Instr *tuple = var_as_block(subject);
    if (!var_is_constant(subject) && subject->definition == NULL &&
        subject->block == subject->block->function->entry && subject->block->params.count == 1 &&
        pattern->kind == MATCH_FIELDS)
        return NULL;
    for (; part->kind == PART_FIELD && !part->field.is_mutable; part = part->whole) {
        const Part *whole = part->whole;
        if (whole->kind == PART_SUBJECT)
            return tuple == NULL ? subject : NULL;
        if (tuple != NULL && whole->kind == PART_FIELD && whole->whole->kind == PART_SUBJECT &&
            whole->field.index < tuple->args.count && !whole->field.is_mutable)
            return tuple->args.items[whole->field.index];
    }
    return NULL;
}

static bool knows_later_cases(Path path, int arm) {
    return path.later_cases != NULL && path.last_arm == arm;
}

/* The first row has matched. If its guard fails, no other alternative of its case is tried. */
static void compile_leaf(Matcher *matcher, RowList rows, Path path) {
    Converter *converter = matcher->converter;
    const Row *row = rows.items[0];
    const CoreCase *one = &matcher->cases.items[row->arm];
    for (const Binding *binding = row->bindings; binding != NULL; binding = binding->next) {
        table_put(&converter->variables, binding->var, load(converter, binding->part, &path));
        if (converter->sees_deaths)
            table_put(&converter->holders, binding->var,
                      holder_of(binding->part, matcher->subject, one->pattern));
    }
    const Core *guard = one->guard;
    if (guard == NULL) {
        jump_to_arm(converter, &matcher->arms[row->arm], row->bindings);
        return;
    }
    Block *accepted = convert_new_block(converter), *refused = convert_new_block(converter);
    convert_test(converter, guard, accepted, refused);
    converter->block = accepted;
    jump_to_arm(converter, &matcher->arms[row->arm], row->bindings);
    converter->block = refused;
    if (knows_later_cases(path, row->arm))
        convert_jump(converter, path.later_cases, NO_VARS);
    else
        compile_rows(matcher, rows_from(rows, 1, row->arm), path);
}

/* Whether the alternatives of a case can fail to one another on this path. */
static bool can_part_case(const Matcher *matcher, int arm, Path path) {
    return matcher->cases.items[arm].guard == NULL || knows_later_cases(path, arm);
}

/* Compiles the rows before `position`, which fail to the rest. A case that cannot be parted yet
 * goes whole with the first rows, where it then can be. */
static void compile_in_two(Matcher *matcher, RowList rows, int position, Path path) {
    Block *rest = convert_new_block(matcher->converter);
    int arm = rows.items[position - 1]->arm;
    Path first = path;
    first.failure = rest;
    if (!can_part_case(matcher, arm, path)) {
        while (position < rows.count && rows.items[position]->arm == arm)
            position++;
        first.last_arm = arm;
        first.later_cases = rest;
    }
    compile_rows(matcher, (RowList){rows.items, position, position}, first);
    matcher->converter->block = rest;
    compile_rows(matcher, rows_from(rows, position, -1), path);
}

/* Sorting rows into branches. */

typedef struct {
    Table by_key;
    BranchList branches;
    RowList others; /* the rows for any head that has no branch */
} Sorting;

static void add_row(RowList *rows, const Row *row) {
    if (rows->count == 0 || LAST(*rows) != row)
        PUSH(*rows, row);
}

static void add_to_branch(Sorting *sorting, bool is_block, Constant key, const Row *row) {
    if (key.kind == CONSTANT_FLOAT && key.real == 0)
        key.real = 0;
    int64_t bytes[2] = {is_block, key.integer};
    const Name *identity =
        key.kind == CONSTANT_STRING ? key.string : name_of_bytes((const char *)bytes, sizeof bytes);
    Branch *branch = table_get(&sorting->by_key, identity);
    if (branch == NULL) {
        branch = MAKE(Branch, is_block, key, rows_from(sorting->others, 0, -1));
        table_put(&sorting->by_key, identity, branch);
        PUSH(sorting->branches, branch);
    }
    add_row(&branch->rows, row);
}

static Constant int_key(int64_t integer) {
    return (Constant){.kind = CONSTANT_INT, .integer = integer};
}

static void sort_choice(Sorting *sorting, Choice choice) {
    const CorePattern *head = choice.head;
    if (head == NULL) {
        add_row(&sorting->others, choice.rest);
        EACH (Branch *, branch, sorting->branches)
            add_row(&branch->rows, choice.rest);
    } else if (head->kind == MATCH_RANGE) {
        for (int64_t label = head->range.low; label <= head->range.high; label++)
            add_to_branch(sorting, false, int_key(label), choice.rest);
    } else if (head->kind == MATCH_CONSTRUCTOR) {
        bool is_block = head->constructor.payload != NULL;
        add_to_branch(sorting, is_block, int_key(head->constructor.tag), choice.rest);
    } else if (head->kind == MATCH_VARIANT) {
        bool is_block = head->variant.payload != NULL;
        add_to_branch(sorting, is_block, int_key(head->variant.hash), choice.rest);
    } else if (head->kind == MATCH_ARRAY) {
        add_to_branch(sorting, false, int_key(head->array.items.count), choice.rest);
    } else {
        add_to_branch(sorting, false, head->constant, choice.rest);
    }
}

static void sort_row(Sorting *sorting, const Row *row, ChoiceList choices,
                     const CorePattern *head) {
    EACH (Choice, choice, choices)
        if (choice.head != NULL && !heads_are_alike(choice.head, head)) {
            sort_choice(sorting, (Choice){NULL, row});
            return;
        }
    EACH (Choice, choice, choices)
        sort_choice(sorting, choice);
}

/* Tests. Each sends a head to the block of its branch, and any other to `otherwise`. */

typedef struct {
    Constant key;
    Block *block;
} Label;

typedef VECTOR(Label) LabelList;

static int compare_labels(const void *left, const void *right) {
    const Constant *a = &((const Label *)left)->key, *b = &((const Label *)right)->key;
    if (a->kind == CONSTANT_STRING)
        return name_compare(a->string, b->string);
    return (a->integer > b->integer) - (a->integer < b->integer);
}

/* With no `otherwise`, the last label needs no test. */
static void emit_switch(Block *block, Var *subject, LabelList labels, Block *otherwise) {
    if (otherwise == NULL && labels.count == 0)
        return;
    otherwise = otherwise != NULL ? otherwise : LAST(labels).block;
    exit_set(block, (Exit){.kind = EXIT_SWITCH, .args = VARS(subject)});
    Table edges = {0};
    EACH (Label, label, labels) {
        if (label.block == otherwise)
            continue;
        Block *edge = table_get(&edges, label.block);
        if (edge == NULL) {
            edge = exit_add_target(block, NULL);
            edge->index = block->exit.targets.count - 1;
            exit_jump(edge, label.block, NO_VARS);
            table_put(&edges, label.block, edge);
        }
        PUSH(block->exit.cases, (SwitchCase){label.key.integer, edge->index});
    }
    if (block->exit.cases.count == 0)
        exit_jump(block, otherwise, NO_VARS);
    else
        exit_jump(exit_add_target(block, NULL), otherwise, NO_VARS);
}

static Var *emit_equal(Block *block, Var *subject, Constant key) {
    if (key.kind == CONSTANT_STRING)
        return emit_primitive(block, PRIM_string_equal, VARS(subject, var_string(key.string)));
    if (key.kind == CONSTANT_FLOAT)
        return emit_primitive(block, PRIM_float_equal,
                              VARS(emit_unbox(block, subject, KIND_FLOAT), var_float(key.real)));
    return emit_primitive(block, PRIM_int64_equal,
                          VARS(emit_unbox(block, subject, KIND_INT64), var_word(key.integer)));
}

static void emit_search(Block *block, Var *subject, const Label *labels, int count,
                        Block *otherwise) {
    Block *then;
    if (count > LONGEST_CHAIN && labels[0].key.kind == CONSTANT_STRING) {
        int half = count / 2;
        Var *middle = var_string(labels[half].key.string);
        Var *order = emit_primitive(block, PRIM_string_compare, VARS(subject, middle));
        exit_if(block, emit_primitive(block, PRIM_int_less, VARS(order, var_int(0))), &then,
                &block);
        emit_search(then, subject, labels, half, otherwise);
        emit_search(block, subject, labels + half, count - half, otherwise);
        return;
    }
    for (int i = 0; i < count; i++) {
        exit_if(block, emit_equal(block, subject, labels[i].key), &then, &block);
        exit_jump(then, labels[i].block, NO_VARS);
    }
    if (otherwise != NULL)
        exit_jump(block, otherwise, NO_VARS);
}

static int64_t bucket_of(const Name *string, int bits) {
    uint64_t last = target_string_word(string, target_string_size(string) - 1);
    return (int64_t)ML_STRING_BUCKET(target_string_word(string, 0), last, bits);
}

/* A switch on the hash of the subject leaves one string to compare it with, or a few. */
static void emit_hashed_search(Block *block, Var *subject, LabelList labels, Block *otherwise) {
    int bits = 1;
    while (1 << bits < labels.count)
        bits++;
    LabelList *buckets = NEW_ARRAY(LabelList, 1 << bits), cases = {0};
    EACH (Label, label, labels) {
        LabelList *bucket = &buckets[bucket_of(label.key.string, bits)];
        PUSH(*bucket, label);
    }
    for (int i = 0; i < 1 << bits; i++) {
        if (buckets[i].count == 0)
            continue;
        PUSH(cases, (Label){int_key(i), block_make(block->function)});
        emit_search(LAST(cases).block, subject, buckets[i].items, buckets[i].count, otherwise);
    }
    emit_switch(block, emit_primitive(block, PRIM_string_bucket, VARS(subject, var_int(bits))),
                cases, otherwise);
}

/* `labels` has those of the immediate heads, then those of the blocks. A count is how many such
 * heads the type has, or negative if that is unknown. */
static void emit_variant_test(Block *block, Var *subject, const CorePattern *head,
                              const LabelList labels[2], Block *otherwise) {
    bool is_variant = head->kind == MATCH_VARIANT;
    int counts[2] = {-1, -1};
    for (int i = 0; i < 2; i++)
        if (otherwise == NULL)
            counts[i] = labels[i].count;
        else if (!is_variant)
            counts[i] = i == 0 ? head->constructor.constant_count : head->constructor.block_count;
    Block *on_int = block, *on_block = block;
    if (counts[0] != 0 && counts[1] != 0)
        exit_if(block, emit_primitive(block, PRIM_is_int, VARS(subject)), &on_int, &on_block);
    if (counts[0] != 0)
        emit_switch(on_int, subject, labels[0], labels[0].count == counts[0] ? NULL : otherwise);
    if (counts[1] != 0) {
        Var *tag = is_variant
                       ? emit_field(on_block, subject, (Field){0, FIELD_INT, false}, REP_VALUE)
                       : emit_primitive(on_block, PRIM_block_tag, VARS(subject));
        emit_switch(on_block, tag, labels[1], labels[1].count == counts[1] ? NULL : otherwise);
    }
}

/* On a narrow target, a float takes two words. */
static Var *emit_array_length(Block *block, Var *array) {
    Var *size = emit_primitive(block, PRIM_block_size, VARS(array));
    if (!target_is_narrow())
        return size;
    Var *is_flat = emit_primitive(block, PRIM_is_float_array, VARS(array));
    return emit_primitive(block, PRIM_int_lsr, VARS(size, is_flat));
}

static void emit_test(Block *block, Var *subject, const CorePattern *head, LabelList labels[2],
                      Block *otherwise) {
    for (int i = 0; i < 2; i++)
        if (labels[i].count > 1)
            qsort(labels[i].items, (size_t)labels[i].count, sizeof(Label), compare_labels);
    if (head->kind == MATCH_CONSTRUCTOR || head->kind == MATCH_VARIANT)
        emit_variant_test(block, subject, head, labels, otherwise);
    else if (head->kind == MATCH_ARRAY)
        emit_switch(block, emit_array_length(block, subject), labels[0], otherwise);
    else if (labels[0].items[0].key.kind == CONSTANT_INT)
        emit_switch(block, subject, labels[0], otherwise);
    else if (labels[0].items[0].key.kind == CONSTANT_STRING && labels[0].count > LONGEST_CHAIN)
        emit_hashed_search(block, subject, labels[0], otherwise);
    else
        emit_search(block, subject, labels[0].items, labels[0].count, otherwise);
}

/* Nodes. */

static Block *compile_subtree(Matcher *matcher, RowList rows, Path path) {
    Block *start = matcher->converter->block = convert_new_block(matcher->converter);
    compile_rows(matcher, rows, path);
    return start;
}

static bool covers_type(const CorePattern *head, int branch_count) {
    return head->kind == MATCH_CONSTRUCTOR &&
           branch_count == head->constructor.constant_count + head->constructor.block_count;
}

static void compile_branches(Matcher *matcher, const Sorting *sorting, const CorePattern *head,
                             Var *subject, Path path) {
    Block *block = matcher->converter->block;
    LabelList labels[2] = {{0}, {0}};
    Table subtrees = {0};
    EACH (const Branch *, branch, sorting->branches) {
        /* Heads with the very same rows, as in a range or an or-pattern, share a subtree. */
        const Name *identity = name_of_bytes((const char *)branch->rows.items,
                                             (size_t)branch->rows.count * sizeof(Row *));
        Block *subtree = table_get(&subtrees, identity);
        if (subtree == NULL) {
            subtree = compile_subtree(matcher, branch->rows, path);
            table_put(&subtrees, identity, subtree);
        }
        PUSH(labels[branch->is_block], (Label){branch->key, subtree});
    }
    Block *otherwise = path.failure;
    if (sorting->others.count > 0 && !covers_type(head, sorting->branches.count))
        otherwise = compile_subtree(matcher, sorting->others, path);
    emit_test(block, subject, head, labels, otherwise);
}

/* Two names may stand for one extension constructor, so each row tests for itself. */
static void compile_extension(Matcher *matcher, Choice choice, Var *subject, Path path) {
    Converter *converter = matcher->converter;
    Var *wanted = convert_value(converter, choice.head->extension.constructor);
    Var *found = subject;
    if (choice.head->extension.payload != NULL)
        found = emit_field(converter->block, subject, (Field){0, FIELD_VALUE, false}, REP_VALUE);
    Block *failure = path.failure != NULL ? path.failure : convert_new_block(converter);
    convert_require(converter, emit_primitive(converter->block, PRIM_same, VARS(found, wanted)),
                    failure);
    RowList rows = {0};
    PUSH(rows, choice.rest);
    compile_rows(matcher, rows, path);
}

/* The first row asks of `part` something that is not a switch: it is taken alone, one alternative
 * at a time. */
static void compile_first_row(Matcher *matcher, RowList rows, ChoiceList choices, Part *part,
                              Path path) {
    Converter *converter = matcher->converter;
    Var *subject = load(converter, part, &path);
    if (!can_part_case(matcher, rows.items[0]->arm, path)) {
        compile_in_two(matcher, rows, 1, path);
        return;
    }
    EACH (Choice, choice, choices) {
        Path alone = path;
        alone.failure = convert_new_block(converter);
        RowList rest = {0};
        PUSH(rest, choice.rest);
        if (choice.head != NULL && choice.head->kind == MATCH_EXTENSION)
            compile_extension(matcher, choice, subject, alone);
        else
            compile_rows(matcher, rest, alone);
        converter->block = alone.failure;
    }
    compile_rows(matcher, (RowList){rows.items + 1, rows.count - 1, 0}, path);
}

static const CorePattern *first_head(ChoiceList choices) {
    EACH (Choice, choice, choices)
        if (choice.head != NULL)
            return choice.head;
    return NULL;
}

/* An or-pattern of tuples, or a lazy pattern, becomes rows that test the parts within. */
static void compile_unwrapped(Matcher *matcher, RowList rows, ChoiceList choices, Path path) {
    RowList unwrapped = {0};
    EACH (Choice, choice, choices)
        PUSH(unwrapped, choice.rest);
    for (int i = 1; i < rows.count; i++)
        PUSH(unwrapped, rows.items[i]);
    compile_rows(matcher, unwrapped, path);
}

/* Where the rows must be cut in two to stay within the budget, or their count. */
static int affordable_rows(Matcher *matcher, RowList rows, const Part *part) {
    int testing = 0, first_ignoring = rows.count;
    EACH (const Row *, row, rows) {
        if (row_tests(row, part))
            testing++;
        else if (first_ignoring == rows.count)
            first_ignoring = row_index;
    }
    int64_t copies = (int64_t)(rows.count - testing) * testing;
    if (copies > matcher->budget && first_ignoring < rows.count)
        return first_ignoring;
    matcher->budget -= (int)copies;
    return rows.count;
}

static void compile_node(Matcher *matcher, RowList rows, Path path) {
    Part *part = rows.items[0]->tests->part;
    ChoiceList choices = row_choices(&matcher->parts, rows.items[0], part);
    const CorePattern *head = first_head(choices);
    if (head == NULL || head->kind == MATCH_LAZY) {
        if (head != NULL)
            load(matcher->converter, part_forced(&matcher->parts, part, head), &path);
        if (choices.count > 1 && (matcher->budget -= choices.count * rows.count) < 0)
            compile_first_row(matcher, rows, choices, part, path);
        else
            compile_unwrapped(matcher, rows, choices, path);
        return;
    }
    if (head->kind == MATCH_EXTENSION) {
        compile_first_row(matcher, rows, choices, part, path);
        return;
    }
    Var *subject = load(matcher->converter, part, &path);
    int affordable = affordable_rows(matcher, rows, part);
    if (affordable < rows.count) {
        compile_in_two(matcher, rows, affordable, path);
        return;
    }
    Sorting sorting = {0};
    EACH (const Row *, row, rows) {
        ChoiceList own = row_index == 0 ? choices : row_choices(&matcher->parts, row, part);
        sort_row(&sorting, row, own, head);
    }
    part->is_untested |= head->kind == MATCH_CONSTRUCTOR && sorting.branches.count == 1 &&
                         sorting.others.count == 0 && path.failure == NULL && !covers_type(head, 1);
    compile_branches(matcher, &sorting, head, subject, path);
}

static void compile_rows(Matcher *matcher, RowList rows, Path path) {
    if (rows.count == 0) {
        if (path.failure != NULL)
            convert_jump(matcher->converter, path.failure, NO_VARS);
    } else if (rows.items[0]->tests == NULL) {
        compile_leaf(matcher, rows, path);
    } else {
        compile_node(matcher, rows, path);
    }
}

Arm *match_compile(Converter *converter, Var *subject, CoreCaseList cases, Block *failure) {
    Matcher matcher = {.converter = converter,
                       .subject = subject,
                       .cases = cases,
                       .arms = NEW_ARRAY(Arm, cases.count),
                       .budget = BUDGET_BASE + BUDGET_PER_CASE * cases.count};
    convert_keep(converter, subject);
    Part *whole = MAKE(Part, .kind = PART_SUBJECT);
    RowList rows = {0};
    EACH (CoreCase, one, cases)
        PUSH(rows, row_make(&matcher.parts, whole, one.pattern, one_index));
    compile_rows(&matcher, rows,
                 (Path){.loaded = map_put(NULL, whole->id, subject), .failure = failure});
    converter->block = convert_new_block(converter);
    return matcher.arms;
}

bool match_enter(Converter *converter, const Arm *arm) {
    if (arm->body == NULL)
        return false;
    converter->block = arm->body;
    EACH (const CoreVar *, var, arm->variables)
        convert_bind(converter, var, arm->body->params.items[var_index]);
    return true;
}
