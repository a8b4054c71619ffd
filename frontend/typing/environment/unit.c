/* Finding the compilation unit that a name means. */
#include "frontend/typing/environment/unit.h"

#include <ctype.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/memory.h"

const Name *unit_name(const SourceUnit *unit) {
    return unit->typed.ident->name;
}

static const char *unit_path(const SourceUnit *unit) {
    if (unit->supplied != NULL)
        return unit_name(unit)->text;
    return unit->implementation_path != NULL ? unit->implementation_path : unit->interface_path;
}

static SourceUnit *unit_make(Units *units, const Name *name, bool is_library) {
    Ident *ident = ident_new(&units->store, name, SCOPE_GLOBAL);
    ident->is_unit = true;
    ident->is_library = is_library;
    SourceUnit *unit = MAKE(SourceUnit, .typed.ident = ident);
    table_put(&units->by_ident, ident, unit);
    return unit;
}

SourceUnit *unit_new(Units *units, const Name *name, UnitFiles files, bool is_library) {
    SourceUnit *unit = unit_make(units, name, is_library);
    unit->interface_path = files.interface;
    unit->implementation_path = files.implementation;
    table_put(is_library ? &units->library : &units->own, name, unit);
    return unit;
}

SourceUnit *supplied_unit(Units *units, SuppliedUnit *supplied) {
    SourceUnit *unit = table_get(&units->supplied, supplied);
    if (unit == NULL) {
        unit = unit_make(units, supplied->name, false);
        unit->supplied = supplied;
        table_put(&units->supplied, supplied, unit);
    }
    return unit;
}

static SourceUnit *unit_in_folder(Units *units, const char *folder, const Name *name,
                                  bool is_library) {
    UnitFiles files = folder_find_unit(folder, name);
    if (files.interface == NULL && files.implementation == NULL)
        return NULL;
    return unit_new(units, name, files, is_library);
}

SourceUnit *library_unit(Units *units, const Name *name) {
    SourceUnit *unit = table_get(&units->library, name);
    if (unit != NULL || table_get(&units->sought, name) != NULL)
        return unit;
    table_put(&units->sought, name, units);
    if (!lifetime_includes(unit_lifetime(name), units->options.flags.version))
        return NULL;
    return unit_in_folder(units, units->options.library_folder, name, true);
}

Span mention_span(const SourceUnit *from, const SourceUnit *to) {
    const Span *span = table_get(&from->mentioned, to);
    return span != NULL ? *span : (Span){0};
}

void units_report_cycle(SourceUnitList chain, const SourceUnit *first) {
    int start = 0;
    while (chain.items[start] != first)
        start++;
    Text cycle = {0};
    for (int i = start; i < chain.count; i++)
        text_printf(&cycle, "%s -> ", unit_name(chain.items[i])->text);
    diagnostic_begin_error(mention_span(LAST(chain), first), "these modules form a cycle: %s%s",
                           text_string(&cycle), unit_name(first)->text);
    for (int i = start; i + 1 < chain.count; i++)
        diagnostic_note(mention_span(chain.items[i], chain.items[i + 1]), "%s uses %s here",
                        unit_name(chain.items[i])->text, unit_name(chain.items[i + 1])->text);
    diagnostic_end_error();
}

const Entry *unit_interface(Units *units, SourceUnit *unit) {
    const Ident *ident = unit->typed.ident;
    if (ident->global != NULL)
        return ident->global;
    EACH (const SourceUnit *, waiting, units->unfinished)
        if (waiting == unit)
            units_report_cycle(units->unfinished, unit);
    PUSH(units->unfinished, unit);
    units->read_interface(units, unit);
    units->unfinished.count--;
    return ident->global;
}

/* Names. */

static SourceUnit *discover(Units *units, const SourceUnit *from, const Name *name) {
    SourceUnit *unit = unit_in_folder(units, file_folder(unit_path(from)), name, false);
    EACH (const char *, folder, units->options.include_folders)
        if (unit == NULL)
            unit = unit_in_folder(units, folder, name, false);
    if (unit != NULL)
        unit->place = unit->last_place = from->place;
    return unit;
}

static bool precedes(const SourceUnit *own, const SourceUnit *from) {
    return own != NULL && own != from && !from->typed.ident->is_library && from->supplied == NULL &&
           own->is_named && own->first_place < from->place;
}

static SourceUnit *find_supplied(Units *units, const SourceUnit *from, const Name *name) {
    Supplier *supplier = units->options.supplier;
    if (supplier == NULL || from->typed.ident->is_library)
        return NULL;
    SuppliedUnit *found = supplier->find(supplier, from->supplied, name);
    return found != NULL && found != from->supplied ? supplied_unit(units, found) : NULL;
}

bool unit_hides_library(const Env *env, const Name *name) {
    Units *units = env->typer->units;
    const SourceUnit *from = env->typer->unit;
    return precedes(table_get(&units->own, name), from) || find_supplied(units, from, name) != NULL;
}

