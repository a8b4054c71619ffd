/* Checking a whole program: the interface and the implementation of each of its units. */
#include "frontend/typing/program/units.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/parsetree/preprocess.h"
#include "frontend/typing/checks/checks.h"
#include "frontend/typing/environment/members.h"
#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/signature_printer.h"
#include "frontend/typing/modules/infer_module.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

/* Checking. */

/* One of a unit's two files, ready to be typed. */
typedef struct {
    Span span; /* its start */
    AstItemList items;
    const Env *env;
} OpenFile;

static const SuppliedFile *supplied_file(const SourceUnit *unit, bool is_interface) {
    return is_interface ? unit->supplied->interface : unit->supplied->implementation;
}

static const char *path_of_file(const SourceUnit *unit, bool is_interface) {
    if (unit->supplied == NULL)
        return is_interface ? unit->interface_path : unit->implementation_path;
    return supplied_file(unit, is_interface) != NULL ? supplied_file(unit, is_interface)->path
                                                     : NULL;
}

/* The version, and the options that leave out checks, apply to the whole program. */
static LanguageFlags flags_of_file(const Units *units, const SourceUnit *unit, bool is_interface) {
    LanguageFlags flags = unit->supplied != NULL          ? supplied_file(unit, is_interface)->flags
                          : unit->typed.ident->is_library ? (LanguageFlags){0}
                                                          : units->options.flags;
    flags.version = units->options.flags.version;
    flags.unsafe |= units->options.flags.unsafe;
    flags.no_assert |= units->options.flags.no_assert;
    return flags;
}

/* For -open. A module of the user's is not open in itself, nor in what it may need. */
static const Env *open_by_name(const Env *env, const char *module, Span span) {
    StringList names = text_split(module, '.');
    if (env->typer->unit->supplied == NULL && unit_is_or_follows(env, name_of(names.items[0])))
        return env;
    AstPath *path = NULL;
    EACH (const char *, name, names)
        path = MAKE(AstPath, path == NULL ? AST_PATH_NAME : AST_PATH_DOT, span, name_of(name),
                    .prefix = path);
    return module_open(env, path);
}

/* Stdlib is open everywhere but in itself, and in what its own interface needs. */
static const Env *unit_environment(Units *units, SourceUnit *unit, LanguageFlags flags, Span span) {
    const Env *env = env_initial(units);
    env->typer->unit = unit;
    env->typer->flags = flags;
    const Path *stdlib =
        unit->typed.ident->is_library ? units->stdlib_for_library : units->stdlib_for_user;
    if (unit != units->stdlib && stdlib != NULL)
        env = env_open(env, stdlib, false);
    EACH (const char *, module, flags.opened)
        env = open_by_name(env, module, span);
    return env;
}

/* Warnings from parsing come before there is a source to mark as quiet. */
static ParsedFile parse_quietly(const char *path, Text bytes, bool is_interface) {
    WarningPolicy policy = diagnostic_set_warning_policy(WARNINGS_SILENT);
    ParsedFile parsed = parse_bytes(path, bytes, is_interface);
    diagnostic_set_warning_policy(policy);
    parsed.source->is_quiet = true;
    return parsed;
}

static ParsedFile parse_file(Units *units, const SourceUnit *unit, bool is_interface) {
    const char *path = path_of_file(unit, is_interface);
    if (unit->supplied != NULL)
        return parse_quietly(path, supplied_file(unit, is_interface)->bytes, is_interface);
    PUSH(units->files_read, path);
    if (unit->typed.ident->is_library)
        return parse_quietly(path, path_read(path), is_interface);
    return parse_preprocessed(path, is_interface, *units->options.preprocessors);
}

static OpenFile open_file(Units *units, SourceUnit *unit, bool is_interface) {
    units->progress += !unit->typed.ident->is_library;
    ParsedFile parsed = parse_file(units, unit, is_interface);
    parsed.source->is_library = unit->typed.ident->is_library;
    OpenFile file = {{parsed.source, 0, 0}, .items = parsed.items};
    file.env = unit_environment(units, unit, flags_of_file(units, unit, is_interface), file.span);
    return file;
}

