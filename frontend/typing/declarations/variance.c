/* Infers how types vary with their parameters, and checks the annotations `+`, `-` and `!`. */
#include "frontend/typing/declarations/definition_parts.h"
#include "frontend/typing/types/copy.h"
#include "support/diagnostic.h"
#include "support/memory.h"

int annotated_variance(AstTypeParameter parameter) {
    int sign = parameter.variance == AST_VARIANCE_PLUS    ? VARIANCE_MAY_POSITIVE
               : parameter.variance == AST_VARIANCE_MINUS ? VARIANCE_MAY_NEGATIVE
                                                          : VARIANCE_UNKNOWN;
    return sign | (parameter.is_injective ? VARIANCE_INJECTIVE : 0);
}

/* The variance of a position of variance `inner` inside one of variance `outer`. Where a type must
 * stay equal, so must its injective arguments, even those that it does not use. */
static int compose(int outer, int inner) {
    if ((outer & VARIANCE_INVARIANT) == VARIANCE_INVARIANT && (inner & VARIANCE_INJECTIVE))
        return VARIANCE_INVARIANT;
    int result = outer & inner & VARIANCE_INJECTIVE;
    if (outer & VARIANCE_MAY_POSITIVE)
        result |= inner & VARIANCE_UNKNOWN;
    if (outer & VARIANCE_MAY_NEGATIVE)
        result |= (inner & VARIANCE_MAY_POSITIVE ? VARIANCE_MAY_NEGATIVE : 0) |
                  (inner & VARIANCE_MAY_NEGATIVE ? VARIANCE_MAY_POSITIVE : 0);
    if ((result & VARIANCE_UNKNOWN) && ((outer | inner) & VARIANCE_MAY_BE_WEAK))
        result |= VARIANCE_UNDER_PARAMETER;
    return result;
}

/* The variances at which the nodes of some types occur. */
typedef struct {
    const Env *env;
    Table found; /* from nodes to ints */
} Occurrences;

static int variance_of(const Occurrences *occurrences, Type *type) {
    const int *variance = table_get(&occurrences->found, type_resolve(type));
    return variance == NULL ? 0 : *variance;
}

static void occur(Occurrences *occurrences, Type *type, int variance);

static void occur_in_row(Occurrences *occurrences, const Type *variant, int variance) {
    Row row = row_of(variant);
    EACH (RowField, field, row.fields) {
        const Tag *tag = tag_resolve(field.tag);
        EACH (Type *, type, tag->types)
            occur(occurrences, type,
                  tag->kind == TAG_PRESENT ? variance : variance & ~VARIANCE_INJECTIVE);
    }
    occur(occurrences, row.more, variance);
}

static void occur(Occurrences *occurrences, Type *type, int variance) {
    type = type_resolve(type);
    int known = variance_of(occurrences, type);
    if ((known | variance) == known)
        return;
    table_put(&occurrences->found, type, memory_copy(&(int){known | variance}, sizeof(int)));
    switch (type->kind) {
    case TYPE_ARROW:
        occur(occurrences, type->arrow.parameter,
              compose(variance, VARIANCE_MAY_NEGATIVE | VARIANCE_INJECTIVE));
        occur(occurrences, type->arrow.result, variance);
        break;
    case TYPE_TUPLE:
        EACH (Type *, item, type->tuple)
            occur(occurrences, item, variance);
        break;
    case TYPE_CONSTRUCTOR:
        EACH (Type *, arg, type->constructor.args) {
            const TypeDecl *decl = env_find_type(occurrences->env, type->constructor.path);
            int inner = decl == NULL ? VARIANCE_UNKNOWN : decl->variances.items[arg_index];
            occur(occurrences, arg, compose(variance, inner));
        }
        break;
    case TYPE_OBJECT: occur(occurrences, type->fields, variance); break;
    case TYPE_METHOD:
        occur(occurrences, type->method.type, variance);
        occur(occurrences, type->method.rest, variance);
        break;
    case TYPE_VARIANT: occur_in_row(occurrences, type, variance); break;
    case TYPE_POLY: occur(occurrences, type->poly.body, variance); break;
    case TYPE_PACKAGE:
        EACH (PackageField, field, type->package.fields)
            occur(occurrences, field.type, compose(variance, VARIANCE_INVARIANT));
        break;
    case TYPE_VARIABLE:
    case TYPE_UNIVERSAL:
    case TYPE_NIL:
    case TYPE_LINK: break;
    }
}

