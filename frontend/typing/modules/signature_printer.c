/* Printing signatures and module types. */
#include "frontend/typing/modules/signature_printer.h"

#include "frontend/typing/modules/module_type.h"
#include "frontend/typing/objects/class_printer.h"
#include "frontend/typing/type_printer.h"
#include "support/diagnostic.h"

enum { INDENT = 2 };

typedef struct {
    Text *out;
    const Env *env;
    int margin;
    bool is_summary;
} Printer;

static void print_items(Printer printer, SignatureItemList items);

static void print_module_type(Printer printer, const ModuleType *type) {
    switch (type->kind) {
    case MODULE_TYPE_NAMED: text_add(printer.out, type_path_text(printer.env, type->path)); break;
    case MODULE_TYPE_ALIAS:
        text_printf(printer.out, "(module %s)", type_path_text(printer.env, type->path));
        break;
    case MODULE_TYPE_SIGNATURE: {
        SignatureItemList items = signature_items(type->signature);
        if (items.count == 0 || printer.is_summary) {
            text_add(printer.out, items.count == 0 ? "sig end" : "sig ... end");
            break;
        }
        text_add(printer.out, "sig\n");
        print_items((Printer){printer.out, printer.env, printer.margin + INDENT, false}, items);
        text_add_spaces(printer.out, printer.margin);
        text_add(printer.out, "end");
        break;
    }
    case MODULE_TYPE_FUNCTOR:
        text_add(printer.out, "functor (");
        if (type->functor.argument != NULL) {
            text_printf(printer.out, "%s : ", type->functor.parameter->name->text);
            print_module_type(printer, type->functor.argument);
        }
        text_add(printer.out, ") -> ");
        printer.env = functor_enter(printer.env, type);
        print_module_type(printer, type->functor.result);
        break;
    }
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
    print_module_type(printer, type);
}

static void print_item(Printer printer, const SignatureItem *item) {
    static const char *const type_keywords[] = {
        [RECURSION_NONE] = "type nonrec", [RECURSION_FIRST] = "type", [RECURSION_NEXT] = "and"};
    const Env *env = printer.env;
    const Name *name = item->ident->name;
    switch (item->kind) {
    case SIGNATURE_VALUE: text_add(printer.out, value_decl_text(env, name, item->value)); break;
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
            print_module_type(printer, item->module_type->type);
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
static int group_end(SignatureItemList items, int first) {
    int end = first + 1;
    while (end < items.count &&
           (items.items[end].recursion == RECURSION_NEXT ||
            (items.items[end].is_implied && item_row_owner(&items.items[end]) == NULL)))
        end++;
    return end;
}

/* Finds whether a group of types mentions an outer type that one of its own would hide. */
typedef struct {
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
    type_each_node(type, search_node, context);
}

static bool needs_nonrec(const SignatureItem *group, int count) {
    HidingSearch search = {0};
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
    if (group[0].kind == SIGNATURE_TYPE)
        recursion = needs_nonrec(group, count) ? RECURSION_NONE : RECURSION_FIRST;
    if (recursion != RECURSION_NONE)
        printer.env = after;
    for (int i = 0; i < count; i++) {
        SignatureItem item = group[i];
        if (item.is_implied)
            continue;
        item.recursion = i == 0 ? recursion : RECURSION_NEXT;
        text_add_spaces(printer.out, printer.margin);
        print_item(printer, &item);
        text_add_char(printer.out, '\n');
    }
    return after;
}

static void print_items(Printer printer, SignatureItemList items) {
    for (int first = 0, end = 0; first < items.count; first = end) {
        end = group_end(items, first);
        printer.env = print_group(printer, &items.items[first], end - first);
    }
}

void signature_print(Text *out, const Env *env, Signature *signature) {
    print_items((Printer){out, env, 0, false}, signature_items(signature));
}

const char *item_summary(const Env *env, const SignatureItem *item) {
    Text text = {0};
    SignatureItem alone = *item;
    alone.recursion = item->kind == SIGNATURE_MODULE ? RECURSION_NONE : RECURSION_FIRST;
    print_item((Printer){&text, env, 0, true}, &alone);
    return text_string(&text);
}
