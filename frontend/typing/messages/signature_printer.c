/* Printing signatures and module types. */
#include "frontend/typing/messages/signature_printer.h"

#include "frontend/typing/environment/module_type.h"
#include "frontend/typing/messages/class_printer.h"
#include "frontend/typing/messages/library_items.h"
#include "frontend/typing/messages/type_printer.h"
#include "support/diagnostic.h"

enum { INDENT = 2 };

typedef struct {
    Text *out;
    const Env *env;
    int margin;
    bool is_summary;
    bool is_answer;       /* for the toplevel, which writes everything out and reads nothing back */
    bool may_precede_and; /* which would be read as one more constraint */
    bool applies_functor; /* some type of this group of recursive modules does */
    bool is_exact;        /* in a module type or a parameter, where an item cannot be weakened */
} Printer;

static void print_items(Printer printer, SignatureItemList items, LibraryRunList runs);

/* As in "('a1, 'a2) ". */
static const char *parameters_text(int arity) {
    Text text = {0};
    for (int i = 0; i < arity; i++)
        text_printf(&text, "%s'a%d%s", i == 0 ? "(" : ", ", i + 1, i == arity - 1 ? ") " : "");
    return text_string(&text);
}

static void print_library_run(Printer printer, const LibraryRun *run) {
    const char *path = type_path_text(printer.env, run->path);
    bool is_enclosed = printer.may_precede_and && run->constraints.count + run->removed.count > 0;
    text_add(printer.out, is_enclosed ? "(" : "");
    switch (run->kind) {
    case ORIGIN_MODULE_TYPE: text_add(printer.out, path); break;
    case ORIGIN_MODULE: text_printf(printer.out, "(module type of %s)", path); break;
    case ORIGIN_STRENGTHENED_MODULE:
        text_printf(printer.out, "(module type of struct include %s end)", path);
        break;
    }
    EACH (SignatureItem, item, run->constraints) {
        const char *keyword = item_index == 0 ? " with type" : " and type";
        text_add(printer.out, type_decl_text(printer.env, keyword, item.ident->name, item.type));
    }
    EACH (SignatureItem, item, run->removed) {
        const char *params =
            parameters_text(item.kind == SIGNATURE_TYPE ? item.type->params.count : 0);
        const char *name = item.ident->name->text;
        text_printf(printer.out, " with %s %s%s := %s%s.%s", item_kind_text(item.kind), params,
                    name, params, path, name);
    }
    text_add(printer.out, is_enclosed ? ")" : "");
}

static void print_signature(Printer printer, Signature *signature) {
    SignatureItemList items = signature_items(signature);
    LibraryRunList runs =
        printer.is_answer ? (LibraryRunList){0} : library_runs(printer.env, signature);
    if (runs.count == 1 && runs.items[0].end - runs.items[0].first == items.count) {
        print_library_run(printer, &runs.items[0]);
    } else if (items.count == 0 || printer.is_summary) {
        text_add(printer.out, items.count == 0 ? "sig end" : "sig ... end");
    } else {
        text_add(printer.out, "sig\n");
        Printer inside = printer;
        inside.margin += INDENT;
        inside.may_precede_and = false;
        print_items(inside, items, runs);
        text_add_spaces(printer.out, printer.margin);
        text_add(printer.out, "end");
    }
}

static void print_module_type(Printer printer, const ModuleType *type);

static void print_exact_module_type(Printer printer, const ModuleType *type) {
    printer.is_exact = true;
    print_module_type(printer, type);
}

/* What the name means so far, if that is also mentioned where it is hidden. Else NULL. */
static const Ident *find_hidden(const Env *env, Namespace space, const Name *name) {
    const Table *hidden = env->typer->hidden_names;
    const Entry *entry = env_find_name(env, space, name);
    if (hidden == NULL || env->typer->is_answering)
        return NULL;
    if (entry != NULL)
        return entry->path->kind == PATH_IDENT && table_get(hidden, entry->path->ident) != NULL
                   ? entry->path->ident
                   : NULL;
    EACH (TableEntry, candidate, hidden->entries) {
        const Ident *ident = candidate.key;
        if (space == SPACE_MODULE && ident->is_unit && ident->name == name)
            return ident;
    }
    return NULL;
}

