/* What the source must say of the type of a first-class module, and the errors if it does not. */
#include "frontend/typing/declarations/package_type.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/package.h"
#include "support/diagnostic.h"

void package_check(const Env *env, const Type *package, Span span) {
    if (package->package.fields.count == 0)
        return;
    const ModuleType *type = module_type_named(package->package.path);
    module_type_signature(env, type, span);
    Ident *module = ident_anonymous(env->store, SCOPE_GLOBAL);
    env = env_add_module(env, module, type, span);
    EACH (PackageField, field, package->package.fields) {
        const Entry *entry = module_dotted_member(env, module->path, SPACE_TYPE, field.name->text);
        if (entry == NULL)
            diagnostic_error(span, "the signature has no type %s to constrain", field.name->text);
        const TypeDecl *decl = entry->type.decl;
        if (decl->params.count > 0 || decl->manifest != NULL || decl->kind != DECL_ABSTRACT ||
            decl->is_immediate)
            diagnostic_error(span,
                             "a package type cannot constrain %s, which is not an abstract "
                             "type without parameters",
                             field.name->text);
    }
}

Type *known_package(const Env *env, Type *type, Span span) {
    Type *package = type_expand_head(env, type);
    if (package->kind == TYPE_VARIABLE)
        diagnostic_error(span, "the signature of this module is not known: write (module M : S)");
    if (package->kind != TYPE_PACKAGE) {
        TypePrinter printer = type_printer(env);
        diagnostic_error(span, "this is a first-class module, but %s is expected",
                         type_text(&printer, type));
    }
    return package;
}

const ModuleType *package_unpacked_type(const Env *env, Type *type, Span span) {
    const Type *package = type_expand_head(env, type);
    TypePrinter printer = type_printer(env);
    if (package->kind == TYPE_VARIABLE) {
        diagnostic_begin_error(span, "the signature of this first-class module is not known here");
        diagnostic_hint("annotate it, as in (val x : S) or (module M : S)");
        diagnostic_end_error();
    }
    if (package->kind != TYPE_PACKAGE)
        diagnostic_error(span, "this is not a first-class module: it has type %s",
                         type_text(&printer, type));
    EACH (PackageField, field, package->package.fields) {
        if (type_variables(env->store, type_list_of(field.type)).count == 0)
            continue;
        diagnostic_begin_error(span, "a module cannot be unpacked while its type has variables: %s",
                               type_text(&printer, type));
        diagnostic_hint("a locally abstract type, (type a), can stand for each");
        diagnostic_end_error();
    }
    return package_module_type(env, package->package.path, package->package.fields);
}
