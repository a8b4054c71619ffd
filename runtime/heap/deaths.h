/* What a collection does about the values that a program watches die: the keys and the data of
 * ephemerons, and values with a finaliser.
 *
 * A minor collection (minor_deaths.c) and a major one (major_deaths.c) take the same steps, once
 * they have found what the roots reach:
 *
 *   1. They keep the functions of the finalisers, and the data of the ephemerons whose keys are
 *      alive. That may bring more keys to life, and so more data.
 *   2. The values that were given to Gc.finalise and are still dead become due. They are kept for
 *      their finalisers, with the data that this brings to life.
 *   3. What is dead now stays so. Its slots are cleared, and its Gc.finalise_last becomes due.
 *
 * None of this is linked into a program that does not call ml_deaths_watch. */
#ifndef ML_DEATHS_H
#define ML_DEATHS_H

#include "runtime/heap/memory.h"
#include "runtime/heap/weak.h"

/* What replaces a key that has died. The data goes when the ephemeron is next looked at. */
#define ML_WEAK_DEAD ((value)2)

/* Every ephemeron that was alive at the last major collection, or is newer. */
extern ml_words ml_ephemerons;

/* A collection in progress, as the finalisers see it. Both functions update a value that moved. */
typedef struct {
    bool is_minor;
    bool (*survives)(value *held);
    void (*keep)(value *held);
} ml_tracer;

/* The three steps above, for the finalisers. */
void ml_finalisers_keep_actions(const ml_tracer *tracer);
void ml_finalisers_revive(const ml_tracer *tracer);
void ml_finalisers_finish(const ml_tracer *tracer);

#endif
