/* Finding compilation units, and checking their interfaces and implementations. */
#include "frontend/typing/modules/unit.h"

#include <string.h>

#include "frontend/syntax/parse.h"
#include "frontend/typing/checks/checks.h"
#include "frontend/typing/module_hooks.h"
#include "frontend/typing/modules/infer_module.h"
#include "frontend/typing/modules/matching.h"
#include "frontend/typing/modules/signature_printer.h"
#include "frontend/typing/modules/unit_files.h"
#include "frontend/typing/scheme.h"
#include "support/diagnostic.h"
#include "support/memory.h"

const Name *unit_name(const Unit *unit) {
    return unit->typed.ident->name;
}

static const char *unit_path(const Unit *unit) {
    return unit->implementation_path != NULL ? unit->implementation_path : unit->interface_path;
}

static Unit *unit_new(Units *units, const Name *name, UnitFiles files, bool is_library) {
    Ident *ident = ident_new(name, SCOPE_GLOBAL);
    ident->is_unit = true;
    ident->is_library = is_library;
    Unit *unit = MAKE(Unit, .typed = {ident, NULL}, .interface_path = files.interface,
                      .implementation_path = files.implementation);
    table_put(is_library ? &units->library : &units->own, name, unit);
    table_put(&units->by_ident, ident, unit);
    return unit;
}

static Unit *unit_in_folder(Units *units, const char *folder, const Name *name, bool is_library) {
    UnitFiles files = folder_find_unit(folder, name);
    if (files.interface == NULL && files.implementation == NULL)
        return NULL;
    return unit_new(units, name, files, is_library);
}

static Unit *library_unit(Units *units, const Name *name) {
    Unit *unit = table_get(&units->library, name);
    if (unit != NULL || table_get(&units->sought, name) != NULL)
        return unit;
    table_put(&units->sought, name, units);
    return unit_in_folder(units, units->options.library_folder, name, true);
}

/* Checking. */

static const Source *read_source(Units *units, const Unit *unit, const char *path) {
    Source *source = source_read(path);
    source->is_library = unit->typed.ident->is_library;
    PUSH(units->files_read, path);
    return source;
}

/* Stdlib is open everywhere but in itself, and in what its own interface needs. */
static const Env *unit_environment(Units *units, Unit *unit) {
    const Env *env = env_initial(units);
    env->typer->unit = unit;
    bool opens_stdlib = unit != units->stdlib && units->opened_stdlib != NULL;
    return opens_stdlib ? env_open(env, units->opened_stdlib) : env;
}

static void publish(Ident *ident, const ModuleType *type, Span span) {
    SignatureItem item = item_of_module(ident, type, span);
    ident->global = item_entry(&item, ident->path);
}

/* Exceptions are named as under OCaml, where Str and Unix are libraries of their own. */
static const char *unit_qualifier(const Units *units, const Unit *unit) {
    const Name *name = unit_name(unit);
    if (unit->typed.ident->is_library && name_is(name, "Internal_lazy"))
        return "CamlinternalLazy";
    bool is_in_stdlib = unit->typed.ident->is_library && unit != units->stdlib &&
                        !name_is(name, "Str") && !name_is(name, "Unix");
    return is_in_stdlib ? text_format("Stdlib.%s", name->text) : name->text;
}

/* ListLabels and its like include the plain module, and get their labels from their interface. */
static bool adds_labels(const Unit *unit) {
    return unit->typed.ident->is_library && strstr(unit_name(unit)->text, "Labels") != NULL;
}

static void note_needed_units(const Units *units, Unit *unit) {
    EACH (const Ident *, used, unit->env->typer->used_modules) {
        Unit *other = used->is_unit ? table_get(&units->by_ident, used) : NULL;
        if (other != NULL && other != unit && !other->typed.ident->is_library)
            table_put(&unit->needed, other, other);
    }
}

