/* Elaboration turns the typed tree into Core. This header is what its parts share:
 *
 *     elaborator.c   what identifiers and paths stand for; names; failures
 *     layout.c       what types say of values at run time
 *     pattern.c      patterns and cases
 *     expression.c   expressions, but for these:
 *     function.c     functions and applications
 *     recursion.c    `let rec`; tail_mod_cons.c for the order of effects under that attribute
 *     builtin.c      externals, with the other files that include builtin.h
 *     module.c       structures, functors and coercions; recursive_module.c for `module rec`
 *     object.c       objects and classes
 *     program.c      the units of a whole program, and the phrases of a toplevel */
#ifndef MLCC_ELABORATE_ELABORATOR_H
#define MLCC_ELABORATE_ELABORATOR_H

#include "frontend/core/build.h"
#include "frontend/core/elaborate/program.h"
#include "frontend/supply.h"
#include "frontend/typing/tree/typed_module.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/table.h"

typedef struct Place Place;
typedef VECTOR(const Place *) PlaceList;

/* Where a value is at run time: in a variable, or else in a field of another place. */
struct Place {
    CoreVar *var;
    const Place *parent;
    int index;
    bool is_mutable;  /* the field is */
    bool has_members; /* it is a structure, and the places of its fields are known */
    PlaceList members;
};

/* The names that the code being elaborated has. */
typedef struct {
    const Name *function; /* for backtraces and __FUNCTION__, as in "Main.f.loop" */
    bool is_anonymous;    /* `function` ends in "(fun)" */
} Naming;

/* The run of steps that defines a unit or the body of a functor. */
typedef struct Toplevel {
    struct Toplevel *enclosing;
    CoreStepList *steps;
    int known_steps; /* how many have had their variables entered in `toplevel_vars` */
} Toplevel;

struct Elaborator {
    LanguageFlags flags; /* of the unit in hand */
    struct Units *units;
    Toplevel *linked; /* the units that are complete */
    const Name *unit;
    Naming naming;
    Table places; /* from an Ident to its Place */
    Toplevel *toplevel;
    Table caught;        /* the CoreVars that exception cases bind to the whole exception */
    Table shared_bodies; /* from a TypedExpr to what share_bodies made of it */
    Table twins;         /* from the CoreVar of a [@tail_mod_cons] function to its twin's */
    Table marked_calls;  /* from a call to its [@tailcall] attribute */
    Table started_units;
    CorePartList parts; /* one for each of the units that are complete */
    Table toplevel_vars;
    Table builtins;         /* from the Name of an external to its Builtin */
    Table member_numbers;   /* from the Name of a method or an instance variable */
    CoreVar *method_finder; /* from the hash of a name to its number; NULL until it is needed */
    bool calls_c;
    struct ObjectBody *object; /* the innermost one being elaborated, or NULL */
};

/* elaborator.c */

static inline bool elaborator_has(const Elaborator *elaborator, Feature feature) {
    return ocaml_has(elaborator->flags.version, feature);
}

const Place *place_of_var(CoreVar *var);
const Place *place_of_value(CoreStepList *steps, const char *name, Core *core);
const Place *place_member(const Place *structure, int index);
Core *place_read(const Place *place);

/* Gives the identifier a new variable. */
CoreVar *declare_ident(Elaborator *elaborator, const Ident *ident);
void define_ident(Elaborator *elaborator, const Ident *ident, const Place *place);
const Place *place_of_ident(Elaborator *elaborator, const Ident *ident);

/* The naming inside the definition of `name`, of a method, and of a function without a name. */
Naming naming_within(Naming outer, const Name *name);
Naming naming_of_method(Naming outer, const Name *name);
Naming naming_anonymous(Naming outer);

/* Raises Match_failure, Assert_failure or Undefined_recursive_module. */
Core *raise_located(Span span, ml_predefined_exception exception);

/* A variable or a constant with the value of `core`, evaluated by a new step if need be. Each use
 * of it goes through core_again. */
