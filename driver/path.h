/* File names, and reading whole files. */
#ifndef MLCC_DRIVER_PATH_H
#define MLCC_DRIVER_PATH_H

#include <stdbool.h>

#include "support/text.h"

/* `suffixes` has a space between one and the next, as in ".ml .mli". */
bool path_has_suffix(const char *path, const char *suffixes);

const char *path_with_suffix(const char *path, const char *suffix);
const char *path_base(const char *path);
const char *path_folder(const char *path);

/* Whether both exist and are one file, by whatever links. */
bool path_same_file(const char *first, const char *second);

/* The absolute path without symbolic links, or NULL if there is no such file. */
const char *path_resolve(const char *path);

/* Where the shell would find the command, or NULL. */
const char *path_find_command(const char *command);

/* Ends the process with a message unless the file can be read. */
void path_require_readable(const char *path);

/* The bytes of a file. One that cannot be read is an error that ends the process. */
Text path_read(const char *path);

#endif
