/* Core as text, for --emit=core. */
#ifndef MLCC_CORE_PRINT_H
#define MLCC_CORE_PRINT_H

#include "frontend/core/core.h"
#include "support/text.h"

/* Variables are numbered in order of appearance, so the text depends only on the program. */
void core_print(Text *out, const Core *program);

#endif