/* Whether the parameter of a functor has a type and no name. */
static bool is_plain_arrow(const ModuleType *functor) {
    return functor->functor.argument != NULL && name_is(functor->functor.parameter->name, "_");
}

static void print_plain_arrow(Printer printer, const ModuleType *type) {
    bool is_enclosed = type->functor.argument->kind == MODULE_TYPE_FUNCTOR;
    text_add(printer.out, is_enclosed ? "(" : "");
    print_exact_module_type(printer, type->functor.argument);
    text_add(printer.out, is_enclosed ? ") -> " : " -> ");
    print_module_type(printer, type->functor.result);
}

/* A parameter that hides a module, or that is hidden, is renamed. No substitution can stand before
 * it, and OCaml does not take one of it for the parameter itself. */
static void print_functor(Printer printer, const ModuleType *type, bool is_continued) {
    if (printer.is_answer && is_plain_arrow(type)) {
        print_plain_arrow(printer, type);
        return;
    }
    text_add(printer.out, is_continued ? "(" : "functor (");
    if (type->functor.argument != NULL) {
        const Env *env = printer.env;
        const Ident *parameter = type->functor.parameter;
        const Table *hidden = env->typer->hidden_names;
        const Name *name = parameter->name;
        if (find_hidden(env, SPACE_MODULE, name) != NULL ||
            (hidden != NULL && !printer.is_answer && table_get(hidden, parameter) != NULL))
            name = name_of(hidden_ident_name(env, parameter));
        text_printf(printer.out, "%s : ", name->text);
        print_exact_module_type(printer, type->functor.argument);
        const Env *inside = env_add_parameter(env, parameter, type->functor.argument, (Span){0});
        printer.env = env_add(env, name, (Entry *)env_find(inside, SPACE_MODULE, parameter->path));
    }
    const ModuleType *result = type->functor.result;
    if (printer.is_answer && result->kind == MODULE_TYPE_FUNCTOR && !is_plain_arrow(result)) {
        text_add(printer.out, ") ");
        print_functor(printer, result, true);
    } else {
        text_add(printer.out, ") -> ");
        print_module_type(printer, result);
    }
}

static void print_module_type(Printer printer, const ModuleType *type) {
    switch (type->kind) {
    case MODULE_TYPE_NAMED: text_add(printer.out, type_path_text(printer.env, type->path)); break;
    case MODULE_TYPE_ALIAS:
        text_printf(printer.out, "(module %s)", type_path_text(printer.env, type->path));
        break;
    case MODULE_TYPE_SIGNATURE: print_signature(printer, type->signature); break;
    case MODULE_TYPE_FUNCTOR: print_functor(printer, type, false); break;
    }
}

static bool applies_functor(const SignatureItem *group, int count) {
    for (int i = 0; i < count; i++) {
        PathList paths = module_type_paths(group[i].module->type);
        EACH (const Path *, path, paths)
            if (path_without_dots(path)->kind == PATH_APPLY)
                return true;
    }
    return false;
}

static void print_module(Printer printer, const SignatureItem *item) {
    static const char *const keywords[] = {
        [RECURSION_NONE] = "module", [RECURSION_FIRST] = "module rec", [RECURSION_NEXT] = "and"};
    const ModuleType *type = item->module->type;
    /* The syntax has no recursive alias. */
    if (type->kind == MODULE_TYPE_ALIAS && item->recursion != RECURSION_NONE)
        type = module_type_reveal(printer.env, type);
    text_printf(printer.out, "%s %s ", keywords[item->recursion], item->ident->name->text);
    if (type->kind == MODULE_TYPE_ALIAS) {
        text_printf(printer.out, "= %s", type_path_text(printer.env, type->path));
        return;
    }
    text_add(printer.out, ": ");
    printer.may_precede_and = item->recursion != RECURSION_NONE;
    /* A type such as F(G).t in the group of G itself needs the values of G, which OCaml sees at
     * that point only behind the name of a module type. */
    LibraryRun run = {0};
    if (printer.applies_functor && type->kind == MODULE_TYPE_SIGNATURE &&
        find_named_origin(printer.env, type->signature, &run))
        print_library_run(printer, &run);
    else
        print_module_type(printer, type);
}

