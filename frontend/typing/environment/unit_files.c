/* Finding the files of compilation units. */
#include "frontend/typing/environment/unit_files.h"

#include <ctype.h>
#include <dirent.h>
#include <string.h>

#include "support/memory.h"
#include "support/path.h"

static const char *if_file_exists(const char *path) {
    return path_is_file(path) ? path : NULL;
}

static const char *find_implementation(const char *stem) {
    const char *path = if_file_exists(text_format("%s.ml", stem));
    return path != NULL ? path : if_file_exists(text_format("%s.ML", stem));
}

static const char *find_interface(const char *stem) {
    const char *path = if_file_exists(text_format("%s.mli", stem));
    return path != NULL ? path : if_file_exists(text_format("%s.MLI", stem));
}

const Name *file_module_name(const char *path) {
    const char *base = path_base(path);
    char *name = memory_copy_string(base, strcspn(base, "."));
    name[0] = (char)toupper((unsigned char)name[0]);
    return name_of(name);
}

bool file_is_interface(const char *path) {
    return path_source_kind(path) == SOURCE_INTERFACE;
}

const char *file_folder(const char *path) {
    return memory_copy_string(path, (size_t)(path_base(path) - path));
}

const char *file_interface_beside(const char *path) {
    return path_source_kind(path) == SOURCE_IMPLEMENTATION
               ? find_interface(path_with_suffix(path, ""))
               : NULL;
}

bool files_are_same(const char *left, const char *right) {
    return left != NULL && right != NULL && path_same_file(left, right);
}

static UnitFiles find_with_initial(const char *folder, int initial, const Name *name) {
    const char *separator = *path_base(folder) == '\0' ? "" : "/";
    const char *stem = text_format("%s%s%c%s", folder, separator, initial, name->text + 1);
    return (UnitFiles){find_interface(stem), find_implementation(stem)};
}

UnitFiles folder_find_unit(const char *folder, const Name *name) {
    if (name->length == 0)
        return (UnitFiles){NULL, NULL};
    unsigned char initial = (unsigned char)name->text[0];
    UnitFiles files = find_with_initial(folder, tolower(initial), name);
    bool is_found = files.interface != NULL || files.implementation != NULL;
    return is_found ? files : find_with_initial(folder, initial, name);
}

void folder_unit_names(const char *folder, NameList *names) {
    DIR *listing = opendir(folder[0] != '\0' ? folder : ".");
    if (listing == NULL)
        return;
    for (const struct dirent *file = readdir(listing); file != NULL; file = readdir(listing))
        if (path_source_kind(file->d_name) == SOURCE_IMPLEMENTATION ||
            file_is_interface(file->d_name))
            PUSH(*names, file_module_name(file->d_name));
    closedir(listing);
}
