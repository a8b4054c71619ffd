/* Signatures as text that OCaml reads back. */
#ifndef MLCC_TYPING_MESSAGES_SIGNATURE_PRINTER_H
#define MLCC_TYPING_MESSAGES_SIGNATURE_PRINTER_H

#include "frontend/typing/environment/env.h"
#include "support/text.h"

/* The items, each on lines of its own. */
void signature_print(Text *out, const Env *env, Signature *signature);

/* One item on one line, for a message. The insides of signatures are left out. */
const char *item_summary(const Env *env, const SignatureItem *item);

#endif
