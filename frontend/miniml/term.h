/* Mini-ML terms: the one tree that the parser builds and that every machine runs.
 *
 * A term is a kind, a label and some parts, each of which may bind a name. That uniform shape lets
 * substitution, comparison and printing be loops over an explicit stack, so a term may grow as
 * deep as memory allows. Terms are immutable and share their parts. */
#ifndef MLCC_MINIML_TERM_H
#define MLCC_MINIML_TERM_H

#include <stdbool.h>
#include <stdint.h>

#include "frontend/miniml/name_set.h"
#include "support/source.h"
#include "support/table.h"

/* In the comments, e0, e1 and e2 are the parts, and x1 is the name that part 1 binds. */
typedef enum {
    TERM_VARIABLE,
    TERM_ZERO,
    TERM_SUCCESSOR,  /* s e0 */
    TERM_PLUS,       /* e0 ++ e1 */
    TERM_CASE_NAT,   /* case e0 of z => e1 | s x2 => e2 */
    TERM_INTEGER,    /* as wide as OCaml's */
    TERM_ARITHMETIC, /* e0 + e1, e0 - e1 or -(e0, e1) */
    TERM_IS_ZERO,    /* zero?(e0) */
    TERM_BOOLEAN,
    TERM_IF,        /* if e0 then e1 else e2 */
    TERM_PAIR,      /* <e0, e1> */
    TERM_FIRST,     /* fst e0 */
    TERM_SECOND,    /* snd e0 */
    TERM_LEFT,      /* inl e0 */
    TERM_RIGHT,     /* inr e0 */
    TERM_CASE_SUM,  /* case e0 of inl x1 => e1 | inr x2 => e2 */
    TERM_LAMBDA,    /* lam x0. e0 */
    TERM_APPLY,     /* e0 e1 */
    TERM_LET_VALUE, /* let val x1 = e0 in e1 */
    TERM_LET_NAME,  /* let name x1 = e0 in e1 */
    TERM_FIX,       /* fix x0. e0 */
    TERM_LETREC,    /* a lambda for each function, then the body; all parts see all the names */
    TERM_BEGIN,     /* e0, then the rest e1, which is a TERM_BEGIN or is absent */
    TERM_SET,       /* set e0 = e1, where e0 is a variable or what replaced it */

    /* These arise only while a machine runs. */
    TERM_VALUE,    /* e0, marked as already evaluated */
    TERM_LOCATION, /* an index into the store */
    TERM_CLOSURE   /* e0 with an environment; a value if e0 is a lambda, else a suspension */
} TermKind;

enum { TERM_KIND_COUNT = TERM_CLOSURE + 1 };

typedef enum { OPERATOR_ADD, OPERATOR_SUBTRACT, OPERATOR_DIFFERENCE } Operator;

typedef struct Term Term;
typedef struct MiniType MiniType;
typedef VECTOR(const Term *) TermList;

typedef struct {
    const Term *term;
    const Name *binder; /* or NULL */
} Part;

typedef union {
    const Name *name;     /* of a variable */
    int64_t integer;      /* of an integer or a location */
    bool truth;           /* of a boolean */
    Operator operation;   /* of arithmetic */
    MiniType *annotation; /* of a lambda or a fix; may be NULL */
    const struct Environment *environment;
} Label;

struct Term {
    TermKind kind;
    int count;
    Span span;
    Label label;
    int depth; /* counted only by the parser, for its limit */

    /* Derived from the parts by term_seal. */
    bool is_eager_value, is_lazy_value;
    const NameSet *free;
    const NameSet *assigned; /* the free variables that are the target of a `set` */

    MiniType *scheme; /* where infer_scheme remembers the type of a closed term */
    Part parts[];
};

/* Building in stages: allocate or copy, fill in the fields, then seal. */
Term *term_allocate(TermKind kind, int count);
Term *term_copy(const Term *term);
const Term *term_seal(Term *term);

const Term *term_variable(const Name *name);
const Term *term_zero(void);
const Term *term_integer(int64_t integer);
const Term *term_boolean(bool truth);
const Term *term_location(int index);
const Term *term_unary(TermKind kind, const Term *operand);
const Term *term_binary(TermKind kind, const Term *left, const Term *right);
const Term *term_lambda(const Name *parameter, const Term *body);

/* The term with one part replaced. */
const Term *term_with_part(const Term *term, int index, const Term *part);

static inline const Term *term_part(const Term *term, int index) {
    return term->parts[index].term;
}

/* When `lazy`, a pair or an injection is a value whatever it holds. Takes constant time. */
static inline bool term_is_value(const Term *term, bool lazy) {
    return lazy ? term->is_lazy_value : term->is_eager_value;
}

/* Whether the name that a part binds is the target of a `set` in its scope. */
bool term_assigns_binder(const Term *term, int index);

/* Every subterm after its parts, from left to right. */
TermList term_postorder(const Term *term);

/* Whether the terms are the same, bound names included. `known` remembers equal pairs between
 * calls, which spares comparing them again; it is spoiled once the answer is no. */
bool term_equal(const Term *left, const Term *right, Table *known);

/* The result of a TERM_ARITHMETIC's operator on two values, or NULL unless both are integers. */
const Term *term_calculate(const Term *arithmetic, const Term *left, const Term *right);

/* The result of `zero?` on a value, or NULL unless it is an integer. */
const Term *term_test_zero(const Term *operand);

/* Component 0 or 1 of a value, or NULL unless it is a pair. */
const Term *term_component(const Term *pair, int index);

/* The part of an `if` or a `case` that a value selects: 1 or 2, or 0 if the value does not fit. */
int term_select(const Term *choice, const Term *value);

/* What `set` evaluates to. */
enum { RESULT_OF_SET = 27 };

#endif
