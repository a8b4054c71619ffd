/* Frames: the program after defunctionalization, which turns continuations into data.
 *
 * While a program runs, a continuation is a C stack frame. But a function may have to stop: for a
 * collection, for an effect, or because the C stack is full. It then saves its continuation as a
 * record, and returns. A site is a place where that can happen. The record, or frame, is a tag that
 * names the site, followed by the variables that are live there.
 *
 * The code is still CPS after closure conversion. Frames adds, for each function, its calling
 * convention, its sites, and where it tests the heap and the stack. runtime/program.h says what
 * happens at run time. */
#ifndef MLCC_CPS_FRAMES_FRAMES_H
#define MLCC_CPS_FRAMES_FRAMES_H

#include "cps/representation/build.h"
#include "support/text.h"

typedef enum {
    SITE_ENTRY, /* its frame holds the parameters */
    SITE_CALL,  /* after the call that ends `block` */
    SITE_BLOCK /* at the start of `block`, which is the head of a loop or follows much allocation */
} SiteKind;

typedef struct {
    SiteKind kind;
    int index; /* in its routine's `sites` */
    const Block *block;
    bool tests_heap; /* something is allocated before the next site */
    VarList live;    /* values, then raw words, then floats */
    int scanned;     /* how many of those are values */
    bool is_shared;  /* `live` is the routine's `kept` */
} Site;

typedef VECTOR(Site *) SiteList;

/* A value of a shared frame is dead at the sites from `first` to `last`. */
typedef struct {
    int word, first, last;
} DeadRange;

/* A function, and how it is called. */
typedef struct {
    Function *function;
    bool is_plain; /* an ordinary C function: it takes no allocation pointer, and always returns */
    bool may_unwind;  /* it may raise or stop */
    bool may_stop;    /* its callers need sites */
    bool tests_stack; /* on entry */
    bool is_hot;      /* worth a C optimiser's time */
    int size;         /* as function_size counts */
    SiteList sites;   /* the first is the entry; there is none if it can only be passed through */
    Site **at_start, **at_call; /* by the index of a block; NULL where there is no site */
    /* Where hundreds of variables are live at hundreds of sites, a frame for each would take
     * quadratic room. All but the entry then share this one, of every variable that outlives a
     * block. Otherwise it is empty. */
    VarList kept;
    VECTOR(DeadRange) dead; /* what to clear before that frame is saved */
} Routine;

typedef struct Frames {
    VECTOR(Routine *) routines; /* by the index of their functions */
    const Routine *main;
    /* A thread interrupts another by making its next test of the heap fail. So with threads, every
     * loop and every cycle of calls has such a test, even if it allocates nothing. */
    bool has_threads;
    bool has_domains;
} Frames;

const Frames *frames_make(Program *program);

const Routine *frames_routine(const Frames *frames, const Function *function);

/* That of its function, or of the call or the loop that it is for. */
static inline int site_origin(const Site *site) {
    return site->kind == SITE_ENTRY ? site->block->function->origin : site->block->exit.origin;
}

/* Whether a call may come back with an exception or a stop. */
bool frames_call_may_unwind(const Frames *frames, const Exit *call);

/* The words that an instruction takes from the nursery in line. */
int frames_words_allocated(const Instr *instr);

/* The variables in the order of a frame, which is also that of C parameters. */
VarList in_frame_order(VarList vars);

void frames_print(Text *out, const Frames *frames);

/* Reports a broken invariant as a bug. */
void frames_check(const Frames *frames);

/* For frames_make. */
void frames_share(Routine *routine, VarList vars);
void frames_classify(Frames *frames, Program *program);
void frames_drop_handlers(const Frames *frames, Program *program);
bool frames_call_may_stop(const Frames *frames, const Exit *call);
bool frames_block_allocates(const Block *block);

#endif
