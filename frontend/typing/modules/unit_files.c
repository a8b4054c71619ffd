/* Finding the files of compilation units. */
#include "frontend/typing/modules/unit_files.h"

#include <ctype.h>
#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

#include "support/memory.h"
#include "support/text.h"

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

static bool has_suffix(const char *path, const char *suffix) {
    size_t length = strlen(path), suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(path + length - suffix_length, suffix) == 0;
}

static const char *if_file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode) ? path : NULL;
}

const Name *file_module_name(const char *path) {
    const char *base = base_name(path);
    char *name = memory_copy_string(base, strcspn(base, "."));
    name[0] = (char)toupper((unsigned char)name[0]);
    return name_of(name);
}

bool file_is_interface(const char *path) {
    return has_suffix(path, ".mli");
}

const char *file_folder(const char *path) {
    return memory_copy_string(path, (size_t)(base_name(path) - path));
}

const char *file_interface_beside(const char *path) {
    return has_suffix(path, ".ml") ? if_file_exists(text_format("%si", path)) : NULL;
}

bool files_are_same(const char *left, const char *right) {
    struct stat first, second;
    return left != NULL && right != NULL && stat(left, &first) == 0 && stat(right, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static UnitFiles find_with_initial(const char *folder, int initial, const Name *name) {
    const char *separator = folder[0] == '\0' || has_suffix(folder, "/") ? "" : "/";
    const char *stem = text_format("%s%s%c%s", folder, separator, initial, name->text + 1);
    return (UnitFiles){if_file_exists(text_format("%s.mli", stem)),
                       if_file_exists(text_format("%s.ml", stem))};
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
        if (has_suffix(file->d_name, ".ml") || file_is_interface(file->d_name))
            PUSH(*names, file_module_name(file->d_name));
    closedir(listing);
}
