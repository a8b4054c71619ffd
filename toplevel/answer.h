/* What the toplevel says of a phrase that has run. */
#ifndef MLCC_TOPLEVEL_ANSWER_H
#define MLCC_TOPLEVEL_ANSWER_H

#include "toplevel/session.h"

/* Runs the phrase and answers it. False if it is refused or raises. */
bool answer_phrase(Session *session, AstItemList items);

/* Prints items without their values. Call it under session_attempt. */
void answer_items(Session *session, const Env *env, SignatureItemList items);

#endif