static void occur_in_labels(Occurrences *occurrences, LabelDeclList labels) {
    EACH (LabelDecl, label, labels)
        occur(occurrences, label.type, label.is_mutable ? VARIANCE_INVARIANT : VARIANCE_COVARIANT);
}

static void occur_in_constructor(Occurrences *occurrences, const ConstructorDecl *constructor) {
    EACH (Type *, arg, constructor->args)
        occur(occurrences, arg, VARIANCE_COVARIANT);
    occur_in_labels(occurrences, constructor->labels);
}

/* All but the constructors of a GADT, whose variables are their own. */
static Occurrences occurrences_in(const Env *env, const TypeDecl *decl) {
    Occurrences occurrences = {.env = env};
    if (decl->manifest != NULL)
        occur(&occurrences, decl->manifest, VARIANCE_COVARIANT);
    occur_in_labels(&occurrences, decl->labels);
    EACH (ConstructorDecl, constructor, decl->constructors)
        if (constructor.result == NULL)
            occur_in_constructor(&occurrences, &constructor);
    return occurrences;
}

/* Whether the variances are only what the annotations say, however the parameters are used. */
static bool is_opaque(const TypeDecl *decl) {
    EACH (ConstructorDecl, constructor, decl->constructors)
        if (constructor.result != NULL)
            return true;
    return decl->is_private ||
           (decl->manifest == NULL && (decl->kind == DECL_ABSTRACT || decl->kind == DECL_OPEN));
}

/* A constrained parameter is determined once all its variables are. */
static int injectivity_of(const Occurrences *occurrences, Type *param) {
    TypeList variables = type_variables(occurrences->env->store, type_list_of(param));
    EACH (Type *, variable, variables)
        if (!(variance_of(occurrences, variable) & VARIANCE_INJECTIVE))
            return 0;
    return VARIANCE_INJECTIVE;
}

/* One step towards the least solution. True if a variance grew. */
static bool update_variances(const Env *env, const TypeDecl *decl, AstTypeParameterList written) {
    Occurrences occurrences = occurrences_in(env, decl);
    bool has_grown = false;
    bool is_declared = is_opaque(decl) || params_are_constrained(decl->params);
    EACH (Type *, param, decl->params) {
        int promised = annotated_variance(written.items[param_index]);
        int variance = variance_of(&occurrences, param) | injectivity_of(&occurrences, param);
        if (is_declared)
            variance |= promised & VARIANCE_UNKNOWN;
        if (decl->kind != DECL_ABSTRACT)
            variance |= VARIANCE_INJECTIVE;
        else if (decl->manifest == NULL)
            variance = promised;
        if (decl->kind != DECL_ABSTRACT || decl->is_private)
            variance &= ~VARIANCE_UNDER_PARAMETER;
        int *known = &decl->variances.items[param_index];
        has_grown = has_grown || (variance & ~*known) != 0;
        *known |= variance;
    }
    return has_grown;
}

static const char *variance_text(int variance) {
    static const char *const names[] = {"unused", "covariant", "contravariant", "invariant"};
    return names[variance & VARIANCE_UNKNOWN];
}

/* Each variable that `params` mention must be used only as they allow, and be deducible from them
 * if the definition depends on it. */
