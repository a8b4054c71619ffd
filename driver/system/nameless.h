/* Running an executable that is open, but has no name in the file system. */
#ifndef MLCC_DRIVER_SYSTEM_NAMELESS_H
#define MLCC_DRIVER_SYSTEM_NAMELESS_H

/* Replaces mlcc with the program, and leaves no file behind. Returns only if that fails, with errno
 * set. */
void nameless_execute(int descriptor, char **argv);

#endif
