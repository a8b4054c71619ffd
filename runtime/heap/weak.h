/* Ephemerons and weak arrays, for both hosts.
 *
 * An ephemeron is an abstract block of *slots*, which never moves. Slot 0 is its data and the
 * others are its keys. A key does not keep its value alive. The data is kept alive while the
 * ephemeron and all its keys are, and goes when one of the keys dies. A weak array is an ephemeron
 * without data.
 *
 * No function here checks an index. */
#ifndef ML_WEAK_H
#define ML_WEAK_H

#include "runtime/host.h"

enum { ML_WEAK_DATA, ML_WEAK_FIRST_KEY };

/* The content of a slot that holds no value. */
#define ML_WEAK_EMPTY ((value)0)

#define ML_WEAK_KEYS(ephemeron) (ML_SIZE(ephemeron) - ML_WEAK_FIRST_KEY)

/* An ephemeron whose slots are all empty. It may raise Out_of_memory and give ML_RAISED. */
value ml_weak_create(size_t keys);

/* The value in a slot, or ML_WEAK_EMPTY. */
value ml_weak_load(value ephemeron, size_t slot);

/* Puts a value, or ML_WEAK_EMPTY, in a slot. */
void ml_weak_store(value ephemeron, size_t slot, value content);

/* Copies `count` keys, or the data. The two ranges may overlap. */
void ml_weak_copy(value source, size_t from, value target, size_t onto, size_t count);

#endif
