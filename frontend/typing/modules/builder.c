/* Gathering items, and checking that their names are unique. */
#include "frontend/typing/modules/builder.h"

#include "frontend/typing/environment/unit.h"
#include "frontend/typing/types/substitution.h"
#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct Definition {
    SignatureItem item;
    Span span;
    bool may_be_shadowed, is_shadowed;
    struct Definition *companion; /* a class and the items that it implies form a ring */
} Definition;

void builder_hide(SignatureBuilder *builder, const Ident *ident, Span span) {
    table_put(&builder->elimination.hidden, ident, memory_copy(&span, sizeof span));
}

static void shadow(SignatureBuilder *builder, Definition *definition, Span span) {
    for (; !definition->is_shadowed; definition = definition->companion) {
        definition->is_shadowed = true;
        if (item_is_binder(&definition->item))
            builder_hide(builder, definition->item.ident, span);
    }
}

static void add(SignatureBuilder *builder, SignatureItem item, Span span, bool may_be_shadowed) {
    Table *latest = &builder->latest[item.kind];
    Definition *earlier = table_get(latest, item.ident->name);
    if (earlier != NULL && !earlier->may_be_shadowed) {
        diagnostic_begin_error(span, "the %s %s is defined twice in one structure or signature",
                               item_kind_text(item.kind), item.ident->name->text);
        diagnostic_note(earlier->span, "this is the first definition");
        diagnostic_end_error();
    }
    item.is_withheld = item.is_withheld || builder->withholds;
    /* MoreLabels includes a signature and restates some values with labels. Each keeps its place,
     * as in OCaml's library, so that under -nolabels the two signatures are equal. */
    if (earlier != NULL && item.kind == SIGNATURE_VALUE && builder->is_signature &&
        span.source->is_library) {
        earlier->item = item;
        return;
    }
    if (earlier != NULL)
        shadow(builder, earlier, span);
    Definition *definition = MAKE(Definition, item, span, may_be_shadowed, false, NULL);
    definition->companion = definition;
    if (item.is_implied && item_row_owner(&item) == NULL) {
        definition->companion = LAST(builder->definitions)->companion;
        LAST(builder->definitions)->companion = definition;
    }
    table_put(latest, item.ident->name, definition);
    PUSH(builder->definitions, definition);
}

void builder_define(SignatureBuilder *builder, SignatureItem item, Span span) {
    add(builder, item, span, item.kind == SIGNATURE_VALUE || item_row_owner(&item) != NULL);
}

void builder_define_all(SignatureBuilder *builder, SignatureItemList items) {
    EACH (SignatureItem, item, items)
        builder_define(builder, item, item_span(&item));
}

SignatureItemList builder_include(SignatureBuilder *builder, const Env **env, Signature *signature,
                                  Span span) {
    SignatureItemList items = signature_instance(signature, level_new_scope(*env));
    EACH (SignatureItem, item, items) {
        /* Pervasives includes Stdlib, yet is without its units. */
        if (span.source->is_library && item_is_library_unit(&item))
            continue;
        item.is_absent =
            item.kind == SIGNATURE_MODULE && item.module->type->kind == MODULE_TYPE_ALIAS;
        add(builder, item, span, true);
        *env = env_add_item(*env, &item);
    }
    return items;
}

SignatureItemList builder_visible_items(const SignatureBuilder *builder) {
    SignatureItemList items = {0};
    bool lacks_first = false;
    EACH (const Definition *, definition, builder->definitions) {
        SignatureItem item = definition->item;
        if (definition->is_shadowed) {
            lacks_first = lacks_first || item.recursion == RECURSION_FIRST;
            continue;
        }
        if (lacks_first && item.recursion == RECURSION_NEXT)
            item.recursion = RECURSION_FIRST;
        lacks_first = lacks_first && item.is_implied;
        PUSH(items, item);
    }
    return items;
}

static _Noreturn void report_needed(const Elimination *elimination) {
    const Span *span = table_get(&elimination->hidden, elimination->culprit);
    const Name *name = elimination->culprit->name;
    const SignatureItem *victim = &elimination->victim;
    diagnostic_begin_error(*span, "%s, but the %s %s cannot be described without it",
                           name_is(name, "_")
                               ? "what is opened here is not exported"
                               : text_format("this hides the earlier %s", name->text),
                           item_kind_text(victim->kind), victim->ident->name->text);
    diagnostic_note(item_span(victim), "%s is defined here", victim->ident->name->text);
    diagnostic_end_error();
}

const ModuleType *builder_close(SignatureBuilder *builder, const Env *env, const ModuleType *type) {
    if (builder->elimination.hidden.entries.count > 0)
        type = eliminate_among(env, &builder->elimination, signature_items(type->signature));
    if (type == NULL)
        report_needed(&builder->elimination);
    return type;
}

SignatureItemList items_of_types(TypeDefinitionList group, bool is_recursive) {
    SignatureItemList items = {0};
    Recursion recursion = is_recursive ? RECURSION_FIRST : RECURSION_NONE;
    EACH (TypeDefinition, definition, group) {
        SignatureItem item = item_of_type(definition.ident, definition.decl);
        item.is_implied = item_row_owner(&item) != NULL;
        if (!item.is_implied) {
            item.recursion = recursion;
            recursion = RECURSION_NEXT;
        }
        PUSH(items, item);
    }
    return items;
}
