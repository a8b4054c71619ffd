/* Environments: a persistent map for lookup, and a chain that keeps the order for printing. */
#include "semantics/machines/environment.h"

#include "support/map.h"
#include "support/memory.h"

struct Environment {
    const Map *bindings; /* from the id of a name to the Environment that binds it */
    int size;            /* the number of bindings that are not shadowed */
    const Name *name;
    const Term *value;
    const Environment *older;
};

static const Environment *binding_of(const Environment *environment, const Name *name) {
    return environment == NULL ? NULL : map_get(environment->bindings, name->id);
}

static int size_of(const Environment *environment) {
    return environment == NULL ? 0 : environment->size;
}

const Term *environment_find(const Environment *environment, const Name *name) {
    const Environment *binding = binding_of(environment, name);
    return binding == NULL ? NULL : binding->value;
}

static Environment *extend(const Environment *older, const Name *name, const Term *value) {
    Environment *newer = MAKE(Environment, .name = name, .value = value, .older = older);
    newer->size = size_of(older) + (binding_of(older, name) == NULL);
    newer->bindings = map_put(older == NULL ? NULL : older->bindings, name->id, newer);
    return newer;
}

const Environment *environment_bind(const Environment *environment, const Term *term, int index,
                                    const Term *value) {
    return extend(environment, term->parts[index].binder, value);
}

const Environment *environment_bind_recursive(const Environment *environment, const Term *letrec) {
    VECTOR(Environment *) bindings = {0};
    for (int i = 0; i < letrec->count - 1; i++) {
        Environment *binding = extend(environment, letrec->parts[i].binder, NULL);
        PUSH(bindings, binding);
        environment = binding;
    }
    EACH (Environment *, binding, bindings)
        binding->value = closure_of(term_part(letrec, binding_index), environment);
    return environment;
}

const Term *closure_of(const Term *term, const Environment *environment) {
    Term *closure = term_allocate(TERM_CLOSURE, 1);
    closure->label.environment = environment;
    closure->parts[0].term = term;
    return term_seal(closure);
}

/* The bindings that are in force, newest first; with a `user`, only those that it mentions. */
static void list_bindings(View *view, Register *target, const Environment *environment,
                          const Term *user) {
    for (const Environment *at = environment; register_has_room(view, target); at = at->older)
        if (binding_of(environment, at->name) == at &&
            (user == NULL || name_set_has(user->free, at->name)))
            register_add(target,
                         text_format("%s ↦ %s", at->name->text, view_term(view, at->value)));
}

/* A closure may be in its own environment, so the closures inside one keep theirs hidden. */
static const char *show_captured(const Term *closure, const TermStyle *style) {
    const Environment *environment = closure->label.environment;
    const Term *user = term_part(closure, 0);
    int size = 0;
    for (const Environment *at = environment; at != NULL; at = at->older)
        size += binding_of(environment, at->name) == at && name_set_has(user->free, at->name);
    View inner = view_start(style->room / 4);
    Register *captured = view_register(&inner, "captured", REGISTER_ENVIRONMENT, size);
    list_bindings(&inner, captured, environment, user);
    return register_bindings(captured);
}

void view_show_closures(View *view) {
    view->style.show_environment = show_captured;
}

const char *view_environment(View *view, const Environment *environment) {
    Register *bindings =
        view_register(view, "environment", REGISTER_ENVIRONMENT, size_of(environment));
    list_bindings(view, bindings, environment, NULL);
    return register_bindings(bindings);
}

const char *environment_text(View *view, const Environment *environment) {
    const char *text = view_environment(view, environment);
    view->registers.count--;
    return text;
}
