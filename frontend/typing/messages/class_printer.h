/* Classes and class types as text that OCaml reads back. */
#ifndef MLCC_TYPING_MESSAGES_CLASS_PRINTER_H
#define MLCC_TYPING_MESSAGES_CLASS_PRINTER_H

#include "frontend/typing/environment/env.h"
#include "support/text.h"

enum { CLASS_ON_ONE_LINE = -1 };

/* The item, with its keyword. Its members are on lines of their own, indented from `margin`. */
void class_print(Text *out, const Env *env, const SignatureItem *item, int margin);

#endif
