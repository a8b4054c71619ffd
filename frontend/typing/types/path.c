/* Identifiers and shared paths. */
#include "frontend/typing/types/path.h"

#include "support/memory.h"
#include "support/text.h"

static Path *path_new(TypeStore *store, PathKind kind, const Name *name, int scope) {
    Path *path = NEW(Path);
    *path = (Path){
        .kind = kind, .id = store->path_count++, .store = store, .scope = scope, .name = name};
    return path;
}

Ident *ident_new(TypeStore *store, const Name *name, int scope) {
    Path *path = path_new(store, PATH_IDENT, name, scope);
    path->ident = MAKE(Ident, .name = name, .path = path);
    return path->ident;
}

const Path *path_dot(const Path *parent, const Name *name) {
    Path *path = map_get(parent->members, name->id);
    if (path == NULL) {
        path = path_new(parent->store, PATH_DOT, name, parent->scope);
        path->parent = parent;
        ((Path *)parent)->members = map_put(parent->members, name->id, path);
    }
    return path;
}

const Path *path_apply(const Path *functor, const Path *argument) {
    Path *path = map_get(functor->applications, argument->id);
    if (path == NULL) {
        int scope = functor->scope > argument->scope ? functor->scope : argument->scope;
        path = path_new(functor->store, PATH_APPLY, NULL, scope);
        path->apply.functor = functor;
        path->apply.argument = argument;
        ((Path *)functor)->applications = map_put(functor->applications, argument->id, path);
    }
    return path;
}

Ident *path_head(const Path *path) {
    while (path->kind != PATH_IDENT)
        path = path->kind == PATH_DOT ? path->parent : path->apply.functor;
    return path->ident;
}

bool path_is_anonymous(const Path *path) {
    return path->kind == PATH_IDENT && name_is(path->name, "_");
}

bool path_is_capitalized(const Path *path) {
    return path->name == NULL || name_is(path->name, "_") ||
           (path->name->text[0] >= 'A' && path->name->text[0] <= 'Z');
}

const char *path_text(const Path *path) {
    if (path->kind == PATH_IDENT)
        return path->name->text;
    if (path->kind == PATH_DOT)
        return text_format("%s.%s", path_text(path->parent), path->name->text);
    return text_format("%s(%s)", path_text(path->apply.functor), path_text(path->apply.argument));
}