static Entry *module_entry(Ident *ident, const ModuleType *type, Span span) {
    SignatureItem item = item_of_module(ident, type, span);
    return item_entry(&item, ident->path);
}

/* An entry remembers its members, which may be aliases of units, so each view has its own. */
static void publish(SourceUnit *unit, const ModuleType *type, Span span) {
    Ident *ident = unit->typed.ident;
    ident->global = module_entry(ident, type, span);
    unit->shown =
        ident->is_library ? module_entry(ident, without_withheld_items(type), span) : ident->global;
}

/* Exceptions are named as under OCaml, where Str and Unix are libraries of their own. */
static const char *unit_qualifier(const SourceUnit *unit) {
    const Name *name = unit_name(unit);
    if (unit->supplied != NULL)
        return unit->supplied->qualifier;
    if (unit->typed.ident->is_library && name_is(name, "Internal_lazy"))
        return "CamlinternalLazy";
    return is_alias_in_stdlib(unit->typed.ident) ? text_format("Stdlib.%s", name->text)
                                                 : name->text;
}

/* ListLabels and its like include the plain module, and get their labels from their interface. */
static bool adds_labels(const SourceUnit *unit) {
    return unit->typed.ident->is_library && strstr(unit_name(unit)->text, "Labels") != NULL;
}

static void note_needed_units(const Units *units, SourceUnit *unit) {
    EACH (const Ident *, used, unit->env->typer->used_modules) {
        SourceUnit *other = used->is_unit ? table_get(&units->by_ident, used) : NULL;
        if (other != NULL && other != unit && !other->typed.ident->is_library)
            table_put(&unit->needed, other, other);
    }
}

static void check_implementation(Units *units, SourceUnit *unit) {
    unit->place = unit->last_place;
    OpenFile file = open_file(units, unit, false);
    const Source *source = file.span.source;
    const Env *env = unit->env = file.env;
    Span span = file.span;
    unit->typed.flags = env->typer->flags;
    ModulePlace place = {.qualifier = unit_qualifier(unit)};
    InferredModule body = infer_structure(env, file.items, span, place);
    if (!source->is_quiet)
        checks_run(body.module);
    unit->inferred = body.type;
    /* An error from here on is later than any in the text, wherever it is placed. */
    units->progress += !source->is_library;
    if (unit->declared != NULL) {
        env->typer->flags.ignores_labels |= adds_labels(unit);
        MatchRequest request = {.span = span,
                                .headline = text_format("this file does not match its interface %s",
                                                        path_of_file(unit, true))};
        body.module = module_coerce(env, body.module, body.type, unit->declared, request);
    } else {
        if (!units->options.allows_weak_variables)
            check_no_weak_variable(env, body.type, (Span){0});
        publish(unit, body.type, span);
    }
    report_unsafe_recursion(env);
    unit->typed.module = body.module;
    note_needed_units(units, unit);
    units->progress += !source->is_library;
}

static void load_supplied(const Units *units, const SourceUnit *unit, bool needs_implementation) {
    if (unit->supplied != NULL)
        units->options.supplier->load(units->options.supplier, unit->supplied,
                                      needs_implementation);
}

/* A unit without an interface file shows all that its implementation defines. */
static void read_interface(Units *units, SourceUnit *unit) {
    load_supplied(units, unit, false);
    if (path_of_file(unit, true) == NULL) {
        check_implementation(units, unit);
        return;
    }
    OpenFile file = open_file(units, unit, true);
    unit->declared = with_withheld_items_last(infer_signature(file.env, file.items));
    publish(unit, unit->declared, file.span);
    units->progress += !file.span.source->is_library;
}

static void check_unit(Units *units, SourceUnit *unit) {
    unit_interface(units, unit);
    if (unit->typed.module != NULL)
        return;
    load_supplied(units, unit, true);
    if (path_of_file(unit, false) != NULL)
        check_implementation(units, unit);
}

