/* Reports of types that do not agree. */
#ifndef MLCC_TYPING_MESSAGES_TYPE_ERROR_H
#define MLCC_TYPING_MESSAGES_TYPE_ERROR_H

#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/unify.h"

/* Adds to the current error the part that differs, unless that is all of `left` and `right`. */
void mismatch_explain(TypePrinter *printer, const Mismatch *mismatch, Type *left, Type *right);

/* Begins the error "this SUBJECT has type ACTUAL, but EXPECTED is expected", with the part that
 * differs. More notes and hints may follow before diagnostic_end_error. */
void mismatch_begin_error(const Env *env, Span span, const char *subject, Type *actual,
                          Type *expected, const Mismatch *mismatch);

/* Unifies, or reports that error and exits. */
void unify_or_report(const Env *env, Span span, const char *subject, Type *actual, Type *expected);

#endif
