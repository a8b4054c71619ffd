/* The variant types of OCaml's Parsetree, which the reader and the writer share.
 *
 * Each sort lists its constructors in the order of their declaration, with the number of their
 * fields. Tags follow from that order. A row may go on to give the first version that has the
 * constructor, and the last; it is then left out of the count in the others. */
#ifndef MLCC_FRONTEND_PARSETREE_FORMS_H
#define MLCC_FRONTEND_PARSETREE_FORMS_H

#include "runtime/value.h"

/* A version is the number that ends a tree's magic string. */
enum {
    TREE_OCAML_4_13 = 30,
    TREE_OCAML_4_14,
    TREE_OCAML_5_0,
    TREE_OCAML_5_1,
    TREE_OCAML_5_2,
    TREE_OCAML_5_3
};

/* The magic string is this, M for a structure or N for a signature, and three digits. */
#define TREE_MAGIC "Caml1999"
enum { TREE_MAGIC_LENGTH = 12 };

/* `effect p, k` passes through a rewriter as [%mlcc.effect? p, k]. */
#define TREE_EFFECT_NAME "mlcc.effect"

/* clang-format off */
#define SINCE_5_1 .first_version = TREE_OCAML_5_1
#define SINCE_5_2 .first_version = TREE_OCAML_5_2
#define SINCE_5_3 .first_version = TREE_OCAML_5_3
#define BEFORE_5_2 .last_version = TREE_OCAML_5_1

#define PATH_FORMS(X) X(L_IDENT, 1) X(L_DOT, 2) X(L_APPLY, 2)
#define LABEL_FORMS(X) X(ARG_NONE, 0) X(ARG_NAMED, 1) X(ARG_OPTIONAL, 1)
#define CONSTANT_FORMS(X) X(CONST_INTEGER, 2) X(CONST_CHAR, 1) X(CONST_STRING, 3) X(CONST_FLOAT, 2)
#define PAYLOAD_FORMS(X) X(P_STR, 1) X(P_SIG, 1) X(P_TYP, 1) X(P_PAT, 2)

#define TYPE_FORMS(X) \
    X(TYP_ANY, 0) X(TYP_VAR, 1) X(TYP_ARROW, 3) X(TYP_TUPLE, 1) X(TYP_CONSTR, 2) X(TYP_OBJECT, 2) \
    X(TYP_CLASS, 2) X(TYP_ALIAS, 2) X(TYP_VARIANT, 3) X(TYP_POLY, 2) X(TYP_PACKAGE, 1) \
    X(TYP_OPEN, 2, SINCE_5_2) X(TYP_EXTENSION, 1)
#define ROW_FORMS(X) X(R_TAG, 3) X(R_INHERIT, 1)
#define METHOD_FORMS(X) X(O_TAG, 2) X(O_INHERIT, 1)
#define VARIANCE_FORMS(X) X(V_COVARIANT, 0) X(V_CONTRAVARIANT, 0) X(V_NONE, 0)
#define DECLARATION_FORMS(X) \
    X(KIND_ABSTRACT, 0) X(KIND_VARIANT, 1) X(KIND_RECORD, 1) X(KIND_OPEN, 0)
#define ARGUMENTS_FORMS(X) X(CSTR_TUPLE, 1) X(CSTR_RECORD, 1)
#define EXTENSION_FORMS(X) \
    X(EXT_DECL, 2, .last_version = TREE_OCAML_4_13) \
    X(EXT_DECL_WITH_VARIABLES, 3, .first_version = TREE_OCAML_4_14) X(EXT_REBIND, 1)

#define PATTERN_FORMS(X) \
    X(PAT_ANY, 0) X(PAT_VAR, 1) X(PAT_ALIAS, 2) X(PAT_CONSTANT, 1) X(PAT_INTERVAL, 2) \
    X(PAT_TUPLE, 1) X(PAT_CONSTRUCT, 2) X(PAT_VARIANT, 2) X(PAT_RECORD, 2) X(PAT_ARRAY, 1) \
    X(PAT_OR, 2) X(PAT_CONSTRAINT, 2) X(PAT_TYPE, 1) X(PAT_LAZY, 1) X(PAT_UNPACK, 1) \
    X(PAT_EXCEPTION, 1) X(PAT_EFFECT, 2, SINCE_5_3) X(PAT_EXTENSION, 1) X(PAT_OPEN, 2)

