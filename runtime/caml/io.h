/* OCaml's C interface: the channels of Stdlib. A failure raises Sys_error. */
#ifndef ML_CAML_IO_H
#define ML_CAML_IO_H

#include "runtime/caml/mlvalues.h"

ML_BEGIN_C

typedef int64_t file_offset;

/* The start of a channel, which never moves. */
struct channel {
    int fd;             /* -1 once closed */
    file_offset offset; /* the position of the descriptor */
};

#define Channel(block) (*(struct channel **)Data_custom_val(block))

/* A stub has its channels to itself while it runs. The hooks, which OCaml's own macros call if they
 * are set, are NULL. */
#define Lock(channel) ((void)(channel))
#define Unlock(channel) ((void)(channel))
extern void (*caml_channel_mutex_lock)(struct channel *channel);
extern void (*caml_channel_mutex_unlock)(struct channel *channel);

void caml_flush(struct channel *channel);

/* These two give how many bytes they have moved, which may be fewer than `length`. */
int caml_putblock(struct channel *channel, const char *bytes, intnat length);
int caml_getblock(struct channel *channel, char *bytes, intnat length);

/* These two move them all, unless the input ends. */
void caml_really_putblock(struct channel *channel, const char *bytes, intnat length);
intnat caml_really_getblock(struct channel *channel, char *bytes, intnat length);

ML_END_C

#endif