/* The supplied units that run, before the units that are the values of the table. */
static SourceUnitList check_supplied(Units *units, const Table *users) {
    SuppliedUnitList used = {0};
    SourceUnitList linked = {0};
    Supplier *supplier = units->options.supplier;
    if (supplier == NULL)
        return linked;
    EACH (TableEntry, own, users->entries)
        EACH (TableEntry, needed, ((const SourceUnit *)own.value)->needed.entries)
            if (((const SourceUnit *)needed.value)->supplied != NULL)
                PUSH(used, ((const SourceUnit *)needed.value)->supplied);
    SuppliedUnitList order = supplier->link(supplier, used);
    EACH (SuppliedUnit *, supplied, order) {
        PUSH(linked, supplied_unit(units, supplied));
        LAST(linked)->is_linked = true;
        check_unit(units, LAST(linked));
    }
    return linked;
}

static void sort_units(Units *units, const Table *users) {
    units->sorted = check_supplied(units, users);
    SourceUnitList own = units_sort(units);
    EACH (SourceUnit *, unit, own)
        PUSH(units->sorted, unit);
}

/* The command line. */

/* Naming a file of the library checks it as the library unit that it is. */
static SourceUnit *unit_of_file(Units *units, const char *path) {
    const Name *name = file_module_name(path);
    SourceUnit *unit = library_unit(units, name);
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

/* Stdlib. */

static int compare_names(const void *left, const void *right) {
    return name_compare(*(const Name *const *)left, *(const Name *const *)right);
}

/* Besides what its interface declares, Stdlib has an alias of each unit. Those are not read. */
static const ModuleType *whole_stdlib(Units *units) {
    SignatureItemList items = {0};
    EACH (SignatureItem, item, signature_items(units->stdlib->declared->signature))
        PUSH(items, item);
    NameList names = {0};
    folder_unit_names(units->options.library_folder, &names);
    qsort(names.items, (size_t)names.count, sizeof *names.items, compare_names);
    EACH (const Name *, name, names) {
        if (!version_has_in_stdlib(LIBRARY_WHOLE, name) || LAST(items).ident->name == name)
            continue;
        const SourceUnit *unit = library_unit(units, name);
        if (unit == NULL)
            continue;
        PUSH(items, item_of_module(ident_new(&units->store, name, SCOPE_GLOBAL),
                                   module_type_alias(unit->typed.ident->path), (Span){0}));
        LAST(items).is_withheld = !version_has_in_stdlib(units->version, name);
    }
    return module_type_of_items(items);
}

static const Path *global_alias(const Path *module) {
    Ident *alias = ident_anonymous(module->store, SCOPE_GLOBAL);
    alias->global = module_entry(alias, module_type_alias(module), (Span){0});
    return alias->path;
}

static void read_stdlib(Units *units) {
    const Entry *stdlib = unit_interface(units, units->stdlib);
    publish(units->stdlib, whole_stdlib(units), stdlib->module.decl->span);
    units->stdlib_for_library = global_alias(stdlib->path);
    units->stdlib_for_user = global_alias(stdlib->path);
}

/* The whole program. */

static void check_program(void *context) {
    Units *units = context;
    const UnitsOptions *options = &units->options;
    units->stdlib = library_unit(units, name_of("Stdlib"));
    if (units->stdlib == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "the standard library is not in %s",
                         options->library_folder);
    EACH (const char *, path, options->files) {
        SourceUnit *unit = unit_of_file(units, path);
        if (!unit->is_named) {
            unit->is_named = true;
            unit->place = unit->first_place = path_index;
            PUSH(units->named, unit);
        }
        unit->last_place = path_index;
        if (!file_is_interface(path))
            PUSH(units->implemented, unit);
    }
    EACH (SourceUnit *, unit, units->named)
        if (unit->interface_path == NULL)
            unit->interface_path = file_interface_beside(unit->implementation_path);
    read_stdlib(units);
    EACH (SourceUnit *, unit, units->named)
        check_unit(units, unit);
    EACH (TableEntry, entry, units->own.entries)
        check_unit(units, entry.value);
    sort_units(units, &units->own);
}

/* The program as it is with one version of the library. */
typedef struct {
    Units *units;
    Attempt *attempt;
} Reading;

static Units *units_new(const UnitsOptions *options, LibraryVersion version) {
    return MAKE(Units, .options = *options, .version = version, .read_interface = read_interface,
                .module_type_fits = module_type_matches_in_place);
}

/* The one that --ocaml names, or else the first to try. */
static LibraryVersion first_version(const UnitsOptions *options) {
    return ocaml_has(options->flags.version, FEATURE_LIBRARY_OF_5) ? LIBRARY_STATED : LIBRARY_4_13;
}

static Reading read_program(const UnitsOptions *options, LibraryVersion version) {
    Units *units = units_new(options, version);
    return (Reading){units, diagnostic_attempt(check_program, units)};
}

static bool fails_later(Reading left, Reading right) {
    if (left.units->progress != right.units->progress)
        return left.units->progress > right.units->progress;
    return left.attempt->error.start > right.attempt->error.start;
}

static bool may_use_later_names(const UnitsOptions *options) {
    return options->files.count > 0 ||
           (options->supplier != NULL && options->supplier->has_later_names);
}

/* Where all the readings fail, the one that gets further is taken to be the one that is meant. */
Units *units_check(const UnitsOptions *options) {
    OcamlVersion stated = options->flags.version;
    Reading reading = read_program(options, first_version(options));
    if (reading.attempt->has_failed && may_use_later_names(options) && stated == OCAML_UNSTATED) {
        Reading whole = read_program(options, LIBRARY_WHOLE);
        if (!whole.attempt->has_failed || !fails_later(reading, whole))
            reading = whole;
        if (whole.attempt->has_failed && whole.units->has_skipped) {
            Reading latest = read_program(options, LIBRARY_5_3);
            if (!latest.attempt->has_failed || fails_later(latest, reading))
                reading = latest;
        }
    }
    diagnostic_adopt(reading.attempt);
    return reading.units;
}

const Env *units_start_phrases(const UnitsOptions *options, LibraryVersion version,
                               const char *path) {
    Units *units = units_new(
        options, options->flags.version == OCAML_UNSTATED ? version : first_version(options));
    check_program(units);
    SourceUnit *unit = unit_new(units, name_of(PHRASES_NAME), (UnitFiles){NULL, path}, false);
    unit->place = unit->last_place = options->files.count;
    return unit->env = unit_environment(units, unit, options->flags, (Span){0});
}

TypedUnitList units_check_used(const Env *env) {
    Units *units = env->typer->units;
    SourceUnit *phrases = env->typer->unit;
    phrases->needed = (Table){0};
    note_needed_units(units, phrases);
    if (phrases->needed.entries.count == 0)
        return (TypedUnitList){0};
    Table users = {0};
    table_put(&users, phrases, phrases);
    units->implemented = (SourceUnitList){0};
    EACH (TableEntry, user, users.entries)
        EACH (TableEntry, entry, ((const SourceUnit *)user.value)->needed.entries) {
            SourceUnit *needed = entry.value;
            if (needed->supplied == NULL && table_get(&users, needed) == NULL) {
                check_unit(units, needed);
                table_put(&users, needed, needed);
                PUSH(units->implemented, needed);
            }
        }
    sort_units(units, &users);
    return units_link_order(units);
}

const TypedUnit *units_implementation(Units *units, const Ident *ident) {
    SourceUnit *unit = table_get(&units->by_ident, ident);
    REQUIRE(unit != NULL);
    /* A pack may have a member with types alone, which has no implementation to run. */
    if (unit->supplied != NULL && !unit->is_linked &&
        signature_field_count(unit_interface(units, unit)->module.decl->type->signature) == 0)
        return MAKE(TypedUnit, unit->typed.ident,
                    .module = typed_block((Span){0}, (TypedModuleList){0}));
    check_unit(units, unit);
    if (unit->typed.module == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR,
                         "the module %s has the interface %s, but no implementation",
                         ident->name->text, path_of_file(unit, true));
    return &unit->typed;
}

TypedExpr *units_library_value(Units *units, const char *unit_text, const char *value) {
    SourceUnit *unit = library_unit(units, name_of(unit_text));
    const Env *env = env_initial(units);
    const Entry *entry = unit == NULL ? NULL
                                      : module_dotted_member(env, unit_interface(units, unit)->path,
                                                             SPACE_VALUE, value);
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
    EACH (const SourceUnit *, unit, units->named)
        if (unit->inferred != NULL)
            signature_print(out, unit->env, unit->inferred->signature);
}

StringList units_files_read(const Units *units) {
    return units->files_read;
}
