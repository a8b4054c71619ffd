/* Levels, named type variables and the trail. */
#include "frontend/typing/environment/typer.h"

#include <string.h>

#include "frontend/typing/environment/env.h"
#include "support/diagnostic.h"
#include "support/memory.h"

/* An object, and the bytes that it held before a change. */
typedef struct Change {
    void *object;
    const void *before;
    size_t size;
    Type *linked; /* the object, if the change made it a link */
} Change;

void typer_report_size(const Env *env) {
    diagnostic_error(env->typer->position, "a type here is too large: the limit is %d nodes",
                     TYPE_MAX_SIZE);
}

int level_current(const Env *env) {
    return env->typer->level;
}

void level_enter(const Env *env) {
    Typer *typer = env->typer;
    PUSH(typer->outer_levels, typer->level);
    typer->level++;
}

void level_leave(const Env *env) {
    env->typer->level = POP(env->typer->outer_levels);
}

int level_new_scope(const Env *env) {
    return ++env->typer->level;
}

Type *fresh_variable(const Env *env) {
    return type_variable(env->typer->level);
}

TypeList fresh_variables(const Env *env, int count) {
    TypeList variables = {0};
    for (int i = 0; i < count; i++)
        PUSH(variables, fresh_variable(env));
    return variables;
}

VariableScope variable_scope_begin(const Env *env) {
    VariableScope outer = env->typer->named;
    env->typer->named = (VariableScope){.level = env->typer->level + 1};
    return outer;
}

void variable_scope_restore(const Env *env, VariableScope outer) {
    env->typer->named = outer;
}

Snapshot snapshot_take(const Env *env) {
    env->typer->open_snapshots++;
    return (Snapshot){env->typer->trail.count};
}

void snapshot_undo(const Env *env, Snapshot snapshot) {
    Typer *typer = env->typer;
    while (typer->trail.count > snapshot.trail_length) {
        const Change *change = POP(typer->trail);
        memcpy(change->object, change->before, change->size);
    }
    typer->open_snapshots--;
}

static void snapshot_keep(const Env *env, Snapshot snapshot) {
    Typer *typer = env->typer;
    if (--typer->open_snapshots > 0)
        return;
    while (typer->trail.count > snapshot.trail_length) {
        const Change *change = POP(typer->trail);
        if (change->linked != NULL && change->linked->kind == TYPE_LINK)
            change->linked->link.is_tentative = false;
    }
}

bool snapshot_end(const Env *env, Snapshot snapshot, bool holds) {
    (holds ? snapshot_keep : snapshot_undo)(env, snapshot);
    return holds;
}

void typer_recover(const Env *env, const Typer *before) {
    snapshot_undo(env, (Snapshot){before->trail.count});
    Typer now = *env->typer;
    *env->typer = *before;
    /* These have grown in place, and what they have learnt still holds. */
    env->typer->trail = now.trail;
    env->typer->chain_ends = now.chain_ends;
    env->typer->exposures = now.exposures;
}

void trail_save(const Env *env, void *object, size_t size) {
    Typer *typer = env->typer;
    if (typer->open_snapshots > 0)
        PUSH(typer->trail,
             MAKE(Change, .object = object, .before = memory_copy(object, size), .size = size));
}

void type_link(const Env *env, Type *type, Type *target) {
    bool is_tentative = env->typer->open_snapshots > 0;
    if (is_tentative) {
        trail_save(env, type, sizeof *type);
        LAST(env->typer->trail)->linked = type;
    }
    type->kind = TYPE_LINK;
    type->link.target = target;
    type->link.is_tentative = is_tentative;
}

void type_set_level(const Env *env, Type *type, int level) {
    trail_save(env, type, sizeof *type);
    type->level = level;
}

void tag_link(const Env *env, Tag *tag, Tag *target) {
    Tag *holder = tag->original != NULL ? tag->original : tag;
    trail_save(env, holder, sizeof *holder);
    holder->link = target;
    holder->linked_types = tag->types;
}

void presence_link(const Env *env, Presence *presence, Presence *target) {
    trail_save(env, presence, sizeof *presence);
    presence->link = target;
}
