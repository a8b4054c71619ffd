/* The files of compilation units, and the module names that they stand for. */
#ifndef MLCC_TYPING_ENVIRONMENT_UNIT_FILES_H
#define MLCC_TYPING_ENVIRONMENT_UNIT_FILES_H

#include "support/name.h"

/* NULL for one that does not exist. */
typedef struct {
    const char *interface, *implementation;
} UnitFiles;

/* The base name up to its first dot, capitalised. */
const Name *file_module_name(const char *path);

bool file_is_interface(const char *path);

/* It ends in a slash, or is empty for the current folder. */
const char *file_folder(const char *path);

/* The .mli beside an implementation, or NULL. */
const char *file_interface_beside(const char *path);

/* Whether both exist and are one file. */
bool files_are_same(const char *left, const char *right);

UnitFiles folder_find_unit(const char *folder, const Name *name);

/* Adds the name of each unit in a folder. */
void folder_unit_names(const char *folder, NameList *names);

#endif
