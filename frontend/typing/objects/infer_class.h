/* What the files that type objects and classes share. */
#ifndef MLCC_TYPING_OBJECTS_INFER_CLASS_H
#define MLCC_TYPING_OBJECTS_INFER_CLASS_H

#include "frontend/typing/declarations/annotation.h"
#include "frontend/typing/tree/typed_object.h"
#include "support/table.h"

/* The class whose body is being typed. */
typedef struct {
    const Path *type_path;       /* of its objects */
    int outer_level;             /* where its group is defined */
    bool precedes_parameters;    /* what is being typed does, so it cannot be polymorphic state */
    VECTOR(Span) self_coercions; /* of self to that type */
} ClassContext;

/* An `object ... end` whose members are being declared, or whose methods are being typed. */
typedef struct ObjectScope {
    Type *self; /* a private method is in it too, undecided, until the scope is finished */
    Table variables, methods; /* from names to ClassSlots */
    Table spines;             /* from the names of methods: see scope_note_spines */
    TypedObject *typed;       /* NULL in a class type */
    ClassContext *context;    /* NULL outside a class */
} ObjectScope;

typedef enum {
    OBJECT_VALUE_SELF,
    OBJECT_VALUE_VARIABLE,
    OBJECT_VALUE_ANCESTOR,
    OBJECT_VALUE_UNAVAILABLE /* one of those, where the object does not exist yet */
} ObjectValueKind;

typedef struct ObjectValue {
    ObjectValueKind kind;
    ObjectScope *scope;
    const ClassSlot *variable;
    const TypedMember *ancestor;
    ClassSlotList ancestor_methods;
} ObjectValue;

/* object_scope.c */

/* The self of a class cannot be closed, since heirs add methods to it. */
ObjectScope *scope_new(const Env *env, bool stays_open);

/* The method, which is added as virtual if it is new. NULL if self can have no such method. */
ClassSlot *scope_method(const Env *env, ObjectScope *scope, const Name *name, bool is_private);

ClassSlot *scope_declare_method(const Env *env, ObjectScope *scope, const AstMember *syntax);

/* Gives a declared method its written type, if it has one. */
void scope_annotate_method(const Env *env, ObjectScope *scope, const AstMember *syntax,
                           VariablePolicy policy);

/* A method whose type is still unknown gets one that quantifies nothing. */
void method_assume_monomorphic(const Env *env, const ClassSlot *method);

/* Declares a variable, or checks it against the one of that name. */
ClassSlot *scope_declare_variable(const Env *env, ObjectScope *scope, ClassSlot variable,
                                  Span span);

void scope_inherit(const Env *env, ObjectScope *scope, const ClassType *parent, Span span);
void scope_constrain(const Env *env, const AstMember *syntax);

/* Keeps a generic copy of the arrows, tuples and constructors that each method's type has by now.
 * Under the equations of a GADT case, a call through self uses its own instance of that, so what is
 * declared or inherited never becomes ambiguous. */
void scope_note_spines(ObjectScope *scope);

/* The members so far. A use of self may yet make a private method public. */
ClassType scope_describe(const Env *env, ObjectScope *scope);

/* The same, and takes the private methods out of self. */
ClassType scope_finish(const Env *env, ObjectScope *scope);

/* Ends the row of an object type. False if it is the self of a class being defined. */
bool object_type_close(const Env *env, Type *object);

/* object_body.c */

/* `context` is NULL for an immediate object, whose self comes out closed. */
TypedObject *infer_object_body(const Env *env, const AstClassBody *syntax, Span span,
                               ClassContext *context, ClassType *type);

/* class_expression.c */

/* `context` is NULL for the parent of an immediate object. */
TypedClass *infer_class(const Env *env, const AstClass *syntax, ClassContext *context,
                        ClassType *type);

/* Keeps from being generalised what the `let`s of an instance variable or of an argument define,
 * in a class that has taken no parameter yet. `context` may be NULL. */
void restrict_class_state(const Env *env, const ClassContext *context, const TypedExpr *expr);

/* class_annotation.c */

ClassType infer_class_type(const Env *env, const AstClassType *syntax);

/* A copy of the type of a class or of a class type, with the written type arguments. */
ClassType class_instance(const Env *env, const Entry *class, const AstPath *path, AstTypeList args,
                         Span span);

#endif
