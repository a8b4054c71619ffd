/* The control of the reference interpreter: Core with its variables resolved and its intermediate
 * results named, so that only a call needs a continuation. */
#ifndef MLCC_SEMANTICS_CODE_H
#define MLCC_SEMANTICS_CODE_H

#include "frontend/core/core.h"
#include "runtime/value.h"
#include "support/table.h"

typedef struct Code Code;
typedef struct Operand Operand;
typedef VECTOR(Operand *) OperandList;

/* A closure is a block of ML_CLOSURE_TAG that holds its Procedure, then the values it captured. */
typedef struct {
    int arity; /* the arguments arrive in the first slots */
    int slot_count;
    Code *entry;
} Procedure;

/* Takes boxed arguments, and gives a boxed result or ML_RAISED. */
typedef value (*PrimitiveCall)(const value *args);

typedef enum {
    OPERAND_KNOWN, /* a constant, or a global once it is defined */
    OPERAND_SLOT,
    OPERAND_CAPTURED,
    OPERAND_CLOSURE,
    OPERAND_PRIMITIVE,
    OPERAND_BLOCK,
    OPERAND_FIELD,
    OPERAND_SET_FIELD,
    OPERAND_ELEMENT, /* of an array of any kind */
    OPERAND_HAS_TAG
} OperandForm;

/* A shallow expression that needs no continuation. Only the outermost one of a CODE_EVALUATE may
 * be a primitive that raises. */
struct Operand {
    OperandForm form;
    union {
        value known;
        int index; /* of a slot, a field of the closure or an element */
        const Procedure *procedure;
        PrimitiveCall call;
        int tag;
        Field field;
    };
    OperandList parts;
};

typedef enum {
    CODE_LABEL,     /* does nothing; as a handler, its slot receives the exception */
    CODE_EVALUATE,  /* operand */
    CODE_DEFINE,    /* gives `global` the value of operand */
    CODE_RECAPTURE, /* the closure in the slot captures the parts of operand again */
    CODE_BRANCH,    /* goes to `next` if operand is true, and else to `otherwise` */
    CODE_APPLY,     /* operand to args */
    CODE_HANDLE,    /* args are closures, in the order of HandlerPart */
    CODE_CONTROL    /* `control` on args */
} CodeKind;

typedef enum { ON_START, ON_VALUE, ON_EXCEPTION, ON_EFFECT, HANDLER_PARTS } HandlerPart;

typedef enum {
#define PRIM(name, arguments, result, effect)
#define CONTROL(name, arguments) CONTROL_##name,
#include "runtime/primitives.def"
#undef PRIM
#undef CONTROL
} Control;

/* In place of a slot: the result is the procedure's. */
enum { SLOT_RESULT = -1 };

struct Code {
    CodeKind kind;
    int slot;       /* where the result goes */
    int used_slots; /* those after them hold nothing that will be read */
    Operand *operand;
    OperandList args;
    Code *next;
    union {
        Code *otherwise;
        Operand *global;
        Control control;
    };
    const Code *handler; /* in this procedure, or NULL */
    const char *place;   /* for backtraces, or NULL */
};

/* An expression as a procedure of one ignored parameter. It is closed but for the variables in
 * `globals`, to which it adds its own. */
const Procedure *code_of_program(const Core *program, Table *globals);

/* A closed CORE_FUNCTION. */
const Procedure *code_of_function(const Core *function);

#endif
