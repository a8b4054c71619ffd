/* A declaration is shown as the item of a signature that would make it. */
#include "toplevel/show.h"

#include <ctype.h>

#include "frontend/typing/environment/members.h"
#include "frontend/typing/lookup/lookup.h"
#include "toplevel/answer.h"

static Ident *ident_for(const Env *env, const Path *path) {
    return path->kind == PATH_IDENT ? path->ident : ident_new(env->store, path->name, SCOPE_GLOBAL);
}

static void show_item(Session *session, SignatureItem item) {
    SignatureItemList only = {0};
    PUSH(only, item);
    answer_items(session, session->env, only);
}

static SignatureItem value_item(const Env *env, Ident *ident, const Entry *entry) {
    SignatureItem item = item_of_value(ident, entry->value);
    Signature *holder =
        entry->path->kind == PATH_DOT ? module_signature_at(env, entry->path->parent) : NULL;
    if (holder != NULL) {
        int position = signature_find(holder, SIGNATURE_VALUE, ident->name)->item;
        item.passes_for_value = signature_items(holder).items[position].passes_for_value;
    }
    return item;
}

static void show_type(Session *session, const Path *path) {
    SignatureItem item =
        item_of_type(ident_for(session->env, path), env_find_type(session->env, path));
    item.recursion = RECURSION_FIRST;
    show_item(session, item);
}

/* An alias is followed by the module that it names. */
static void show_module(Session *session, const Path *path) {
    Ident *ident = ident_for(session->env, path);
    for (;;) {
        const ModuleType *type = module_type_at(session->env, path);
        show_item(session, item_of_module(ident, type, (Span){0}));
        if (type->kind != MODULE_TYPE_ALIAS)
            return;
        path = type->path;
    }
}

/* A constructor or a label is shown by its type. */
static void show_entry(Session *session, const Entry *entry) {
    Ident *ident = entry->path != NULL ? ident_for(session->env, entry->path) : NULL;
    switch (entry->space) {
    case SPACE_VALUE: show_item(session, value_item(session->env, ident, entry)); break;
    case SPACE_TYPE: show_type(session, entry->path); break;
    case SPACE_LABEL:
        show_type(session, type_resolve(entry->label->record)->constructor.path);
        break;
    case SPACE_CONSTRUCTOR:
        if (entry->constructor->kind == CONSTRUCTOR_EXTENSION)
            show_item(session, item_of_extension(ident, entry->constructor->extension_decl));
        else
            show_type(session, type_resolve(entry->constructor->result)->constructor.path);
        break;
    case SPACE_MODULE: show_module(session, entry->path); break;
    case SPACE_MODULE_TYPE:
        show_item(session, item_of_module_type(ident, entry->module_type->type, (Span){0}));
        break;
    case SPACE_CLASS:
        show_item(session,
                  (SignatureItem){SIGNATURE_CLASS, ident, .class_decl = entry->class_decl});
        break;
    case SPACE_CLASS_TYPE:
        show_item(session,
                  (SignatureItem){SIGNATURE_CLASS_TYPE, ident, .class_type = entry->class_type});
        break;
    case SPACE_COUNT: break;
    }
}

static bool is_module_name(const AstPath *name) {
    return isupper((unsigned char)name->name->text[0]);
}

static const Entry *find(const Env *env, const AstPath *name, Namespace space) {
    const Entry *entry = env_try_lookup(env, space, name);
    if (entry == NULL && space == SPACE_MODULE && name->kind == AST_PATH_NAME &&
        is_module_name(name))
        return unit_find(env, name->name, name->span);
    return entry;
}

void show_declarations(Session *session, const AstPath *name, Namespace space) {
    const Env *env = session->env;
    bool is_shown = false;
    for (Namespace each = 0; each < SPACE_COUNT; each++) {
        const Entry *entry = space == each || space == SPACE_COUNT ? find(env, name, each) : NULL;
        /* A label may have the name of its own type. */
        if (entry != NULL && !(each == SPACE_LABEL && is_shown)) {
            show_entry(session, entry);
            is_shown = true;
        }
    }
    if (!is_shown && (space == SPACE_MODULE || (space == SPACE_COUNT && is_module_name(name))))
        module_lookup(env, name);
    if (!is_shown)
        env_report_unbound(env, space == SPACE_COUNT ? SPACE_VALUE : space, name);
}
