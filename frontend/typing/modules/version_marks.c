/* Reading the library's marks of versions. */
#include "frontend/typing/modules/version_marks.h"

#include "support/diagnostic.h"

/* Of a group, the first definition holds the mark. */
static AstAttributeList attributes_of(const AstItem *item) {
    if (item->kind == AST_ITEM_TYPE)
        return item->types.declarations.items[0]->attributes;
    if (item->kind == AST_ITEM_LET)
        return item->let.bindings.items[0]->attributes;
    return item->kind == AST_ITEM_MODULE ? item->module->attributes : item->attributes;
}

static const AstAttribute *find_mark(const AstItem *item, const char *mark) {
    return item->span.source->is_library ? ast_find_attribute(attributes_of(item), mark) : NULL;
}

static OcamlVersion marked_version(const AstItem *item, const char *mark) {
    const AstAttribute *attribute = find_mark(item, mark);
    if (attribute == NULL)
        return OCAML_UNSTATED;
    const Name *word = ast_attribute_word(attribute);
    OcamlVersion version = word == NULL ? OCAML_UNSTATED : ocaml_version_named(word->text);
    if (version == OCAML_UNSTATED)
        diagnostic_error(attribute->span, "this mark names no version that --ocaml takes");
    return version;
}

static Lifetime lifetime_of(const AstItem *item) {
    return (Lifetime){marked_version(item, "since"), marked_version(item, "before")};
}

static bool is_of_other_types(LibraryVersion version, const AstItem *item) {
    return find_mark(item, version >= LIBRARY_5_3 ? "replaced" : "replacement") != NULL;
}

bool version_has_item(LibraryVersion version, const AstItem *item) {
    return version != LIBRARY_4_13 || find_mark(item, "after") == NULL;
}

bool version_skips_item(const Units *units, const AstItem *item) {
    return is_of_other_types(units->version, item) ||
           !lifetime_includes(lifetime_of(item), units->options.flags.version);
}

/* NULL for the kinds of item that are seldom named. */
static const Name *declared_name(const AstItem *item) {
    if (item->kind == AST_ITEM_VALUE || item->kind == AST_ITEM_EXTERNAL)
        return item->value.name.name;
    if (item->kind == AST_ITEM_TYPE)
        return item->types.declarations.items[0]->name.name;
    return item->kind == AST_ITEM_MODULE ? item->module->name.name : NULL;
}

void version_note_skipped(Units *units, const AstItem *item) {
    if (is_of_other_types(units->version, item))
        units->has_skipped = true;
    else
        PUSH(units->absent_items, (AbsentItem){file_module_name(item->span.source->path),
                                               declared_name(item), lifetime_of(item)});
}