/* OCaml does not know the primitives of our library. */
static void print_value(Printer printer, const SignatureItem *item) {
    ValueDecl decl = *item->value;
    bool is_of_library = decl.span.source != NULL && decl.span.source->is_library;
    if (printer.is_answer ? item->passes_for_value
                          : !printer.is_exact && !printer.is_summary && is_of_library)
        decl.kind = VALUE_REGULAR;
    text_add(printer.out, value_decl_text(printer.env, item->ident->name, &decl));
}

static void print_item(Printer printer, const SignatureItem *item) {
    static const char *const type_keywords[] = {
        [RECURSION_NONE] = "type nonrec", [RECURSION_FIRST] = "type", [RECURSION_NEXT] = "and"};
    const Env *env = printer.env;
    const Name *name = item->ident->name;
    switch (item->kind) {
    case SIGNATURE_VALUE: print_value(printer, item); break;
    case SIGNATURE_TYPE:
        text_add(printer.out,
                 type_decl_text(env, type_keywords[item->recursion], name, item->type));
        break;
    case SIGNATURE_EXTENSION:
        text_add(printer.out, extension_decl_text(env, item->extension));
        break;
    case SIGNATURE_MODULE: print_module(printer, item); break;
    case SIGNATURE_MODULE_TYPE:
        text_printf(printer.out, "module type %s", name->text);
        if (item->module_type->type != NULL) {
            text_add(printer.out, " = ");
            print_exact_module_type(printer, item->module_type->type);
        }
        break;
    case SIGNATURE_CLASS:
    case SIGNATURE_CLASS_TYPE:
        class_print(printer.out, env, item,
                    printer.is_summary ? CLASS_ON_ONE_LINE : printer.margin);
        break;
    }
}

/* Where the group of items that starts at `first` ends. */
static int group_end(Printer printer, SignatureItemList items, int first) {
    int end = first + 1;
    while (end < items.count &&
           (items.items[end].recursion == RECURSION_NEXT ||
            (printer.is_answer && items.items[end].is_continued &&
             items.items[first].kind == SIGNATURE_EXTENSION) ||
            (items.items[end].is_implied && item_row_owner(&items.items[end]) == NULL)))
        end++;
    return end;
}

/* Finds whether a group of types mentions an outer type that one of its own would hide. */
typedef struct {
    TypeStore *store;
    Table names; /* from the names of the group to its identifiers */
    bool hides_outer, is_recursive;
} HidingSearch;

static void search_node(Type *node, void *context) {
    HidingSearch *search = context;
    if (node->kind != TYPE_CONSTRUCTOR || node->constructor.path->kind != PATH_IDENT)
        return;
    const Ident *ident = node->constructor.path->ident;
    const Ident *own = table_get(&search->names, ident->name);
    search->hides_outer = search->hides_outer || (own != NULL && own != ident);
    search->is_recursive = search->is_recursive || own == ident;
}

static void search_type(Type *type, void *context) {
    HidingSearch *search = context;
    type_each_node(search->store, type, search_node, search);
}

static bool needs_nonrec(const SignatureItem *group, int count) {
    HidingSearch search = {.store = group[0].ident->path->store};
    for (int i = 0; i < count; i++)
        table_put(&search.names, group[i].ident->name, group[i].ident);
    for (int i = 0; i < count; i++)
        item_each_type(&group[i], search_type, &search);
    return search.hides_outer && !search.is_recursive;
}

static const Env *add_names(const Env *env, const SignatureItem *group, int count) {
    for (int i = 0; i < count; i++)
        if (group[i].kind != SIGNATURE_VALUE && group[i].kind != SIGNATURE_EXTENSION)
            env = env_add(env, group[i].ident->name, item_entry(&group[i], group[i].ident->path));
    return env;
}

/* Returns the environment that follows the group. */
static const Env *print_group(Printer printer, const SignatureItem *group, int count) {
    const Env *after = add_names(printer.env, group, count);
    Recursion recursion = group[0].recursion;
    if (group[0].kind == SIGNATURE_TYPE && !printer.is_answer)
        recursion = needs_nonrec(group, count) ? RECURSION_NONE : RECURSION_FIRST;
    if (recursion != RECURSION_NONE)
        printer.env = after;
    printer.applies_functor = group[0].kind == SIGNATURE_MODULE && recursion != RECURSION_NONE &&
                              !printer.is_answer && applies_functor(group, count);
    for (int i = 0; i < count; i++) {
        SignatureItem item = group[i];
        if (item.is_implied)
            continue;
        item.recursion = i == 0 ? recursion : RECURSION_NEXT;
        if (i > 0 && item.is_continued) {
            printer.out->length--;
            text_printf(printer.out, " | %s\n",
                        extension_constructor_text(printer.env, item.extension));
            continue;
        }
        text_add_spaces(printer.out, printer.margin);
        print_item(printer, &item);
        text_add_char(printer.out, '\n');
    }
    return after;
}

