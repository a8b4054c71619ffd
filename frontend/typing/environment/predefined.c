/* The initial environment. */
#include "frontend/typing/environment/predefined.h"

#include "frontend/typing/environment/unit.h"
#include "runtime/value.h"
#include "support/memory.h"

typedef struct {
    const char *name;
    TypeDeclKind kind;
    int arity;
    int variances[2];
    bool is_immediate;
} Specification;

static const Specification specifications[PREDEFINED_COUNT] = {
    [PREDEFINED_INT] = {"int", .is_immediate = true},
    [PREDEFINED_CHAR] = {"char", .is_immediate = true},
    [PREDEFINED_STRING] = {.name = "string"},
    [PREDEFINED_BYTES] = {.name = "bytes"},
    [PREDEFINED_FLOAT] = {.name = "float"},
    [PREDEFINED_BOOL] = {"bool", DECL_VARIANT, .is_immediate = true},
    [PREDEFINED_UNIT] = {"unit", DECL_VARIANT, .is_immediate = true},
    [PREDEFINED_EXN] = {"exn", .kind = DECL_OPEN},
    [PREDEFINED_ARRAY] = {"array", .arity = 1, {VARIANCE_INVARIANT}},
    [PREDEFINED_LIST] = {"list", DECL_VARIANT, .arity = 1, {VARIANCE_COVARIANT}},
    [PREDEFINED_OPTION] = {"option", DECL_VARIANT, .arity = 1, {VARIANCE_COVARIANT}},
    [PREDEFINED_INT32] = {.name = "int32"},
    [PREDEFINED_INT64] = {.name = "int64"},
    [PREDEFINED_NATIVEINT] = {.name = "nativeint"},
    [PREDEFINED_LAZY] = {"lazy_t", .arity = 1, {VARIANCE_COVARIANT}},
    [PREDEFINED_EXTENSION_CONSTRUCTOR] = {.name = "extension_constructor"},
    [PREDEFINED_FLOATARRAY] = {.name = "floatarray"},
    [PREDEFINED_EFF] = {"eff", DECL_OPEN, .arity = 1, {VARIANCE_INVARIANT}},
    [PREDEFINED_CONTINUATION] = {"continuation",
                                 .arity = 2,
                                 {VARIANCE_MAY_NEGATIVE | VARIANCE_INJECTIVE, VARIANCE_COVARIANT}},
    [PREDEFINED_IARRAY] = {"iarray", .arity = 1, {VARIANCE_COVARIANT}},
    [PREDEFINED_ATOMIC_LOC] = {"atomic_loc", .arity = 1, {VARIANCE_INVARIANT}},
};

bool predefined_needs(const Name *name, Feature *feature) {
    bool is_iarray = name_is(name, specifications[PREDEFINED_IARRAY].name);
    *feature = is_iarray ? FEATURE_OTHER_ARRAYS : FEATURE_ATOMIC_FIELDS;
    return is_iarray || name_is(name, specifications[PREDEFINED_ATOMIC_LOC].name);
}

/* Made once for a program, and never changed. */
typedef struct Prelude {
    Ident *types[PREDEFINED_COUNT];
    Ident *exceptions[ML_EXCEPTION_COUNT];
    const Env *env;
} Prelude;

static Type *generic_type(const Prelude *prelude, Predefined which, TypeList args) {
    return type_constructor(LEVEL_GENERIC, prelude->types[which]->path, args);
}

static void add_constructor(TypeDecl *decl, const char *name, TypeList args) {
    PUSH(decl->constructors, (ConstructorDecl){.name = name_of(name), .args = args});
}

static void add_constructors(const Prelude *prelude, Predefined which, TypeDecl *decl) {
    TypeList none = {0};
    if (which == PREDEFINED_BOOL) {
        add_constructor(decl, "false", none);
        add_constructor(decl, "true", none);
    } else if (which == PREDEFINED_UNIT) {
        add_constructor(decl, "()", none);
    } else if (which == PREDEFINED_OPTION) {
        add_constructor(decl, "None", none);
        add_constructor(decl, "Some", decl->params);
    } else if (which == PREDEFINED_LIST) {
        TypeList args = type_list_of(decl->params.items[0]);
        PUSH(args, generic_type(prelude, which, decl->params));
        add_constructor(decl, "[]", none);
        add_constructor(decl, "::", args);
    }
}