static void check_variables(const Occurrences *used, TypeList params, IntList variances,
                            bool needs_deduction, Span span) {
    Occurrences allowed = {.env = used->env};
    EACH (Type *, param, params)
        occur(&allowed, param, variances.items[param_index] | VARIANCE_INJECTIVE);
    TypeList variables = type_variables(used->env->store, params);
    EACH (Type *, variable, variables) {
        int use = variance_of(used, variable);
        int excess = use & ~variance_of(&allowed, variable);
        if (needs_deduction && use != 0 && !(variance_of(&allowed, variable) & VARIANCE_INJECTIVE))
            diagnostic_error(span, "in this definition, a type variable cannot be deduced from "
                                   "the type parameters");
        if (excess & VARIANCE_UNKNOWN)
            diagnostic_error(span, "a parameter is declared %s, but the definition makes it %s",
                             variance_text(variance_of(&allowed, variable)), variance_text(use));
    }
}

static void check_constructor(const Env *env, TypeList params, IntList variances,
                              const ConstructorDecl *constructor, Span span) {
    if (constructor->result != NULL) {
        params = type_resolve(constructor->result)->constructor.args;
        EACH (Type *, param, params) {
            if ((variances.items[param_index] & VARIANCE_UNKNOWN) == VARIANCE_UNKNOWN)
                continue;
            TypeList others = {0};
            EACH (Type *, other, params)
                if (other_index != param_index)
                    PUSH(others, other);
            if (!type_is_variable(param) ||
                type_variables_beyond(env->store, type_list_of(param), others).count == 0)
                diagnostic_error(span,
                                 "the constructor %s constrains a parameter that has a "
                                 "variance annotation",
                                 constructor->name->text);
        }
    }
    Occurrences used = {.env = env};
    occur_in_constructor(&used, constructor);
    check_variables(&used, params, variances, true, span);
}

static void check_annotations(const Env *env, const TypeDecl *decl, AstTypeParameterList written) {
    IntList allowed = {0};
    EACH (AstTypeParameter, parameter, written) {
        int promised = annotated_variance(parameter);
        int actual = decl->variances.items[parameter_index];
        PUSH(allowed, actual & (promised | ~VARIANCE_UNKNOWN));
        if ((actual & ~promised & VARIANCE_UNKNOWN) &&
            type_is_variable(decl->params.items[parameter_index]))
            diagnostic_error(decl->span,
                             "parameter %d is declared %s, but the definition makes it %s",
                             parameter_index + 1, variance_text(promised), variance_text(actual));
        if (promised & ~actual & VARIANCE_INJECTIVE)
            diagnostic_error(decl->span, "parameter %d is declared injective, but it is not",
                             parameter_index + 1);
    }
    if (params_are_constrained(decl->params)) {
        Occurrences used = occurrences_in(env, decl);
        check_variables(&used, decl->params, allowed, decl->kind != DECL_ABSTRACT, decl->span);
    }
    EACH (ConstructorDecl, constructor, decl->constructors)
        if (constructor.result != NULL)
            check_constructor(env, decl->params, decl->variances, &constructor, decl->span);
}

void infer_variances(const Env *env, TypeDefinitionList group,
                     const AstTypeParameterList *parameters) {
    EACH (TypeDefinition, type, group)
        for (int i = 0; i < type.decl->variances.count; i++)
            type.decl->variances.items[i] = 0;
    /* Sweeping to and fro settles a long chain at once, whichever way it points. */
    for (bool has_grown = true, is_backward = true; has_grown; is_backward = !is_backward) {
        has_grown = false;
        for (int step = 0; step < group.count; step++) {
            int i = is_backward ? group.count - 1 - step : step;
            const TypeDecl *decl = group.items[i].decl;
            if (decl->params.count > 0 && update_variances(env, decl, parameters[i]))
                has_grown = true;
        }
    }
    EACH (TypeDefinition, type, group)
        if (type.decl->params.count > 0)
            check_annotations(env, type.decl, parameters[type_index]);
}

void check_extension_variance(const Env *env, const TypeDecl *type, const ExtensionDecl *extension,
                              Span span) {
    check_constructor(env, extension->params, type->variances, &extension->constructor, span);
}