Core *core_share(CoreStepList *steps, Core *core);
Core *core_again(const Core *shared);

/* layout.c */

typedef enum {
    LAYOUT_UNKNOWN, /* it may be a float */
    LAYOUT_NOT_FLOAT,
    LAYOUT_INT,
    LAYOUT_FLOAT,
    LAYOUT_STRING,
    LAYOUT_INT32,
    LAYOUT_INT64,
    LAYOUT_NATIVEINT
} Layout;

Layout layout_of_type(const Env *env, Type *type);
Holds holds_of_type(const Env *env, Type *type);
ArrayKind array_kind_of_type(const Env *env, Type *array);

/* `content` is the type of the field where it is used. */
Field field_of_label(const Env *env, const Label *label, Type *content);

/* The type of a function's parameter, from 0, or of its result after that many parameters. A new
 * variable if the type has too few arrows. */
Type *parameter_type(const Env *env, Type *function, int position);
Type *result_type(const Env *env, Type *function, int parameters);

/* Whether it is CamlinternalFormatBasics.Format, which has no block of its own: the library
 * converts between its arguments and a format, whose field 0 is the second of them. */
bool constructor_is_format(const Constructor *constructor);

Constant constant_of_literal(AstConstant literal);

/* pattern.c */

bool pattern_has_constructor(TypedPattern *pattern);

/* Whether it always matches, and when it is matched cannot be observed. */
bool pattern_is_passive(const TypedPattern *pattern);

/* Adds the step that binds the pattern to the value, or raises Match_failure at `span`. */
void bind_pattern(Elaborator *elaborator, CoreStepList *steps, Span span, TypedPattern *pattern,
                  Core *bound);

/* Makes the body of each `P | exception Q -> body` a function, which both cases then call. */
void share_bodies(Elaborator *elaborator, CoreStepList *steps, TypedCaseList values,
                  TypedCaseList exceptions);

CoreCaseList elaborate_cases(Elaborator *elaborator, TypedCaseList cases, bool of_exceptions);

/* The same, ending in a case that raises Match_failure at `span` unless one always matches. */
CoreCaseList elaborate_total_cases(Elaborator *elaborator, Span span, TypedCaseList cases);

/* expression.c */

Core *elaborate_expr(Elaborator *elaborator, const TypedExpr *expr);

/* The value of a binding. In a structure even one that is no function lends its name. */
Core *elaborate_bound(Elaborator *elaborator, TypedBinding binding, bool in_structure);
void elaborate_let(Elaborator *elaborator, CoreStepList *steps, TypedLet let, bool in_structure);

void elaborate_extension(Elaborator *elaborator, CoreStepList *steps,
                         const TypedExtension *extension, const Name *full_name);

Core *extension_value(Elaborator *elaborator, const Env *env, const Path *path);

/* function.c */

/* A variable, a literal, a function or a constant constructor. As in OCaml, a constant polymorphic
 * variant does not count. */
bool is_plain_value(const TypedExpr *expr);

/* Under the current naming. `attributes` are those of its binding. */
Core *elaborate_function(Elaborator *elaborator, const TypedExpr *function,
                         AstAttributeList attributes);
Core *elaborate_application(Elaborator *elaborator, const TypedExpr *application);

/* Applies the callee, or gives the function that waits for the omitted arguments. */
Core *apply_arguments(Elaborator *elaborator, Span span, Core *callee, TypedArgumentList args);

/* `callee args`, as one application with the callee if that is one too. */
Core *apply_merged(Span span, Core *callee, CoreList args);

/* `fun param -> body`, as one function with the body if that is one too. */
Core *function_merged(Elaborator *elaborator, Span span, CoreVar *param, Core *body);

/* What a parameter's pattern is matched against. With a default, which may be NULL, that is the
 * content of the option or else the default. */
Core *argument_or_default(Elaborator *elaborator, CoreVar *param, const TypedExpr *otherwise);

/* recursion.c */

