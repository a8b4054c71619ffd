/* Keeps the cache within its size, by removing the entries that were used longest ago. */
#define _DEFAULT_SOURCE 1 /* NOLINT(bugprone-reserved-identifier): for flock */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "driver/system/cache.h"
#include "support/memory.h"

enum {
    USUAL_MEGABYTES = 500,
    /* A folder may be in use without its lock, if a command has closed what it inherited. */
    SECONDS_TO_SPARE_FOLDERS = 24 * 60 * 60,
    BLOCK_BYTES = 512
};

typedef struct {
    const char *path;
    time_t used;
    long long bytes;
    bool is_folder;
} CacheEntry;

typedef VECTOR(CacheEntry) CacheEntryList;

static long long size_limit(void) {
    const char *setting = getenv("MLCC_CACHE_SIZE");
    if (setting == NULL || setting[0] == '\0')
        return (long long)USUAL_MEGABYTES << 20;
    char *unit;
    long long number = strtoll(setting, &unit, 10);
    const char *units = "KMG", *known = unit[0] != '\0' ? strchr(units, unit[0]) : NULL;
    int shift = known != NULL ? 10 * (int)(known - units + 1) : 0;
    if (unit != setting && unit[known != NULL] == '\0' && number >= 0 &&
        number < 1LL << (62 - shift))
        return number << shift;
    fprintf(stderr, "mlcc: warning: MLCC_CACHE_SIZE=%s is not a size such as 200M; using %dM\n",
            setting, USUAL_MEGABYTES);
    return (long long)USUAL_MEGABYTES << 20;
}

/* Symbolic links are not followed. */
static void list_entries(CacheEntryList *entries, const char *folder) {
    DIR *stream = opendir(folder);
    if (stream == NULL)
        return;
    for (const struct dirent *item; (item = readdir(stream)) != NULL;) {
        const char *path = text_format("%s/%s", folder, item->d_name);
        struct stat status;
        if (strcmp(item->d_name, ".") != 0 && strcmp(item->d_name, "..") != 0 &&
            lstat(path, &status) == 0)
            PUSH(*entries,
                 (CacheEntry){path, status.st_mtime, (long long)status.st_blocks * BLOCK_BYTES,
                              S_ISDIR(status.st_mode)});
    }
    closedir(stream);
}

static CacheEntryList contents_of(CacheEntry entry) {
    CacheEntryList files = {0};
    if (entry.is_folder)
        list_entries(&files, entry.path);
    return files;
}

/* It is renamed first, so that no build finds half of it. */
static bool remove_folder(CacheEntry folder) {
    if (difftime(time(NULL), folder.used) < SECONDS_TO_SPARE_FOLDERS)
        return false;
    int lock = open(folder.path, O_RDONLY);
    if (lock < 0)
        return false;
    const char *doomed = text_format("%s.%ld", folder.path, (long)getpid());
    bool is_taken = flock(lock, LOCK_EX | LOCK_NB) == 0 && rename(folder.path, doomed) == 0;
    close(lock);
    if (!is_taken)
        return false;
    folder.path = doomed;
    CacheEntryList files = contents_of(folder);
    EACH (CacheEntry, file, files)
        unlink(file.path);
    return rmdir(doomed) == 0;
}

static int oldest_first(const void *left, const void *right) {
    time_t one = ((const CacheEntry *)left)->used, other = ((const CacheEntry *)right)->used;
    return (one > other) - (one < other);
}

void cache_trim(void) {
    static const char *const kinds[] = {"objects", "verified", "wrap"};
    CacheEntryList entries = {0};
    for (int i = 0; i < COUNT_OF(kinds); i++)
        list_entries(&entries, cache_path(kinds[i]));
    long long excess = -size_limit();
    EACH (CacheEntry, entry, entries) {
        CacheEntryList files = contents_of(entry);
        EACH (CacheEntry, file, files)
            entries.items[entry_index].bytes += file.bytes;
        excess += entries.items[entry_index].bytes;
    }
    if (excess <= 0)
        return;
    qsort(entries.items, (size_t)entries.count, sizeof(CacheEntry), oldest_first);
    EACH (CacheEntry, entry, entries)
        if (excess > 0 &&
            (entry.is_folder ? remove_folder(entry) : unlink(entry.path) == 0 || errno == ENOENT))
            excess -= entry.bytes;
}
