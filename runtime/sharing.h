/* What differs in the runtime for domains that run in parallel.
 *
 * The runtime is built twice. With ML_DOMAINS, and a C compiler that has GNU C's atomics, it is
 * *parallel*. Otherwise one thread runs at a time, and the macros for it are plain C. */
#ifndef ML_SHARING_H
#define ML_SHARING_H

/* A read and a write of a flag that another thread or a signal handler may set, in either runtime.
 * Without GNU C the flag must be volatile. */
#if defined(__GNUC__) && !defined(__TINYC__)
#define ML_PEEK(flag) __atomic_load_n(&(flag), __ATOMIC_RELAXED)
#define ML_POKE(flag, content) __atomic_store_n(&(flag), content, __ATOMIC_RELAXED)
#else
#define ML_PEEK(flag) (flag)
#define ML_POKE(flag, content) ((void)((flag) = (content)))
#endif

#if defined(ML_DOMAINS) && defined(__GNUC__) && !defined(__TINYC__)

#define ML_PARALLEL 1

/* How many domains have a turn and a nursery of their own. Further ones share their parent's. */
#define ML_MOST_DOMAINS (sizeof(void *) == 8 ? 128 : 16)

/* A variable of which each thread has its own. */
#define ML_LOCAL _Thread_local __attribute__((tls_model("local-exec")))

/* One read or write of a place that another domain may use at the same time. The C compiler may
 * neither repeat nor split it, and whatever was written before a write is seen with it. */
#define ML_LOAD(place) __atomic_load_n(&(place), __ATOMIC_RELAXED)
#define ML_SET(place, content) __atomic_store_n(&(place), content, __ATOMIC_RELEASE)

/* No read or write passes it. */
#define ML_FENCE() __atomic_thread_fence(__ATOMIC_SEQ_CST)

/* One lock guards the tables that all domains share. A thread may take it again while it holds it,
 * and never blocks or stops meanwhile. */
void ml_lock_shared(void);
void ml_unlock_shared(void);

#else

#define ML_PARALLEL 0
#define ML_MOST_DOMAINS 1
#define ML_LOCAL
#define ML_LOAD(place) (place)
#define ML_SET(place, content) ((void)((place) = (content)))
#define ML_FENCE() ((void)0)
#define ml_lock_shared() ((void)0)
#define ml_unlock_shared() ((void)0)

#endif

#endif