void elaborate_let_rec(Elaborator *elaborator, CoreStepList *steps, TypedBindingList bindings,
                       bool in_structure);

#define CELL_CONTENT ((Field){0, FIELD_VALUE, true})

/* A function of `arity` parameters that evaluates `callee` anew at each call. */
Core *forwarding_function(const Name *name, Core *callee, int arity);

/* tail_mod_cons.c */

/* The variable of the twin that a [@tail_mod_cons] function gets, or NULL for any other binding. */
CoreVar *declare_twin(Elaborator *elaborator, TypedBinding binding, CoreVar *var);

/* Puts in order the body of such a function, or of its twin. */
void order_modulo_constructors(Elaborator *elaborator, Core *function, bool is_twin);

/* `attributes` are those of the callee. */
void note_tail_call_mark(Elaborator *elaborator, const Core *call, AstAttributeList attributes);

/* builtin.c */

/* An external where it is used, with the type that it has there. */
typedef struct {
    const ExternalDecl *decl;
    const Env *env;
    Type *type;
    Span span;
} ExternalUse;

/* With exactly its arity in arguments, and as a value. */
Core *external_call(Elaborator *elaborator, ExternalUse use, CoreList args);
Core *external_value(Elaborator *elaborator, ExternalUse use);

/* module.c */

/* A value, an extension constructor, a module or a class. */
const Place *place_of_path(Elaborator *elaborator, const Env *env, Namespace space,
                           const Path *path);

/* Adds the steps that evaluate the module. */
const Place *elaborate_module(Elaborator *elaborator, CoreStepList *steps,
                              const TypedModule *module);

/* The same, where the module's functions are named after `ident`. */
const Place *elaborate_named_module(Elaborator *elaborator, CoreStepList *steps, const Ident *ident,
                                    const TypedModule *module);

/* The same, and `ident` then stands for it. */
void bind_module(Elaborator *elaborator, CoreStepList *steps, const Ident *ident,
                 const TypedModule *module);

/* As elaborate_module, for a unit or the body of a functor. */
const Place *elaborate_toplevel(Elaborator *elaborator, CoreStepList *steps,
                                const TypedModule *module);

/* Adds the step that builds the structure's block. */
const Place *place_of_structure(CoreStepList *steps, PlaceList members);

/* recursive_module.c */

void elaborate_recursive_modules(Elaborator *elaborator, CoreStepList *steps,
                                 TypedRecursiveModuleList modules);

/* program.c */

/* The unit is elaborated when it is first needed, unless it has been. */
const Place *place_of_unit(Elaborator *elaborator, const Ident *unit);

/* A value of one of the library's units. */
Core *library_value(Elaborator *elaborator, const char *unit, const char *name);

/* object.c */

/* A class is a mutable block of these fields. Its constructor takes unit, or the object that an
 * heir has made, and then the class's parameters. Its definer adds its members to a table, and
 * gives a constructor for that table. */
#define CLASS_CONSTRUCTOR ((Field){0, FIELD_VALUE, true})
#define CLASS_DEFINER ((Field){1, FIELD_VALUE, true})

/* Tells caml_get_public_method the hash of the name that has each number. */
void publish_method_names(Elaborator *elaborator, CoreStepList *steps);

void elaborate_classes(Elaborator *elaborator, CoreStepList *steps, TypedClassBindingList classes);

Core *elaborate_object_expr(Elaborator *elaborator, const TypedExpr *expr);

/* A call of a public method, as an application to the object that more arguments can join. */
Core *elaborate_send(Elaborator *elaborator, CoreStepList *steps, const TypedExpr *send);

/* The same, given the number of the method's name, or else the hash of that name. */
Core *call_method(Span span, CoreVar *object, Core *label);
Core *call_method_by_hash(Elaborator *elaborator, Span span, CoreVar *object, Core *hash);

/* Defines `method_finder`, if it is needed, around a program whose elaboration is complete. */
Core *with_method_finder(const Elaborator *elaborator, Core *program);

#endif
