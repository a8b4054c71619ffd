/* Cuts top-level code and very large functions into several smaller functions, called pieces.
 *
 * A C compiler's time grows faster than the size of a function. Besides, a piece of top-level code
 * that has no loop runs once, and can be compiled without optimisation.
 *
 * A piece is a block together with all the blocks that it dominates. None of them may jump to a
 * block outside, so going to the piece is a tail call. Long blocks are cut first, to give more
 * places to choose from. carry.c then brings each piece the variables of earlier ones. */
#include "cps/lowering/carry.h"
#include "cps/lowering/passes.h"
#include "cps/representation/graph.h"
#include "support/path.h"
#include "support/threshold.h"

enum {
    LONGEST_BLOCK = THRESHOLD(100),
    /* For top-level code. */
    PIECE_SIZE = THRESHOLD(150),
    PIECE_BY_LOOP_SIZE = THRESHOLD(25),
    /* For other functions. */
    LARGE_FUNCTION = THRESHOLD(2500),
    LARGE_PIECE_SIZE = THRESHOLD(600),
    ENORMOUS_FUNCTION = THRESHOLD(15000)
};

static void cut_long_block(Block *block) {
    InstrList instrs = block->instrs;
    Exit exit = block->exit;
    block->instrs = (InstrList){0};
    int words = 0;
    EACH (Instr *, instr, instrs) {
        if (block->instrs.count == LONGEST_BLOCK || words > ML_SLACK / 2) {
            Block *next = block_make(block->function);
            exit_jump(block, next, NO_VARS);
            block = next;
            words = 0;
        }
        words += instr->op == OP_BLOCK ? 1 + instr->args.count : 0;
        PUSH(block->instrs, instr);
    }
    block->exit = exit;
}

/* What a block dominates, less the pieces cut from it. */
typedef struct {
    int size;
    int shallowest; /* the least depth of a block that dominates a target of one of its edges */
    bool has_loop;
    int loops_before;     /* how many earlier blocks of the function are in loops */
    const Source *source; /* in a long top level, the file of the last call; otherwise NULL */
} Subtree;

/* A piece of top-level code is named after its file, so that an edit renames no piece of another.
 */
static void start_piece(FunctionList *pieces, Block *block, const Source *source) {
    Function *piece = function_like(block->function);
    if (source != NULL)
        piece->name = name_of(text_format("%s of %s", piece->name->text, path_base(source->path)));
    piece->var = NULL;
    piece->is_enormous = block->function->is_enormous;
    piece->entry = block_split(block, 0);
    piece->entry->params = block->params;
    block->params = NO_VARS;
    VarList args = {0};
    EACH (const Var *, param, piece->entry->params)
        PUSH(args, block_add_param(block, var_like(param)));
    exit_call(block, (Callee){.kind = CALL_DIRECT, .function = piece}, args, NULL);
    PUSH(*pieces, piece);
}

/* A loop is kept apart from the code before and after it, which can then be left unoptimised. A cut
 * where the file changes keeps an edit from moving the cuts in other files. */
static bool should_cut(const Block *block, const Subtree *subtrees, int crossings) {
    const Subtree *own = &subtrees[block->index];
    if (block->dominator == NULL || block->loop != NULL || own->shallowest < block->depth ||
        block->params.count > ML_MAX_PARAMETERS)
        return false;
    if (!block->function->runs_once)
        return own->size >= LARGE_PIECE_SIZE &&
               block->params.count + crossings <= ML_MAX_PARAMETERS;
    const Subtree *above = &subtrees[block->dominator->index];
    bool is_by_loop = own->has_loop || own->loops_before > above->loops_before;
    return own->size >= (is_by_loop ? PIECE_BY_LOOP_SIZE : PIECE_SIZE) ||
           own->source != above->source;
}

typedef struct {
    int *last_uses; /* for each variable, one more than the index of the last block that uses it */
    VarList used;
} UseSearch;

static void note_last_use(Var **use, Block *block, void *context) {
    UseSearch *search = context;
    if (var_is_constant(*use))
        return;
    if (search->last_uses[(*use)->index] == 0)
        PUSH(search->used, *use);
    search->last_uses[(*use)->index] = block->index + 1;
}

/* For each block, how many variables are bound before it and used in it or after it. */
static int *count_crossings(UseSearch *search, const Function *function) {
    search->used = NO_VARS;
    EACH (Block *, block, function->blocks) {
        EACH (Instr *, instr, block->instrs)
            if (instr->result != NULL)
                instr->result->block = block;
        block_each_use(block, note_last_use, search);
    }
    int *counts = NEW_ARRAY(int, function->blocks.count + 1);
    EACH (const Var *, var, search->used) {
        counts[var->block->index + 1]++;
        counts[search->last_uses[var->index]]--;
    }
    for (int i = 1; i < function->blocks.count; i++)
        counts[i] += counts[i - 1];
    return counts;
}

static const Source *source_at(const Block *block, const Subtree *subtrees) {
    const Place *place = block->exit.place;
    if (place == NULL)
        return block->dominator != NULL ? subtrees[block->dominator->index].source : NULL;
    while (place->caller != NULL)
        place = place->caller;
    return place->span.source;
}

static void cut_function(UseSearch *search, FunctionList *pieces, const Function *function,
                         bool follows_files) {
    Subtree *subtrees = NEW_ARRAY(Subtree, function->blocks.count);
    const int *crossings = count_crossings(search, function);
    int in_loops = 0;
    EACH (const Block *, block, function->blocks) {
        Subtree *own = &subtrees[block_index];
        *own = (Subtree){block_size(block), block->depth, block->loop != NULL, in_loops,
                         follows_files ? source_at(block, subtrees) : NULL};
        in_loops += block->loop != NULL;
        EACH (const Block *, target, block->exit.targets)
            if (target->dominator->depth < own->shallowest)
                own->shallowest = target->dominator->depth;
    }
    EACH_REVERSED (Block *, block, function->blocks) {
        const Subtree *own = &subtrees[block_index];
        if (should_cut(block, subtrees, crossings[block_index])) {
            start_piece(pieces, block, own->source);
        } else if (block->dominator != NULL) {
            Subtree *above = &subtrees[block->dominator->index];
            above->size += own->size;
            above->has_loop |= own->has_loop;
            if (own->shallowest < above->shallowest)
                above->shallowest = own->shallowest;
        }
    }
}

void cps_split(Program *program) {
    census_take(program);
    UseSearch search = {.last_uses = PLAIN_VAR_TABLE(int, program)};
    FunctionList ordered = {0}, pieces = {0};
    EACH (Function *, function, program->functions) {
        EACH (Block *, block, function->blocks)
            cut_long_block(block);
        graph_analyse(function);
        int size = function_size(function), earlier = pieces.count;
        function->is_enormous = size > ENORMOUS_FUNCTION;
        if (function->runs_once || size > LARGE_FUNCTION)
            cut_function(&search, &pieces, function, function->runs_once && size > LARGE_FUNCTION);
        /* Pieces are cut from the last to the first, and listed in the order in which they run. */
        PUSH(ordered, function);
        for (int i = pieces.count - 1; i >= earlier; i--)
            PUSH(ordered, pieces.items[i]);
    }
    program->functions = ordered;
    carry_variables(program, pieces);
}
