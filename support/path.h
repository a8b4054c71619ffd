/* File names, and reading whole files. */
#ifndef MLCC_SUPPORT_PATH_H
#define MLCC_SUPPORT_PATH_H

#include <stdbool.h>

#include "support/text.h"

typedef enum { SOURCE_NONE, SOURCE_IMPLEMENTATION, SOURCE_INTERFACE, SOURCE_MINIML } SourceKind;

/* Whether the name ends in .ml, .mli or .mml, in small letters or in capitals. */
SourceKind path_source_kind(const char *path);

/* `suffixes` has a space between one and the next, as in ".ml .mli". */
bool path_has_suffix(const char *path, const char *suffixes);

const char *path_with_suffix(const char *path, const char *suffix);
const char *path_base(const char *path);
const char *path_folder(const char *path);

/* Whether both exist and are one file, by whatever links. */
bool path_same_file(const char *first, const char *second);

/* The absolute path without symbolic links, or NULL if there is no such file. */
const char *path_resolve(const char *path);

/* The path from the root, whether the file exists or not. */
const char *path_absolute(const char *path);

/* Whether it exists and is not a folder. */
bool path_is_file(const char *path);

/* The folders of the PATH. */
StringList path_command_folders(void);

/* Where the shell would find the command, or NULL. */
const char *path_find_command(const char *command);

/* Ends the process with a message unless the file can be read. */
void path_require_readable(const char *path);

/* The bytes of a file. One that cannot be read is an error that ends the process. */
Text path_read(const char *path);

/* The same, but it stops soon after it has read more than `limit` bytes. */
Text path_read_up_to(const char *path, size_t limit);

#endif
