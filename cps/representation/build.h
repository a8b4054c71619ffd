/* Constructors and small questions for the variables, instructions, blocks and functions of a CPS
 * program. A function named emit_... adds an instruction to the end of a block, and one named
 * exit_... sets or examines the block's exit. */
#ifndef MLCC_CPS_REPRESENTATION_BUILD_H
#define MLCC_CPS_REPRESENTATION_BUILD_H

#include "cps/representation/cps.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* A list written out: VARS(left, right). */
#define VARS(...) var_list((Var *[]){__VA_ARGS__}, COUNT_OF(((Var *[]){__VA_ARGS__})))
#define NO_VARS ((VarList){0})

VarList var_list(Var *const *items, int count);

/* A copy of the items from `start` up to `end`. */
VarList var_slice(VarList list, int start, int end);
VarList var_append(VarList first, VarList second);

/* Variables. */

Var *var_local(Rep rep);

/* A new variable with the name of `model`, and what is known of its values. */
Var *var_like(const Var *model);

Var *var_int(int64_t integer);
Var *var_unit(void);
Var *var_word(int64_t integer);
Var *var_float(double real);
Var *var_string(const Name *text);
Var *var_exception(int exception);
Var *var_symbol(const char *symbol);
Var *var_code(Function *function);
Var *var_data(int tag, bool is_mutable, VarList fields);

/* Some constant of this representation, for a place whose content does not matter. */
Var *var_dummy(Rep rep);

/* Notes a name and a type that `var` is found to have in `block`. The type is kept only if that is
 * its own block: under a GADT's case, a variable from outside has a type that it lacks elsewhere.
 */
void var_learn(Var *var, const Name *name, Holds holds, const Block *block);

/* Makes it a root, and with it what it is known to hold for good. */
void var_make_root(Var *var);

/* Whether a program could see its value die. Numbers have no identity, as OCaml boxes them anew. */
bool var_can_die(const Var *var);

static inline bool var_is_constant(const Var *var) {
    return var->kind != VAR_LOCAL;
}

bool var_is_immediate(const Var *var);
bool var_is_int(const Var *var, int64_t integer);

/* The same variable, or equal numbers. */
bool var_same(const Var *left, const Var *right);

/* The instruction that made `var`, if it is a block or that primitive; otherwise NULL. */
const Instr *var_as_block(const Var *var);
const Instr *var_as_primitive(const Var *var, Primitive primitive);

/* Functions and blocks. */

Function *function_make(const Name *name, Span span);

/* A function with the name and the properties of `model`, a new variable, and an empty entry. */
Function *function_like(const Function *model);

int function_arity(const Function *function);

/* Gives the function a new entry with no exit, whose parameters are like the old one's. Gives the
 * old entry. */
Block *function_detach_body(Function *function);

Block *block_make(Function *function);
Var *block_add_param(Block *block, Var *param);

/* Moves the instructions from `position` on, and the exit, to a new block. The old block is left
 * with no exit. */
Block *block_split(Block *block, int position);

/* Puts the instructions of `first` in front of the block's own. */
void block_prepend(Block *block, const Block *first);

/* Instructions, each added to the end of a block. */

Var *emit(Block *block, Instr instr);
void emit_move(Block *block, Var *result, Var *source);
Var *emit_primitive(Block *block, Primitive primitive, VarList args);

/* An immutable block of constants is itself a constant, and takes no instruction. */
Var *emit_block(Block *block, int tag, bool is_mutable, VarList fields);

Var *emit_field(Block *block, Var *source, Field field, Rep rep);
void emit_set_field(Block *block, Var *target, Field field, Var *content);
void emit_function(Block *block, Function *function);

/* Keeps the variable alive until here, unless it cannot die. */
void emit_keep(Block *block, Var *var);

/* Between a value and the C type of an operand of this kind. */
Var *emit_box(Block *block, Var *raw, OperandKind kind);
Var *emit_unbox(Block *block, Var *boxed, OperandKind kind);

Rep rep_of_kind(OperandKind kind);

/* The words that a variable takes in a frame or a block. */
int var_words(const Var *var);

/* The words of one field of the block that an instruction makes, and of all of them. */
int instr_field_words(const Instr *block, int index);
int instr_block_words(const Instr *block);

/* An immutable field that holds such a variable. */
Field field_for(int index, const Var *content);

/* Whether the instruction must run even if its result is unused. */
bool instr_is_observable(const Instr *instr);

/* Whether it computes from its operands alone: it allocates nothing and reads nothing mutable. */
bool instr_is_pure(const Instr *instr);

/* Whether it reads what never changes in its first operand: an immutable field, or a size. Any
 * other operand is a constant. */
bool instr_is_load(const Instr *instr);

/* Exits. Each keeps the origin that the block has; see origins.h. */

void exit_set(Block *block, Exit exit);
void exit_jump(Block *block, Block *target, VarList args);
void exit_return(Block *block, Var *result);
void exit_raise(Block *block, Var *exception, const Place *place, RaiseKind kind);

/* Ends `block` with a test, and makes its two targets. */
void exit_if(Block *block, Var *condition, Block **then, Block **otherwise);

/* A tail call. exit_add_target then gives it a continuation, and a second time a handler. */
void exit_call(Block *block, Callee callee, VarList args, const Place *place);

/* Adds a new target to the exit of `block`, with `param` unless that is NULL. */
Block *exit_add_target(Block *block, Var *param);

/* The function that the exit is known to call with as many arguments as it takes, or NULL. */
Function *exit_known_callee(const Exit *exit);

/* The heat of the call at this place, which may be NULL. */
Heat place_heat(const Place *place);

bool exit_is_tail_call(const Exit *exit);

/* Whether it is a call that comes back, and across which variables may go into a frame. */
bool exit_interrupts(const Exit *exit);

#endif
