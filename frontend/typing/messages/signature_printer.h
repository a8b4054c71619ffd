/* Signatures as text that OCaml reads back. */
#ifndef MLCC_TYPING_MESSAGES_SIGNATURE_PRINTER_H
#define MLCC_TYPING_MESSAGES_SIGNATURE_PRINTER_H

#include "frontend/typing/environment/env.h"
#include "support/text.h"

/* The items, each on lines of its own. */
void signature_print(Text *out, const Env *env, Signature *signature);

/* What the toplevel says of each item, in whole lines. The first of a group speaks for all of it,
 * and the others have the empty text. `env` is the one before the items. */
StringList signature_answers(const Env *env, SignatureItemList items);

/* The same for an expression: "- : int". */
const char *expression_answer(const Env *env, Type *type);

/* One item on one line, for a message. The insides of signatures are left out. */
const char *item_summary(const Env *env, const SignatureItem *item);

#endif
