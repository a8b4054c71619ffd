/* Suggestions for misspelt names. */
#ifndef MLCC_TYPING_MESSAGES_SPELLING_H
#define MLCC_TYPING_MESSAGES_SPELLING_H

#include "support/name.h"

/* Adds to the current error a hint that lists the candidates close to a misspelt name. False
 * if there is none. */
bool hint_spelling(const Name *name, NameList candidates);

#endif
