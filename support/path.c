/* File names, and reading whole files. */
#define _XOPEN_SOURCE 700
#include "support/path.h"

#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/diagnostic.h"
#include "support/memory.h"

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

const char *path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (slash == NULL)
        return ".";
    return slash == path ? "/" : memory_copy_string(path, (size_t)(slash - path));
}

/* From the last dot of the base name, or else the empty end of the path. */
static const char *suffix_of(const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    return dot == NULL ? path + strlen(path) : dot;
}

SourceKind path_source_kind(const char *path) {
    static const char *const suffixes[] = {
        [SOURCE_IMPLEMENTATION] = ".ml", [SOURCE_INTERFACE] = ".mli", [SOURCE_MINIML] = ".mml"};
    SourceKind kind = SOURCE_MINIML;
    while (kind != SOURCE_NONE && strcasecmp(suffix_of(path), suffixes[kind]) != 0)
        kind--;
    return kind;
}

bool path_has_suffix(const char *path, const char *suffixes) {
    return strstr(text_format(" %s ", suffixes), text_format(" %s ", suffix_of(path))) != NULL;
}

const char *path_with_suffix(const char *path, const char *suffix) {
    return text_format("%.*s%s", (int)(suffix_of(path) - path), path, suffix);
}

bool path_same_file(const char *first, const char *second) {
    struct stat one, other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

const char *path_resolve(const char *path) {
    char resolved[PATH_MAX];
    return realpath(path, resolved) == NULL ? NULL : text_format("%s", resolved);
}

const char *path_absolute(const char *path) {
    const char *here = path[0] != '/' ? path_resolve(".") : NULL;
    return here == NULL ? path : strcmp(path, ".") == 0 ? here : text_format("%s/%s", here, path);
}

bool path_is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

static bool is_executable(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

StringList path_command_folders(void) {
    const char *setting = getenv("PATH");
    StringList folders = text_split(setting != NULL ? setting : "/bin:/usr/bin", ':');
    EACH (const char *, folder, folders)
        if (folder[0] == '\0')
            folders.items[folder_index] = ".";
    return folders;
}

const char *path_find_command(const char *command) {
    if (strchr(command, '/') != NULL)
        return is_executable(command) ? command : NULL;
    StringList folders = path_command_folders();
    EACH (const char *, folder, folders) {
        const char *path = text_format("%s/%s", folder, command);
        if (is_executable(path))
            return path;
    }
    return NULL;
}

static _Noreturn void cannot_read(const char *path, int error) {
    diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot read %s: %s", path, strerror(error));
}

void path_require_readable(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        cannot_read(path, errno);
    if (S_ISDIR(status.st_mode))
        cannot_read(path, EISDIR);
}

Text path_read_up_to(const char *path, size_t limit) {
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        cannot_read(path, errno);
    Text contents = {0};
    char block[1 << 16];
    for (size_t count;
         contents.length <= limit && (count = fread(block, 1, sizeof block, file)) > 0;)
        text_add_bytes(&contents, block, count);
    if (ferror(file))
        cannot_read(path, errno);
    fclose(file);
    return contents;
}

Text path_read(const char *path) {
    return path_read_up_to(path, SIZE_MAX);
}
