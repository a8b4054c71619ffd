/* Explains why two types do not agree. */
#include "frontend/typing/messages/type_error.h"

#include "frontend/typing/messages/spelling.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/refine.h"
#include "support/diagnostic.h"

#define NOTE(...) diagnostic_note((Span){0}, __VA_ARGS__)

/* Two types that print alike are told apart by where they are defined. */
static void locate_namesakes(const TypePrinter *printer) {
    EACH (TableEntry, entry, printer->paths.entries) {
        const PathList *paths = entry.value;
        const char *name = ((const Name *)entry.key)->text;
        EACH (const Path *, path, *paths) {
            const TypeDecl *decl = paths->count > 1 ? env_find_type(printer->env, path) : NULL;
            if (decl == NULL || decl->span.source == NULL)
                continue;
            diagnostic_note(decl->span, "%s%s is defined here", name,
                            path_index == 0 ? "" : text_format("/%d", path_index + 1));
        }
    }
}

static void explain_clash(TypePrinter *printer, const Mismatch *mismatch, Type *left, Type *right) {
    if (type_resolve(left) != type_resolve(mismatch->left) ||
        type_resolve(right) != type_resolve(mismatch->right)) {
        const char *first = type_text(printer, mismatch->left);
        NOTE("%s is not compatible with %s", first, type_text(printer, mismatch->right));
    }
}

static void explain_escape(const TypePrinter *printer, const Path *path) {
    const char *name = type_path_text(printer->env, path);
    bool is_module_type = env_find_type(printer->env, path) == NULL &&
                          env_find(printer->env, SPACE_MODULE_TYPE, path) != NULL;
    NOTE("the %s %s would escape its scope",
         is_module_type              ? "module type"
         : path_is_existential(path) ? "existential type"
                                     : "type",
         name);
}

static void hint_tag(const Env *env, Type *type, const Name *name) {
    type = type_expand_head(env, type);
    Row row = type->kind == TYPE_VARIANT ? row_of(type) : (Row){0};
    NameList names = {0};
    EACH (RowField, field, row.fields)
        if (tag_resolve(field.tag)->kind != TAG_ABSENT)
            PUSH(names, field.name);
    hint_spelling(name, names);
}

void mismatch_explain(TypePrinter *printer, const Mismatch *mismatch, Type *left, Type *right) {
    const char *part = mismatch->left == NULL ? "" : type_text(printer, mismatch->left);
    const char *name = mismatch->name == NULL ? "" : mismatch->name->text;
    switch (mismatch->kind) {
    case MISMATCH_CLASH: explain_clash(printer, mismatch, left, right); break;
    case MISMATCH_CYCLE:
        NOTE("the type variable %s occurs inside %s", part, type_text(printer, mismatch->right));
        break;
    case MISMATCH_ESCAPE: explain_escape(printer, mismatch->path); break;
    case MISMATCH_AMBIGUOUS:
        NOTE("this instance of %s is ambiguous: it would escape the scope of its equation", part);
        diagnostic_hint("annotate the result of the match, or the variable that is used in this "
                        "case, with its type");
        break;
    case MISMATCH_SELF_ESCAPE:
        NOTE("%s", "the type of self would escape its class");
        diagnostic_hint("coerce self to a class type first, as in (self :> c)");
        break;
    case MISMATCH_UNIVERSAL_ESCAPE:
        NOTE("the universal variable %s would escape its scope", part);
        break;
    case MISMATCH_MISSING_TAG:
        NOTE("the type %s does not allow the tag `%s", part, name);
        hint_tag(printer->env, mismatch->left, mismatch->name);
        break;
    case MISMATCH_TAG_ARGUMENTS: NOTE("the tag `%s has incompatible arguments", name); break;
    case MISMATCH_NO_COMMON_TAG: NOTE("these variant types have no tag in common"); break;
    case MISMATCH_SAME_HASH:
        NOTE("the tags `%s and `%s have the same hash: rename one", name,
             mismatch->other_name->text);
        break;
    case MISMATCH_LESS_GENERAL: NOTE("the first type is not general enough"); break;
    case MISMATCH_FIXED_ROW: NOTE("the tags of %s are fixed, and cannot change", part); break;
    case MISMATCH_MISSING_METHOD:
        if (name_is(mismatch->name, DUMMY_METHOD))
            NOTE("the type of self cannot be closed, nor leave its class");
        else
            NOTE("the type %s has no method %s", part, name);
        break;
    }
    locate_namesakes(printer);
}

void mismatch_begin_error(const Env *env, Span span, const char *subject, Type *actual,
                          Type *expected, const Mismatch *mismatch) {
    TypePrinter printer = type_printer(env);
    type_printer_prepare(&printer, type_list_of(expected));
    const char *actual_text = type_text(&printer, actual);
    diagnostic_begin_error(span, "this %s has type %s, but %s is expected", subject, actual_text,
                           type_text(&printer, expected));
    mismatch_explain(&printer, mismatch, actual, expected);
}

void unify_or_report(const Env *env, Span span, const char *subject, Type *actual, Type *expected) {
    Mismatch mismatch;
    if (unify(env, actual, expected, &mismatch))
        return;
    mismatch_begin_error(env, span, subject, actual, expected, &mismatch);
    diagnostic_end_error();
}