static void define_type(Prelude *prelude, Predefined which, OcamlVersion version) {
    const Specification *specification = &specifications[which];
    Ident *ident = ident_new(prelude->env->store, name_of(specification->name), SCOPE_GLOBAL);
    prelude->types[which] = ident;
    TypeDecl *decl = type_decl_abstract(specification->arity, (Span){0});
    decl->kind = specification->kind;
    decl->is_immediate = specification->is_immediate;
    for (int i = 0; i < specification->arity; i++)
        decl->variances.items[i] = specification->variances[i];
    add_constructors(prelude, which, decl);
    const Env *named = env_add_type(prelude->env, ident, decl);
    ident->global = (Entry *)env_find(named, SPACE_TYPE, ident->path);
    Feature feature;
    if (!predefined_needs(ident->name, &feature) || ocaml_has(version, feature))
        prelude->env = named;
}

static TypeList exception_arguments(const Prelude *prelude, ml_predefined_exception which) {
    TypeList none = {0};
    Type *string = generic_type(prelude, PREDEFINED_STRING, none);
    if (which == ML_EXCEPTION_Sys_error || which == ML_EXCEPTION_Failure ||
        which == ML_EXCEPTION_Invalid_argument)
        return type_list_of(string);
    if (which == ML_EXCEPTION_Match_failure || which == ML_EXCEPTION_Assert_failure ||
        which == ML_EXCEPTION_Undefined_recursive_module) {
        TypeList position = type_list_of(string);
        PUSH(position, generic_type(prelude, PREDEFINED_INT, none));
        PUSH(position, generic_type(prelude, PREDEFINED_INT, none));
        return type_list_of(type_tuple(LEVEL_GENERIC, position));
    }
    if (which == ML_EXCEPTION_Unhandled)
        return type_list_of(
            generic_type(prelude, PREDEFINED_EFF, type_list_of(type_variable(LEVEL_GENERIC))));
    return none;
}

static void define_builtin_exception(Prelude *prelude, ml_predefined_exception which,
                                     const char *name) {
    Ident *ident = ident_new(prelude->env->store, name_of(name), SCOPE_GLOBAL);
    prelude->exceptions[which] = ident;
    ExtensionDecl *decl =
        MAKE(ExtensionDecl, .type_path = prelude->types[PREDEFINED_EXN]->path,
             .constructor = {.name = ident->name, .args = exception_arguments(prelude, which)});
    if (which == ML_EXCEPTION_Unhandled)
        decl->constructor.result = generic_type(prelude, PREDEFINED_EXN, (TypeList){0});
    prelude->env = env_add_extension(prelude->env, ident, decl);
    ident->global = (Entry *)env_find(prelude->env, SPACE_CONSTRUCTOR, ident->path);
}

static const Prelude *prelude_new(TypeStore *store, OcamlVersion version) {
    Prelude *prelude = MAKE(Prelude, .env = MAKE(Env, .store = store));
    for (int which = 0; which < PREDEFINED_COUNT; which++)
        define_type(prelude, (Predefined)which, version);
#define DEFINE(name) define_builtin_exception(prelude, ML_EXCEPTION_##name, #name);
    ML_PREDEFINED_EXCEPTIONS(DEFINE)
#undef DEFINE
    return prelude;
}

const Env *env_initial(Units *units) {
    if (units->prelude == NULL)
        units->prelude = prelude_new(&units->store, units->options.flags.version);
    Env *env = memory_copy(units->prelude->env, sizeof(Env));
    env->typer =
        MAKE(Typer, .level = LEVEL_OUTERMOST, .named.level = LEVEL_OUTERMOST + 1, .units = units);
    return env;
}

const Path *predefined_path(const Env *env, Predefined which) {
    return env->typer->units->prelude->types[which]->path;
}

Type *predefined_type(const Env *env, Predefined which) {
    return type_constructor(level_current(env), predefined_path(env, which), (TypeList){0});
}

Type *predefined_apply(const Env *env, Predefined which, Type *argument) {
    return type_constructor(level_current(env), predefined_path(env, which),
                            type_list_of(argument));
}

const Constructor *predefined_constructor(const Env *env, Predefined which, int position) {
    return entry_constructors(env->typer->units->prelude->types[which]->global)->items[position];
}

int predefined_exception_index(const struct Units *units, const Path *path) {
    for (int which = 0; which < ML_EXCEPTION_COUNT; which++)
        if (units->prelude->exceptions[which]->path == path)
            return which;
    return -1;
}
