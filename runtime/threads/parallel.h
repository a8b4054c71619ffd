/* What the native host of threads does besides in the parallel runtime. */
#ifndef ML_PARALLEL_H
#define ML_PARALLEL_H

#include "runtime/threads/threads.h"

#if ML_PARALLEL

/* Makes collections and forks wait for the other domains from now on. */
void ml_domains_enable(void);

/* These move the state of a thread's domain to the domain's record, and back. */
void ml_domain_leave(const ml_thread *thread);
void ml_domain_enter(const ml_thread *thread);

/* Takes part in a collection, if another domain has begun one. `kept` is one more root, or NULL. */
void ml_domain_pause(value *kept);

#endif

#endif
