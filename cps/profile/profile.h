/* Profiles: counting what a program does, and telling a later compilation of it.
 *
 * Both work on the program just as conversion leaves it, so they agree on its blocks whatever the
 * optimiser does next. A profile only guides choices between programs that mean the same.
 *
 * The legend of a profile has a line for each function: the number of its counts, a space, and its
 * key. The key is the function's name, its number among those of that name, and the length of its
 * source. So an edit elsewhere leaves it as it was, and an edited function is simply not found. */
#ifndef MLCC_CPS_PROFILE_PROFILE_H
#define MLCC_CPS_PROFILE_PROFILE_H

#include "cps/representation/cps.h"
#include "support/table.h"

/* From the Name of a line of a legend to the counts of that function. */
typedef struct Profile {
    Table functions;
} Profile;

/* Adds the counts of one program. False if the legend does not describe that many. */
bool profile_add(Profile *profile, const char *legend, const uint64_t *counts, size_t count);

/* Makes the program count. */
void profile_instrument(Program *program);

/* Sets the Heat of functions and of calls, and the Bias of tests. */
void profile_annotate(Program *program, const Profile *profile);

#endif
