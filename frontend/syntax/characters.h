/* Characters outside ASCII, and those that belong to no token. */
#ifndef MLCC_FRONTEND_SYNTAX_CHARACTERS_H
#define MLCC_FRONTEND_SYNTAX_CHARACTERS_H

#include "frontend/syntax/tree/ast.h"

/* The name that a word spells, in UTF-8. It may hold the letters of Latin-9, written in UTF-8 or
 * as Latin-1 bytes; any other character outside ASCII is rejected. */
AstName characters_name(Span word);

bool characters_is_capitalised(Span word);

/* Reports the character where the span starts, by its name if people often paste it, and exits. */
_Noreturn void characters_reject(Span span);

#endif
