/* Which local variables are never used. */
#ifndef MLCC_TYPING_CHECKS_USAGE_H
#define MLCC_TYPING_CHECKS_USAGE_H

#include "frontend/typing/tree/typed.h"
#include "support/table.h"

/* Zeroed, it is empty. */
typedef struct {
    Table variables;     /* by Ident */
    Table used_bindings; /* those of which some variable is used */
} Usage;

/* A variable is declared before its uses are noted. Uses of any other are ignored. */
void usage_declare_let(Usage *usage, TypedLet let);
void usage_declare_cases(Usage *usage, TypedCaseList cases);
void usage_note(Usage *usage, const Ident *ident, Span span);

void usage_report(const Usage *usage);

#endif