bool unit_is_or_follows(const Env *env, const Name *name) {
    const Units *units = env->typer->units;
    const SourceUnit *own = table_get(&units->own, name), *from = env->typer->unit;
    EACH (const SourceUnit *, waiting, units->unfinished)
        if (waiting == own)
            return true;
    return own != NULL && (own == from || (own->is_named && from->place <= own->last_place));
}

/* The library unit that OCaml calls by this name, as it calls List Stdlib__List. Else NULL. */
static SourceUnit *unit_of_long_name(Units *units, const Name *long_name) {
    static const char prefix[] = "Stdlib__";
    if (!text_starts_with(long_name->text, prefix))
        return NULL;
    const Name *name = name_of(long_name->text + strlen(prefix));
    SourceUnit *unit =
        isupper((unsigned char)name->text[0]) && version_has_in_stdlib(units->version, name)
            ? library_unit(units, name)
            : NULL;
    return unit != NULL && is_alias_in_stdlib(unit->typed.ident) ? unit : NULL;
}

static SourceUnit *resolve_name(Units *units, const SourceUnit *from, const Name *name) {
    SourceUnit *own = table_get(&units->own, name);
    if (precedes(own, from))
        return own;
    SourceUnit *supplied = find_supplied(units, from, name), *library = library_unit(units, name);
    bool is_visible = library != NULL && version_has_unit(units->version, name);
    if (from->typed.ident->is_library ||
        (supplied == NULL && is_visible && !unit_yields_to_project(units->version, name)))
        return library;
    if (from->supplied != NULL)
        own = NULL;
    else if (own == NULL)
        own = discover(units, from, name);
    if (own != NULL && own != from)
        return own;
    return supplied != NULL ? supplied : is_visible ? library : unit_of_long_name(units, name);
}

static const Entry *mention(const Env *env, SourceUnit *unit, Span span) {
    SourceUnit *from = env->typer->unit;
    if (unit == NULL || unit == from)
        return NULL;
    if (table_get(&from->mentioned, unit) == NULL)
        table_put(&from->mentioned, unit, memory_copy(&span, sizeof span));
    return unit_interface(env->typer->units, unit);
}

bool unit_has_named(const Env *env, const char *library_unit) {
    const SourceUnit *unit = table_get(&env->typer->units->library, name_of(library_unit));
    return unit != NULL && table_get(&env->typer->unit->mentioned, unit) != NULL;
}

const Ident *unit_holder(const Env *env, const Ident *ident) {
    return is_alias_in_stdlib(ident) ? env->typer->units->stdlib->typed.ident : NULL;
}

const Entry *unit_find(const Env *env, const Name *name, Span span) {
    return mention(env, resolve_name(env->typer->units, env->typer->unit, name), span);
}

const Path *unit_find_unread(const Env *env, const Name *name) {
    const SourceUnit *from = env->typer->unit;
    const SourceUnit *unit = from->supplied ? find_supplied(env->typer->units, from, name) : NULL;
    return unit != NULL && unit->typed.ident->global == NULL ? unit->typed.ident->path : NULL;
}

const Entry *unit_of_ident(const Env *env, const Ident *ident) {
    Units *units = env->typer->units;
    SourceUnit *unit = table_get(&units->by_ident, ident);
    const SourceUnit *from = env->typer->unit;
    const Entry *whole = unit_interface(units, unit);
    return from == NULL || from->typed.ident->is_library ? whole : unit->shown;
}

bool is_opened_stdlib(const Env *env, const Path *module) {
    const Units *units = env->typer->units;
    return module == units->stdlib_for_user || module == units->stdlib_for_library;
}

const Entry *unit_of_source(const Env *env, const Source *source) {
    const Units *units = env->typer->units;
    const SourceUnit *unit = table_get(source->is_library ? &units->library : &units->own,
                                       file_module_name(source->path));
    return unit != NULL && unit != env->typer->unit ? unit->shown : NULL;
}

const char *unit_passed_over(const Env *env, const Path *module) {
    const SourceUnit *from = env->typer->unit;
    if (module->kind != PATH_IDENT || !module->ident->is_library || from->typed.ident->is_library ||
        module->name == unit_name(from))
        return NULL;
    return folder_find_unit(file_folder(unit_path(from)), module->name).implementation;
}

void unit_names(const Env *env, NameList *names) {
    const Units *units = env->typer->units;
    const SourceUnit *from = env->typer->unit;
    NameList found = {0};
    EACH (const SourceUnit *, unit, units->named)
        PUSH(found, unit_name(unit));
    folder_unit_names(units->options.library_folder, &found);
    folder_unit_names(file_folder(unit_path(from)), &found);
    EACH (const char *, folder, units->options.include_folders)
        folder_unit_names(folder, &found);
    EACH (const Name *, name, found)
        if (name != unit_name(from))
            PUSH(*names, name);
}

bool item_is_library_unit(const SignatureItem *item) {
    return item->kind == SIGNATURE_MODULE && item->module->span.source == NULL &&
           item->module->type->kind == MODULE_TYPE_ALIAS;
}