#define EXPRESSION_FORMS(X) \
    X(EXP_IDENT, 1) X(EXP_CONSTANT, 1) X(EXP_LET, 3) X(EXP_FUNCTION, 1, BEFORE_5_2) \
    X(EXP_FUN, 4, BEFORE_5_2) X(EXP_WHOLE_FUNCTION, 3, SINCE_5_2) \
    X(EXP_APPLY, 2) X(EXP_MATCH, 2) X(EXP_TRY, 2) X(EXP_TUPLE, 1) X(EXP_CONSTRUCT, 2) \
    X(EXP_VARIANT, 2) X(EXP_RECORD, 2) X(EXP_FIELD, 2) X(EXP_SETFIELD, 3) X(EXP_ARRAY, 1) \
    X(EXP_IFTHENELSE, 3) X(EXP_SEQUENCE, 2) X(EXP_WHILE, 2) X(EXP_FOR, 5) X(EXP_CONSTRAINT, 2) \
    X(EXP_COERCE, 3) X(EXP_SEND, 2) X(EXP_NEW, 1) X(EXP_SETINSTVAR, 2) X(EXP_OVERRIDE, 1) \
    X(EXP_LETMODULE, 3) X(EXP_LETEXCEPTION, 2) X(EXP_ASSERT, 1) X(EXP_LAZY, 1) X(EXP_POLY, 2) \
    X(EXP_OBJECT, 1) X(EXP_NEWTYPE, 2) X(EXP_PACK, 1) X(EXP_OPEN, 2) X(EXP_LETOP, 1) \
    X(EXP_EXTENSION, 1) X(EXP_UNREACHABLE, 0)

/* These came with 5.2, and the last with 5.1. */
#define FUNCTION_PARAMETER_FORMS(X) X(PARAM_VAL, 3) X(PARAM_NEWTYPE, 1)
#define FUNCTION_BODY_FORMS(X) X(BODY_EXPRESSION, 1) X(BODY_CASES, 3)
#define RESULT_FORMS(X) X(RESULT_CONSTRAINT, 1) X(RESULT_COERCE, 2)
#define BINDING_TYPE_FORMS(X) X(BINDING_CONSTRAINT, 2) X(BINDING_COERCION, 2)

#define CLASS_TYPE_FORMS(X) \
    X(CTY_CONSTR, 2) X(CTY_SIGNATURE, 1) X(CTY_ARROW, 3) X(CTY_EXTENSION, 1) X(CTY_OPEN, 2)
#define MEMBER_TYPE_FORMS(X) \
    X(CTF_INHERIT, 1) X(CTF_VAL, 1) X(CTF_METHOD, 1) X(CTF_CONSTRAINT, 1) X(CTF_ATTRIBUTE, 1) \
    X(CTF_EXTENSION, 1)
#define CLASS_FORMS(X) \
    X(CL_CONSTR, 2) X(CL_STRUCTURE, 1) X(CL_FUN, 4) X(CL_APPLY, 2) X(CL_LET, 3) \
    X(CL_CONSTRAINT, 2) X(CL_EXTENSION, 1) X(CL_OPEN, 2)
#define MEMBER_FORMS(X) \
    X(CF_INHERIT, 3) X(CF_VAL, 1) X(CF_METHOD, 1) X(CF_CONSTRAINT, 1) X(CF_INITIALIZER, 1) \
    X(CF_ATTRIBUTE, 1) X(CF_EXTENSION, 1)
#define SLOT_FORMS(X) X(CFK_VIRTUAL, 1) X(CFK_CONCRETE, 2)

#define MODULE_TYPE_FORMS(X) \
    X(MTY_IDENT, 1) X(MTY_SIGNATURE, 1) X(MTY_FUNCTOR, 2) X(MTY_WITH, 2) X(MTY_TYPEOF, 1) \
    X(MTY_EXTENSION, 1) X(MTY_ALIAS, 1)
#define PARAMETER_FORMS(X) X(FUNCTOR_UNIT, 0) X(FUNCTOR_NAMED, 2)
#define WITH_FORMS(X) \
    X(W_TYPE, 2) X(W_MODULE, 2) X(W_MODTYPE, 2) X(W_MODTYPESUBST, 2) X(W_TYPESUBST, 2) \
    X(W_MODSUBST, 2)
