/* Typing `val` and `external`. */
#include <string.h>

#include "frontend/typing/declarations/annotation.h"
#include "frontend/typing/declarations/definition.h"
#include "frontend/typing/relations/expand.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* What the attributes say of a position, of which `known` is said already. */
static Passing passing_in(AstAttributeList attributes, Passing known) {
    EACH (const AstAttribute *, attribute, attributes) {
        bool is_unboxed = name_is(attribute->name, "unboxed");
        if (!is_unboxed && !name_is(attribute->name, "untagged"))
            continue;
        if (attribute->payload.count > 0)
            diagnostic_error(attribute->span, "this attribute takes no argument");
        if (known != PASSED_BOXED)
            diagnostic_error(attribute->span, "this external says twice how a value is passed");
        known = is_unboxed ? PASSED_UNBOXED : PASSED_UNTAGGED;
    }
    return known;
}

static bool is_boxed_number(const Env *env, Type *type) {
    return type_is_predefined(env, type, PREDEFINED_FLOAT) ||
           type_is_predefined(env, type, PREDEFINED_INT32) ||
           type_is_predefined(env, type, PREDEFINED_INT64) ||
           type_is_predefined(env, type, PREDEFINED_NATIVEINT);
}

static void forbid_passing(const AstType *syntax, void *context) {
    if (passing_in(syntax->attributes, PASSED_BOXED) != PASSED_BOXED)
        diagnostic_error(syntax->span,
                         "only a whole argument or result can be unboxed or untagged");
    ast_type_each_child(syntax, forbid_passing, context);
}

static Passing passing_of(const Env *env, const AstType *syntax, Type *type, Passing usual) {
    ast_type_each_child(syntax, forbid_passing, NULL);
    Passing passing = passing_in(syntax->attributes, usual);
    if (passing == PASSED_UNTAGGED && !type_is_predefined(env, type, PREDEFINED_INT))
        diagnostic_error(syntax->span, "only an int can be untagged");
    if (passing == PASSED_UNBOXED && !is_boxed_number(env, type))
        diagnostic_error(syntax->span, "only a float, int32, int64 or nativeint can be unboxed");
    return passing;
}

/* The strings are a name, then any of "noalloc", the name for native code, and "float". */
static void read_names(ExternalDecl *external, NameList strings) {
    EACH (const Name *, string, strings) {
        if (string_index == 0)
            external->name = string;
        else if (string_index == 1 && name_is(string, "noalloc"))
            external->is_noalloc = true;
        else if (external->native_name == NULL)
            external->native_name = string;
        else if (name_is(string, "float"))
            external->has_float_flag = true;
    }
}

/* The arity is the number of arrows that are written. */
static void read_passing(const Env *env, ExternalDecl *external, const AstType *written, Type *type,
                         Passing usual) {
    if (written->kind == AST_TYPE_POLY)
        written = written->poly.body;
    for (; written->kind == AST_TYPE_ARROW; written = written->arrow.result) {
        if (passing_in(written->attributes, PASSED_BOXED) != PASSED_BOXED)
            diagnostic_error(written->span, "a function cannot be unboxed or untagged");
        type = type_resolve(type);
        PUSH(external->arguments,
             passing_of(env, written->arrow.parameter, type->arrow.parameter, usual));
        type = type->arrow.result;
    }
    external->arity = external->arguments.count;
    external->result = passing_of(env, written, type, usual);
}

/* OCaml does not check that the values are floats. Here, one that cannot be unboxed is passed as it
 * is. */
static void apply_float_flag(const Env *env, ExternalDecl *external, Type *type, Span span) {
    if (!external_is_boxed(external))
        diagnostic_error(span, "this external says twice how a value is passed");
    external->is_noalloc = true;
    for (int i = 0; i < external->arity; i++) {
        type = type_resolve(type);
        if (is_boxed_number(env, type->arrow.parameter))
            external->arguments.items[i] = PASSED_UNBOXED;
        type = type->arrow.result;
    }
    if (is_boxed_number(env, type))
        external->result = PASSED_UNBOXED;
}

static const ExternalDecl *define_external(const Env *env, const AstValueDescription *syntax,
                                           AstAttributeList attributes, Type *type) {
    ExternalDecl *external = NEW(ExternalDecl);
    read_names(external, syntax->primitives);
    read_passing(env, external, syntax->type, type, passing_in(attributes, PASSED_BOXED));
    const AstAttribute *noalloc = ast_find_attribute(attributes, "noalloc");
    if (noalloc != NULL && external->is_noalloc)
        diagnostic_error(noalloc->span, "this external says twice that it does not allocate");
    external->is_noalloc |= noalloc != NULL;
    if (external->has_float_flag)
        apply_float_flag(env, external, type, syntax->name.span);
    if (external->name->text[0] == '%')
        return external;
    if (external->arity == 0)
        diagnostic_error(syntax->type->span, "an external must be a function");
    if (external->native_name == NULL && !external_is_boxed(external))
        diagnostic_error(syntax->name.span, "an external with [@unboxed] or [@untagged] needs a "
                                            "second name, for native code");
    return external;
}

/* The payload of [@@as_external] is what follows the `=` of an external, and so it is parsed as
 * one string, or as a string applied to others. */
static const ExternalDecl *define_counterpart(const Env *env, AstValueDescription syntax,
                                              const AstItem *payload, Type *type) {
    const AstExpr *names = payload->expr;
    bool has_several = names->kind == AST_EXPR_APPLY;
    syntax.primitives = (NameList){0};
    PUSH(syntax.primitives, (has_several ? names->apply.callee : names)->constant.string);
    if (has_several)
        EACH (AstArgument, argument, names->apply.args)
            PUSH(syntax.primitives, argument.value->constant.string);
    return define_external(env, &syntax, payload->attributes, type);
}

void require_value_name(const Name *name, Span span) {
    if (strchr(name->text + 1, '#') != NULL)
        diagnostic_error(span, "%s cannot name a value: only a preprocessor can give it a meaning",
                         name->text);
}

ValueDecl *define_value(const Env *env, const AstValueDescription *syntax,
                        AstAttributeList attributes) {
    env->typer->position = syntax->name.span;
    ValueDecl *decl = MAKE(ValueDecl, .kind = VALUE_REGULAR, .span = syntax->name.span,
                           .type = annotation_scheme(env, syntax->type));
    if (syntax->primitives.count > 0) {
        decl->kind = VALUE_EXTERNAL;
        decl->external = define_external(env, syntax, attributes, decl->type);
    }
    require_value_name(syntax->name.name, syntax->name.span);
    if (decl->span.source->is_library)
        EACH (const AstAttribute *, attribute, attributes)
            if (name_is(attribute->name, "as_external"))
                PUSH(decl->counterparts,
                     define_counterpart(env, *syntax, attribute->payload.items[0], decl->type));
    return decl;
}
