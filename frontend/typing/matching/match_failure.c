/* Reporting a failure of signature matching: which item differs, where it lies, and why. */
#include "frontend/typing/matching/match_failure.h"

#include "frontend/typing/environment/members.h"
#include "frontend/typing/messages/signature_printer.h"
#include "frontend/typing/messages/spelling.h"
#include "frontend/typing/messages/type_printer.h"
#include "support/diagnostic.h"

enum { MAX_MISSING_SHOWN = 5 };

static const char *item_title(const SignatureItem *item) {
    const Name *name = item->ident->name;
    return text_format("the %s %s", item_kind_text(item->kind),
                       item->kind == SIGNATURE_VALUE ? value_name_text(name) : name->text);
}

static const char *places_text(const MatchFailure *failure) {
    Text text = {0};
    EACH (const char *, place, failure->places)
        text_printf(&text, "%s %s", place_index == 0 ? ", in" : " of", place);
    return text_string(&text);
}

static void note_item(const MatchFailure *failure, const char *role, const SignatureItem *item) {
    diagnostic_note(item_span(item), "%s: %s", role, item_summary(failure->env, item));
}

static void report_missing(const MatchFailure *failure, MatchRequest request) {
    const SignatureItem *first = &failure->missing.items[0];
    int others = failure->missing.count - 1;
    const char *subject = others == 0 ? text_format("%s is", item_title(first))
                                      : text_format("%s and %d more item%s are", item_title(first),
                                                    others, others == 1 ? "" : "s");
    diagnostic_begin_error(request.span, "%s: %s missing%s", request.headline, subject,
                           places_text(failure));
    EACH (SignatureItem, item, failure->missing)
        if (item_index < MAX_MISSING_SHOWN)
            note_item(failure, "required", &item);
    NameList candidates = {0};
    signature_names(failure->searched, item_space(first->kind), &candidates);
    hint_spelling(first->ident->name, candidates);
}

static void report_item(const MatchFailure *failure, MatchRequest request) {
    diagnostic_begin_error(request.span, "%s: %s differs%s", request.headline,
                           item_title(&failure->wanted), places_text(failure));
    note_item(failure, "provided", &failure->actual);
    note_item(failure, "required", &failure->wanted);
}

static const char *form_text(const Env *env, const ModuleType *type) {
    switch (type->kind) {
    case MODULE_TYPE_NAMED:
        return text_format("a module of the abstract type %s", type_path_text(env, type->path));
    case MODULE_TYPE_ALIAS: return text_format("an alias of %s", type_path_text(env, type->path));
    case MODULE_TYPE_SIGNATURE: return "a structure";
    case MODULE_TYPE_FUNCTOR:
        return type->functor.argument != NULL ? "a functor" : "a generative functor";
    }
    UNREACHABLE();
}

static void report_module_type(const MatchFailure *failure, MatchRequest request) {
    diagnostic_begin_error(request.span, "%s: %s is provided where %s is required%s",
                           request.headline, form_text(failure->env, failure->actual_type),
                           form_text(failure->env, failure->wanted_type), places_text(failure));
    const ModuleType *wanted = failure->wanted_type;
    if (wanted->kind == MODULE_TYPE_ALIAS && !module_is_aliasable(failure->env, wanted->path))
        diagnostic_note((Span){0},
                        "%s can have no alias: it comes from a functor's parameter, a functor "
                        "application or a recursive module",
                        type_path_text(failure->env, wanted->path));
}

void match_failure_report(const MatchFailure *failure, MatchRequest request) {
    switch (failure->kind) {
    case FAILURE_MISSING: report_missing(failure, request); break;
    case FAILURE_ITEM: report_item(failure, request); break;
    case FAILURE_MODULE_TYPE: report_module_type(failure, request); break;
    }
    if (failure->kind != FAILURE_ITEM && failure->place_span.source != NULL)
        diagnostic_note(failure->place_span, "it is provided here");
    if (failure->reason != NULL && failure->reason[0] != '\0')
        diagnostic_note((Span){0}, "%s", failure->reason);
    diagnostic_end_error();
}
