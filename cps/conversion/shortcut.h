/* Finds the cases of an effect handler that only compute a value and resume with it, such as
 *
 *     | effect Get, k -> continue k !state
 *
 * Such a case needs no continuation to be captured. It can be called like a function, on top of the
 * code that performs, and return the value. These cases are compiled a second time in that form, as
 * the handler's shortcut, which `perform` tries first. */
#ifndef MLCC_CPS_CONVERSION_SHORTCUT_H
#define MLCC_CPS_CONVERSION_SHORTCUT_H

#include "frontend/core/core.h"

/* The cases of the shortcut, whose bodies give the value to resume with; none if it would be of no
 * use. A case with no body leaves the effect to the handler proper, as does a failure to match. */
CoreCaseList shortcut_cases(CoreCaseList effects);

/* Whether the expression can neither raise nor perform, so that it makes no difference which
 * handlers are around it. */
bool shortcut_is_self_contained(const Core *core);

#endif
