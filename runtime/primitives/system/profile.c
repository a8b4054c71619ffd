/* Counts for --profile-generate, and adds the counts to the file MLCC_PROFILE at exit. */
#include "runtime/primitives/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "runtime/primitives/common.h"
#include "runtime/primitives/system/profile.h"

/* Domains may count at once. A count that is lost does no harm, so they take no lock. */
#if defined(__GNUC__) && !defined(__TINYC__)
#define PROFILE_ADD_ONE(count) \
    __atomic_store_n(count, __atomic_load_n(count, __ATOMIC_RELAXED) + 1, __ATOMIC_RELAXED)
#else
#define PROFILE_ADD_ONE(count) (++*(count))
#endif

enum { PROFILE_LONGEST_FOLDER = 4096 };

static struct {
    value legend; /* static data */
    uint64_t *counts;
    ml_profile_header header;
    char *path;
} profile_run = {.header.magic = {'m', 'l', 'c', 'c', 'p', 'r', 'o', '1'}};

/* FNV-1a. */
static uint64_t profile_checksum(const char *bytes, size_t length) {
    uint64_t hash = UINT64_C(14695981039346656037);
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * UINT64_C(1099511628211);
    return hash;
}

size_t ml_profile_section(const char *bytes, size_t length, ml_profile_header *header) {
    if (length < sizeof *header)
        return 0;
    memcpy(header, bytes, sizeof *header);
    size_t room = length - sizeof *header;
    if (memcmp(header->magic, profile_run.header.magic, sizeof header->magic) != 0 ||
        header->legend_bytes > room ||
        header->count > (room - header->legend_bytes) / sizeof(uint64_t))
        return 0;
    size_t size = (size_t)(header->legend_bytes + header->count * sizeof(uint64_t));
    return profile_checksum(bytes + sizeof *header, size) == header->checksum
               ? sizeof *header + size
               : 0;
}

/* Where this program's section is, or `length` if it has none yet. False if the file is damaged. */
static bool profile_find(const char *bytes, size_t length, size_t *offset) {
    for (*offset = 0; *offset < length;) {
        ml_profile_header header;
        size_t size = ml_profile_section(bytes + *offset, length - *offset, &header);
        if (size == 0)
            return false;
        if (header.legend_bytes == profile_run.header.legend_bytes &&
            header.count == profile_run.header.count &&
            memcmp(bytes + *offset + sizeof header, ML_BYTES(profile_run.legend),
                   (size_t)header.legend_bytes) == 0)
            break;
        *offset += size;
    }
    return true;
}

static void profile_add_counts(char *section, size_t size) {
    ml_profile_header header = profile_run.header;
    char *legend = section + sizeof header, *counts = legend + header.legend_bytes;
    memcpy(legend, ML_BYTES(profile_run.legend), (size_t)header.legend_bytes);
    for (size_t i = 0; i < header.count; i++) {
        uint64_t count;
        memcpy(&count, counts + i * sizeof count, sizeof count);
        count += profile_run.counts[i];
        memcpy(counts + i * sizeof count, &count, sizeof count);
    }
    header.checksum = profile_checksum(legend, size - sizeof header);
    memcpy(section, &header, sizeof header);
}

/* Gives NULL, or why it failed. `bytes` is zeroed, and has room for one more section. */
static const char *profile_update(int file, char *bytes, size_t length, size_t size) {
    size_t offset;
    if (pread(file, bytes, length, 0) != (ssize_t)length)
        return "it cannot be read";
    if (!profile_find(bytes, length, &offset))
        return "it is damaged, or is no profile";
    profile_add_counts(bytes + offset, size);
    if (pwrite(file, bytes + offset, size, (off_t)offset) == (ssize_t)size)
        return NULL;
    return ftruncate(file, (off_t)length) == 0 ? "there is no room" : strerror(errno);
}

/* The lock keeps programs that end together from losing each other's counts. */
static const char *profile_lock_and_update(int file) {
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    while (fcntl(file, F_SETLKW, &lock) != 0 && errno == EINTR) {
    }
    struct stat status;
    if (fstat(file, &status) != 0)
        return strerror(errno);
    size_t size = sizeof(ml_profile_header) + (size_t)profile_run.header.legend_bytes +
                  (size_t)profile_run.header.count * sizeof(uint64_t);
    char *bytes = calloc((size_t)status.st_size + size, 1);
    const char *failure = bytes != NULL ? profile_update(file, bytes, (size_t)status.st_size, size)
                                        : strerror(ENOMEM);
    free(bytes);
    return failure;
}

static void profile_save(void) {
    int file = open(profile_run.path, O_RDWR | O_CREAT, 0666);
    const char *failure = file >= 0 ? profile_lock_and_update(file) : strerror(errno);
    if (file >= 0)
        close(file);
    if (failure != NULL)
        fprintf(stderr, "cannot add to the profile %s: %s\n", profile_run.path, failure);
}

/* The path is made absolute now, as the program may change its folder. */
value ml_profile_start(value legend, value count) {
    const char *setting = getenv("MLCC_PROFILE");
    const char *name = setting != NULL && setting[0] != '\0' ? setting : "mlcc.profile";
    size_t size = PROFILE_LONGEST_FOLDER + strlen(name) + 2;
    char *path = profile_run.path = calloc(size, 1);
    profile_run.counts = calloc((size_t)ML_UNTAG(count), sizeof(uint64_t));
    if (path == NULL || profile_run.counts == NULL) {
        fputs("there is no memory for the counts of a profile\n", stderr);
        exit(2);
    }
    size_t used = name[0] != '/' && getcwd(path, PROFILE_LONGEST_FOLDER) != NULL ? strlen(path) : 0;
    snprintf(path + used, size - used, "%s%s", used > 0 ? "/" : "", name);
    profile_run.legend = legend;
    profile_run.header.legend_bytes = ml_length(legend);
    profile_run.header.count = (uint64_t)ML_UNTAG(count);
    atexit(profile_save);
    return ML_UNIT;
}

value ml_profile_count(value index) {
    PROFILE_ADD_ONE(&profile_run.counts[ML_UNTAG(index)]);
    return ML_UNIT;
}