static void check_implementation(Units *units, Unit *unit) {
    const Source *source = read_source(units, unit, unit->implementation_path);
    Span span = {source, 0, 0};
    const Env *env = unit->env = unit_environment(units, unit);
    ModulePlace place = {.qualifier = unit_qualifier(units, unit)};
    InferredModule body = infer_structure(env, parse_structure(source), span, place);
    if (!unit->typed.ident->is_library)
        checks_run(body.module);
    unit->inferred = body.type;
    if (unit->interface_path != NULL) {
        MatchRequest request = {.span = span,
                                .blames_item = true,
                                .ignores_labels = adds_labels(unit),
                                .headline = text_format("this file does not match its interface %s",
                                                        unit->interface_path)};
        const ModuleType *interface = unit->typed.ident->global->module.decl->type;
        body.module = module_coerce(env, body.module, body.type, interface, request);
    } else {
        if (!units->options.allows_weak_variables)
            check_no_weak_variable(env, body.type, (Span){0});
        publish(unit->typed.ident, body.type, span);
    }
    unit->typed.module = body.module;
    note_needed_units(units, unit);
}

static const Entry *unit_interface(Units *units, Unit *unit) {
    const Ident *ident = unit->typed.ident;
    if (ident->global != NULL)
        return ident->global;
    EACH (const Unit *, waiting, units->unfinished)
        if (waiting == unit)
            units_report_cycle(units->unfinished, unit);
    PUSH(units->unfinished, unit);
    if (unit->interface_path != NULL) {
        const Source *source = read_source(units, unit, unit->interface_path);
        publish(unit->typed.ident,
                infer_signature(unit_environment(units, unit), parse_signature(source)),
                (Span){source, 0, 0});
    } else {
        check_implementation(units, unit);
    }
    units->unfinished.count--;
    return ident->global;
}

static void check_unit(Units *units, Unit *unit) {
    unit_interface(units, unit);
    if (unit->typed.module == NULL && unit->implementation_path != NULL)
        check_implementation(units, unit);
}

/* Names. */

static Unit *discover(Units *units, const Unit *from, const Name *name) {
    Unit *unit = unit_in_folder(units, file_folder(unit_path(from)), name, false);
    EACH (const char *, folder, units->options.include_folders)
        if (unit == NULL)
            unit = unit_in_folder(units, folder, name, false);
    if (unit != NULL)
        unit->rank = from->rank;
    return unit;
}

static Unit *resolve_name(Units *units, const Unit *from, const Name *name) {
    Unit *own = from->typed.ident->is_library ? NULL : table_get(&units->own, name);
    if (own != NULL && own->is_named && own->rank < from->rank)
        return own;
    Unit *library = library_unit(units, name);
    if (library != NULL || from->typed.ident->is_library)
        return library;
    return own != NULL ? own : discover(units, from, name);
}

static const Entry *mention(const Env *env, Unit *unit, Span span) {
    Unit *from = env->typer->unit;
    if (unit == NULL || unit == from)
        return NULL;
    if (table_get(&from->mentioned, unit) == NULL)
        table_put(&from->mentioned, unit, memory_copy(&span, sizeof span));
    return unit_interface(env->typer->units, unit);
}

const Entry *unit_find(const Env *env, const Name *name, Span span) {
    return mention(env, resolve_name(env->typer->units, env->typer->unit, name), span);
}

const Entry *unit_find_in_stdlib(const Env *env, const Path *module, const Name *name) {
    Units *units = env->typer->units;
    return module == units->opened_stdlib ? NULL
                                          : mention(env, library_unit(units, name), (Span){0});
}

const Entry *unit_of_source(const Env *env, const Source *source) {
    const Unit *unit = table_get(&env->typer->units->library, file_module_name(source->path));
    return unit != NULL && unit != env->typer->unit ? unit->typed.ident->global : NULL;
}

const char *unit_passed_over(const Env *env, const Path *module) {
    const Unit *from = env->typer->unit;
    if (module->kind != PATH_IDENT || !module->ident->is_library || from->typed.ident->is_library ||
        module->name == unit_name(from))
        return NULL;
    return folder_find_unit(file_folder(unit_path(from)), module->name).implementation;
}