#define MODULE_FORMS(X) \
    X(MOD_IDENT, 1) X(MOD_STRUCTURE, 1) X(MOD_FUNCTOR, 2) X(MOD_APPLY, 2) \
    X(MOD_APPLY_UNIT, 1, SINCE_5_1) X(MOD_CONSTRAINT, 2) X(MOD_UNPACK, 1) X(MOD_EXTENSION, 1)
#define SIGNATURE_FORMS(X) \
    X(PSIG_VALUE, 1) X(PSIG_TYPE, 2) X(PSIG_TYPESUBST, 1) X(PSIG_TYPEXT, 1) X(PSIG_EXCEPTION, 1) \
    X(PSIG_MODULE, 1) X(PSIG_MODSUBST, 1) X(PSIG_RECMODULE, 1) X(PSIG_MODTYPE, 1) \
    X(PSIG_MODTYPESUBST, 1) X(PSIG_OPEN, 1) X(PSIG_INCLUDE, 1) X(PSIG_CLASS, 1) \
    X(PSIG_CLASS_TYPE, 1) X(PSIG_ATTRIBUTE, 1) X(PSIG_EXTENSION, 2)
#define STRUCTURE_FORMS(X) \
    X(PSTR_EVAL, 2) X(PSTR_VALUE, 2) X(PSTR_PRIMITIVE, 1) X(PSTR_TYPE, 2) X(PSTR_TYPEXT, 1) \
    X(PSTR_EXCEPTION, 1) X(PSTR_MODULE, 1) X(PSTR_RECMODULE, 1) X(PSTR_MODTYPE, 1) X(PSTR_OPEN, 1) \
    X(PSTR_CLASS, 1) X(PSTR_CLASS_TYPE, 1) X(PSTR_INCLUDE, 1) X(PSTR_ATTRIBUTE, 1) \
    X(PSTR_EXTENSION, 2)

#define SORTS(X) \
    X(PATH, Path) X(LABEL, Label) X(CONSTANT, Constant) X(PAYLOAD, Payload) X(TYPE, Type) \
    X(ROW, Row) X(METHOD, Method) X(VARIANCE, Variance) X(DECLARATION, Declaration) \
    X(ARGUMENTS, Arguments) X(EXTENSION, Extension) X(PATTERN, Pattern) X(EXPRESSION, Expression) \
    X(CLASS_TYPE, ClassType) X(MEMBER_TYPE, MemberType) X(CLASS, Class) X(MEMBER, Member) \
    X(SLOT, Slot) X(MODULE_TYPE, ModuleType) X(PARAMETER, Parameter) X(WITH, With) \
    X(MODULE, Module) X(SIGNATURE, Signature) X(STRUCTURE, Structure) \
    X(FUNCTION_PARAMETER, FunctionParameter) X(FUNCTION_BODY, FunctionBody) X(RESULT, Result) \
    X(BINDING_TYPE, BindingType)
/* clang-format on */

#define SORT_CONSTANT(NAME, Name) SORT_##NAME,
typedef enum { SORTS(SORT_CONSTANT) } Sort;

/* One enum for each sort, such as PathForm. */
#define FORM_CONSTANT(name, ...) name,
#define SORT_ENUM(NAME, Name) typedef enum { NAME##_FORMS(FORM_CONSTANT) } Name##Form;
SORTS(SORT_ENUM)

/* The flags are types of two constant constructors. These are the ones that mlcc calls true. */
#define FLAG_RECURSIVE ML_INT(1)
#define FLAG_DOWNTO ML_INT(1)
#define FLAG_MUTABLE ML_INT(1)
#define FLAG_OPEN ML_INT(1)
#define FLAG_PRIVATE ML_INT(0)
#define FLAG_VIRTUAL ML_INT(0)
#define FLAG_OVERRIDE ML_INT(0)
#define FLAG_INJECTIVE ML_INT(0)

/* The form of a value of this sort, or -1 if it has none, or the wrong number of fields. */
int form_of_value(int version, Sort sort, value any);

/* A new value of this form, with as many of the fields as it takes. */
value form_make(int version, Sort sort, int form, const value *fields);

#endif
