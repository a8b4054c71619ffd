/* From the syntax of a class type to the type. */
#include "frontend/typing/objects/infer_class.h"

#include "frontend/typing/environment/predefined.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/type_error.h"
#include "support/diagnostic.h"

ClassType class_instance(const Env *env, const Entry *class, const AstPath *path, AstTypeList args,
                         Span span) {
    const ClassDecl *decl = class->space == SPACE_CLASS ? class->class_decl : class->class_type;
    if (decl->type.self == NULL)
        diagnostic_error(span, "the class %s is not completely defined yet", ast_path_text(path));
    int arity = decl->params.count;
    if (args.count != arity)
        diagnostic_error(span, "the class %s takes %d type argument%s, but is given %d",
                         ast_path_text(path), arity, arity == 1 ? "" : "s", args.count);
    Copier copier = copier_at(env->store, level_current(env));
    const ClassDecl *instance = class_decl_copy(&copier, decl);
    EACH (const AstType *, arg, args)
        unify_or_report(env, arg->span, "type argument", annotation_type(env, arg, VARIABLES_FREE),
                        instance->params.items[arg_index]);
    const Entry *object = env_find_sibling(env, class->path, class->path->name);
    ClassType type = instance->type;
    type.origin = object != NULL ? object->path : NULL;
    type.origin_args = instance->params;
    return type;
}

/* The type of a public method quantifies the variables that nothing else in the class type names,
 * so it is read last. */
static bool is_implicitly_polymorphic(const AstMember *syntax) {
    return syntax->kind == AST_MEMBER_METHOD && !syntax->slot.is_private &&
           syntax->slot.type->kind != AST_TYPE_POLY;
}

typedef struct {
    const Env *env;
    ObjectScope *scope;
    const AstMember *syntax;
} Postponed;

typedef VECTOR(Postponed) PostponedList;

static ClassType read_class_type(const Env *env, const AstClassType *syntax, PostponedList *later);

static void declare_member(const Env *env, ObjectScope *scope, const AstMember *syntax,
                           PostponedList *later) {
    const AstSlot *slot = &syntax->slot;
    switch (syntax->kind) {
    case AST_MEMBER_INHERIT: {
        ClassType parent = read_class_type(env, syntax->inherit.parent_type, later);
        scope_inherit(env, scope, &parent, syntax->inherit.parent_type->span);
        break;
    }
    case AST_MEMBER_VALUE: {
        Type *type = annotation_type(env, slot->type, VARIABLES_FREE);
        ClassSlot variable = {slot->name.name, type, slot->is_mutable, false, slot->is_virtual};
        scope_declare_variable(env, scope, variable, syntax->span);
        break;
    }
    case AST_MEMBER_METHOD: {
        ClassSlot *method = scope_declare_method(env, scope, syntax);
        method->is_virtual = method->is_virtual && slot->is_virtual;
        if (is_implicitly_polymorphic(syntax))
            PUSH(*later, (Postponed){env, scope, syntax});
        else
            scope_annotate_method(env, scope, syntax, VARIABLES_FREE);
        break;
    }
    case AST_MEMBER_CONSTRAINT: scope_constrain(env, syntax); break;
    case AST_MEMBER_ATTRIBUTE: break;
    case AST_MEMBER_EXTENSION: ast_reject_extension(syntax->attribute);
    case AST_MEMBER_INITIALIZER: UNREACHABLE();
    }
}

/* `later` is NULL unless the class type is inherited by another, which then reads those methods. */
static ClassType read_object(const Env *env, const AstClassType *syntax, PostponedList *later) {
    ObjectScope *scope = scope_new(env, true);
    const AstType *self = syntax->object.self;
    unify_or_report(env, self->span, "self", annotation_type(env, self, VARIABLES_FREE),
                    scope->self);
    PostponedList own = {0};
    EACH (const AstMember *, member, syntax->object.members)
        declare_member(env, scope, member, later != NULL ? later : &own);
    EACH (Postponed, method, own)
        scope_annotate_method(method.env, method.scope, method.syntax, VARIABLES_UNIVERSAL);
    return scope_finish(env, scope);
}

static ClassType read_class_type(const Env *env, const AstClassType *syntax, PostponedList *later) {
    switch (syntax->kind) {
    case AST_CLASS_TYPE_PATH: {
        const Entry *entry = env_lookup(env, SPACE_CLASS_TYPE, syntax->path.path);
        return class_instance(env, entry, syntax->path.path, syntax->path.args, syntax->span);
    }
    case AST_CLASS_TYPE_OBJECT: return read_object(env, syntax, later);
    case AST_CLASS_TYPE_ARROW: {
        Type *type = annotation_type(env, syntax->arrow.parameter, VARIABLES_FREE);
        if (syntax->arrow.label.kind == LABEL_OPTIONAL)
            type = predefined_apply(env, PREDEFINED_OPTION, type);
        return class_type_with_parameter((ClassParameter){syntax->arrow.label, type},
                                         read_class_type(env, syntax->arrow.result, later));
    }
    case AST_CLASS_TYPE_OPEN:
        return read_class_type(module_open(env, syntax->open.path), syntax->open.body, later);
    case AST_CLASS_TYPE_EXTENSION: ast_reject_extension(syntax->extension);
    }
    UNREACHABLE();
}

ClassType infer_class_type(const Env *env, const AstClassType *syntax) {
    return read_class_type(env, syntax, NULL);
}