void unit_names(const Env *env, NameList *names) {
    const Units *units = env->typer->units;
    const Unit *from = env->typer->unit;
    NameList found = {0};
    EACH (const Unit *, unit, units->named)
        PUSH(found, unit_name(unit));
    folder_unit_names(units->options.library_folder, &found);
    folder_unit_names(file_folder(unit_path(from)), &found);
    EACH (const char *, folder, units->options.include_folders)
        folder_unit_names(folder, &found);
    EACH (const Name *, name, found)
        if (name != unit_name(from))
            PUSH(*names, name);
}

/* The command line. */

/* Naming a file of the library checks it as the library unit that it is. */
static Unit *unit_of_file(Units *units, const char *path) {
    const Name *name = file_module_name(path);
    Unit *unit = library_unit(units, name);
    if (unit != NULL && (files_are_same(path, unit->interface_path) ||
                         files_are_same(path, unit->implementation_path)))
        return unit;
    unit = table_get(&units->own, name);
    if (unit == NULL)
        unit = unit_new(units, name, (UnitFiles){NULL, NULL}, false);
    const char **slot =
        file_is_interface(path) ? &unit->interface_path : &unit->implementation_path;
    if (*slot != NULL && strcmp(*slot, path) != 0 && !files_are_same(*slot, path))
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "%s and %s both define the module %s", *slot, path,
                         name->text);
    *slot = path;
    return unit;
}

static void read_stdlib(Units *units) {
    const Entry *stdlib = unit_interface(units, units->stdlib);
    signature_add_library(stdlib->module.decl->type->signature);
    Ident *alias = ident_anonymous(SCOPE_GLOBAL);
    publish(alias, module_type_alias(stdlib->path), (Span){0});
    units->opened_stdlib = alias->path;
}

Units *units_check(const UnitsOptions *options) {
    Units *units = MAKE(Units, .options = *options);
    units->stdlib = library_unit(units, name_of("Stdlib"));
    if (units->stdlib == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the standard library is not in %s",
                         options->library_folder);
    EACH (const char *, path, options->files) {
        Unit *unit = unit_of_file(units, path);
        if (!unit->is_named) {
            unit->is_named = true;
            unit->rank = units->named.count;
            PUSH(units->named, unit);
        }
        if (!file_is_interface(path))
            PUSH(units->implemented, unit);
    }
    EACH (Unit *, unit, units->named)
        if (unit->interface_path == NULL)
            unit->interface_path = file_interface_beside(unit->implementation_path);
    read_stdlib(units);
    EACH (Unit *, unit, units->named)
        check_unit(units, unit);
    EACH (TableEntry, entry, units->own.entries)
        check_unit(units, entry.value);
    units->sorted = units_sort(units);
    return units;
}

const TypedUnit *units_implementation(Units *units, const Ident *ident) {
    Unit *unit = table_get(&units->by_ident, ident);
    REQUIRE(unit != NULL);
    check_unit(units, unit);
    if (unit->typed.module == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR,
                         "the module %s has the interface %s, but no implementation",
                         ident->name->text, unit->interface_path);
    return &unit->typed;
}

TypedExpr *units_library_value(Units *units, const char *unit_text, const char *value) {
    Unit *unit = library_unit(units, name_of(unit_text));
    const Env *env = env_initial(units);
    const Entry *entry = unit == NULL ? NULL
                                      : module_member(env, unit_interface(units, unit)->path,
                                                      SPACE_VALUE, name_of(value));
    if (entry == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the standard library in %s lacks %s.%s",
                         units->options.library_folder, unit_text, value);
    TypedExpr *expr =
        typed_expr(EXPR_VARIABLE, (Span){0}, type_instance(env, entry->value->type), env);
    expr->variable.path = entry->path;
    expr->variable.decl = entry->value;
    return expr;
}

void units_print_signatures(Text *out, const Units *units) {
    EACH (const Unit *, unit, units->named)
        if (unit->inferred != NULL)
            signature_print(out, unit->env, unit->inferred->signature);
}

StringList units_files_read(const Units *units) {
    return units->files_read;
}