/* If the item hides one that is mentioned later, gives that one another name first. */
static void rename_hidden(Printer printer, const SignatureItem *item) {
    const Ident *hidden = item_is_binder(item)
                              ? find_hidden(printer.env, item_space(item->kind), item->ident->name)
                              : NULL;
    if (hidden == NULL)
        return;
    const char *other = hidden_ident_name(printer.env, hidden);
    const char *params = parameters_text(
        item->kind == SIGNATURE_TYPE ? env_find_type(printer.env, hidden->path)->params.count : 0);
    text_add_spaces(printer.out, printer.margin);
    text_printf(printer.out, "%s %s%s := %s%s\n", item_kind_text(item->kind), params, other, params,
                item->ident->name->text);
}

static void print_items(Printer printer, SignatureItemList items, LibraryRunList runs) {
    int next_run = 0;
    for (int first = 0, end = 0; first < items.count; first = end) {
        const LibraryRun *run = next_run < runs.count ? &runs.items[next_run] : NULL;
        bool is_run = run != NULL && run->first == first;
        end = is_run ? run->end : group_end(printer, items, first);
        for (int i = first; i < end; i++)
            rename_hidden(printer, &items.items[i]);
        if (!is_run) {
            printer.env = print_group(printer, &items.items[first], end - first);
            continue;
        }
        text_add_spaces(printer.out, printer.margin);
        text_add(printer.out, "include ");
        print_library_run(printer, run);
        text_add_char(printer.out, '\n');
        printer.env = add_names(printer.env, &items.items[first], end - first);
        next_run++;
    }
}

void signature_print(Text *out, const Env *env, Signature *signature) {
    SignatureItemList items = signature_items(signature);
    LibraryRunList runs = library_runs(env, signature);
    Table hidden_names = {0};
    env->typer->hidden_names = &hidden_names;
    size_t start = out->length;
    print_items((Printer){.out = out, .env = env}, items, runs);
    /* Which names have to be kept from being hidden is known only once all is printed. */
    if (hidden_names.entries.count > 0) {
        out->length = start;
        print_items((Printer){.out = out, .env = env}, items, runs);
    }
    env->typer->hidden_names = NULL;
}

/* The names that are hidden are known only once all is printed, so it is printed twice. */
static const char *answer_text(const Env *env, const SignatureItem *group, int count, Type *type) {
    Text text = {0};
    Table hidden_names = {0};
    env->typer->hidden_names = &hidden_names;
    env->typer->is_answering = true;
    for (int round = 0; round == 0 || (round == 1 && hidden_names.entries.count > 0); round++) {
        TypePrinter types = signature_printer(env);
        text = (Text){0};
        if (type != NULL)
            text_printf(&text, "- : %s\n", type_text(&types, type));
        else
            print_group((Printer){.out = &text, .env = env, .is_answer = true}, group, count);
    }
    env->typer->hidden_names = NULL;
    env->typer->is_answering = false;
    return text_string(&text);
}

StringList signature_answers(const Env *env, SignatureItemList items) {
    StringList answers = {0};
    for (int first = 0, end = 0; first < items.count; first = end) {
        end = group_end((Printer){.is_answer = true}, items, first);
        PUSH(answers, answer_text(env, &items.items[first], end - first, NULL));
        env = add_names(env, &items.items[first], end - first);
        while (answers.count < end)
            PUSH(answers, "");
    }
    return answers;
}

const char *expression_answer(const Env *env, Type *type) {
    return answer_text(env, NULL, 0, type);
}

const char *item_summary(const Env *env, const SignatureItem *item) {
    Text text = {0};
    SignatureItem alone = *item;
    alone.recursion = item->kind == SIGNATURE_MODULE ? RECURSION_NONE : RECURSION_FIRST;
    print_item((Printer){.out = &text, .env = env, .is_summary = true}, &alone);
    return text_string(&text);
}
