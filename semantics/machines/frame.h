/* Frames: terms with a hole where the value of one part is awaited.
 *
 * A stack of them is a persistent list from the innermost outwards, and NULL is the empty stack.
 * It serves as a continuation, as an evaluation context and as a chain of pending premises. */
#ifndef MLCC_MACHINES_FRAME_H
#define MLCC_MACHINES_FRAME_H

#include "frontend/miniml/term.h"

typedef enum {
    FRAME_SUCCESSOR,        /* s □ */
    FRAME_PLUS_LEFT,        /* □ ⊕ e */
    FRAME_PLUS_RIGHT,       /* v ⊕ □ */
    FRAME_CASE_NAT,         /* case □ of z ⇒ e | s x ⇒ e */
    FRAME_ARITHMETIC_LEFT,  /* □ ± e */
    FRAME_ARITHMETIC_RIGHT, /* v ± □ */
    FRAME_IS_ZERO,          /* zero?(□) */
    FRAME_IF,               /* if □ then e else e */
    FRAME_PAIR_LEFT,        /* ⟨□, e⟩ */
    FRAME_PAIR_RIGHT,       /* ⟨v, □⟩ */
    FRAME_FIRST,            /* fst □ */
    FRAME_SECOND,           /* snd □ */
    FRAME_LEFT,             /* inl □ */
    FRAME_RIGHT,            /* inr □ */
    FRAME_CASE_SUM,         /* case □ of inl x ⇒ e | inr y ⇒ e */
    FRAME_FUNCTION,         /* □ e */
    FRAME_ARGUMENT,         /* v □ */
    FRAME_LET,              /* let x = □ in e */
    FRAME_BEGIN,            /* begin □; e; ... end */
    FRAME_SET               /* set loc(n) = □ */
} FrameKind;

typedef struct Frame Frame;
struct Frame {
    FrameKind kind;
    int depth;        /* the number of frames from here out */
    const Term *term; /* its part at the hole is stale */
    const Frame *rest;
    const struct Environment *environment; /* of the other parts, on a machine that has them */
};

/* A term in a context. */
typedef struct {
    const Frame *context;
    const Term *term;
} Focus;

Frame *frame_push(const Frame *rest, FrameKind kind, const Term *term);

/* Replaces the top frame, whose hole is part 0, with one that holds `value` there and awaits
 * part 1. */
Frame *frame_advance(const Frame *top, FrameKind kind, const Term *value);

int frame_depth(const Frame *stack);

/* The index of the part that the hole stands for. */
int frame_hole(FrameKind kind);

static inline const Term *frame_part(const Frame *frame, int index) {
    return term_part(frame->term, index);
}

/* The top frame with `filling` in its hole. */
const Term *frame_plug(const Frame *frame, const Term *filling);

/* Plugs the term into frames of its context until no more than `depth` are left. */
Focus focus_widen(Focus focus, int depth);

#endif
