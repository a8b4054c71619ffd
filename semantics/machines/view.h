/* A state as a trace shows it. A machine describes its state once, and every format draws from it.
 *
 * All text may hold MARK_OPEN and MARK_CLOSE around the redex. A view has a fixed amount of room,
 * so describing a state costs no more as the state grows. */
#ifndef MLCC_MACHINES_VIEW_H
#define MLCC_MACHINES_VIEW_H

#include "frontend/miniml/print.h"
#include "semantics/machines/frame.h"

typedef enum {
    REGISTER_TERM,  /* one item */
    REGISTER_STACK, /* the top comes first */
    REGISTER_ENVIRONMENT,
    REGISTER_STORE
} RegisterKind;

typedef struct {
    const char *name;
    RegisterKind kind;
    StringList items;
    StringList variables; /* of a store: the one for which each item was made */
    int size;             /* more than the count of the items, if some were left out */
    int room;             /* the bytes that further items may take */
} Register;

/* A derivation, ready to be drawn. */
typedef struct Proof Proof;
struct Proof {
    const char *rule; /* NULL where the derivation is unfinished */
    const char *judgment;
    VECTOR(const Proof *) premises;
    int64_t step; /* the step of the run that concludes it, if that matters */
    bool is_cut;  /* some premises are left out */
};

typedef struct {
    const char *state; /* on one line, in the machine's notation */
    const char *redex; /* what the next step works on, unmarked; NULL in a final state */
    VECTOR(Register *) registers;
    const Proof *proof; /* of the step that led here, on a machine whose rules have premises */
    TermStyle style;
    bool is_cut; /* a term or a stack was too large to show whole */
} View;

View view_start(int room);

const char *view_term(View *view, const Term *term);
const char *view_mark(const char *text);

/* The text without its marks. */
const char *view_unmark(const char *text);

/* Shows the text as what the next step works on: marked, and in a register of its own. */
const char *view_redex(View *view, const char *name, const char *text);

/* The same for the term in the control register. A value that is returning to the frame `top`
 * makes the redex together with it; otherwise `top` is NULL. */
const char *view_control(View *view, const Term *term, const Frame *top);

/* Shows the value of a final state, in the register "answer". */
const char *view_answer(View *view, const Term *value);

/* The whole term, or as much around the focus as there is room for. */
const char *view_in_context(View *view, Focus focus, bool marks_focus);

/* The context as a term with the hole □. */
const char *view_context(View *view, const Frame *context);

/* The pattern with part 1 of the term, as an atom, for `%1`; the name that the part binds for `$1`;
 * and the term's arithmetic operator for `#`. */
const char *view_pattern(View *view, const char *pattern, const Term *term);

/* Adds a register that is to have `size` items. Add them while it has room. */
Register *view_register(View *view, const char *name, RegisterKind kind, int size);
bool register_has_room(View *view, const Register *target);
void register_add(Register *target, const char *item);

/* Adds a register of one item, and returns the item. */
const char *view_single(View *view, const char *name, const char *item);

/* Adds a register for a stack of frames or of values. */
Register *view_frames(View *view, const char *name, const Frame *stack, const char *hole);
Register *view_values(View *view, const char *name, TermList values);

/* Adds a register of equations `⟦subterm⟧ = meaning`. */
Register *view_meanings(View *view, TermList subterms, TermList meanings);

/* The line of a state that has just found the top meaning in `known`, and seeks that of `next`. */
const char *view_next_meaning(View *view, const Register *known, const Term *next);

/* Marks the `count` items at the top. */
void register_mark(Register *stack, int count);

/* A stack on one line: `bottom; lower; top`, or `top :: lower :: bottom`. Going down, the
 * bottom may be NULL. */
const char *register_upwards(const Register *stack, const char *bottom, const char *separator);
const char *register_downwards(const Register *stack, const char *separator, const char *bottom);

/* A register of bindings on one line: `[x ↦ 1, y ↦ 2]`, or `∅`. */
const char *register_bindings(const Register *bindings);

#endif
