/* Where the cache is, and the names and the use of its entries. */
#define _DEFAULT_SOURCE 1 /* NOLINT(bugprone-reserved-identifier): for flock */
#include "driver/system/cache.h"

#include <fcntl.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontend/parsetree/marshalled.h"
#include "runtime/primitives/common.h"
#include "support/path.h"

const Name *cache_digest(Text bytes) {
    value string = ml_copy_bytes(text_string(&bytes), bytes.length);
    return marshalled_string(ml_digest_string(ML_INT(0), string, ML_INT(0), ML_INT(bytes.length)));
}

const char *cache_key(Text bytes) {
    const Name *digest = cache_digest(bytes);
    Text key = {0};
    for (int i = 0; i < digest->length; i++)
        text_printf(&key, "%02x", (unsigned char)digest->text[i]);
    return text_string(&key);
}

/* The specification of XDG_CACHE_HOME says to ignore a relative path. */
const char *cache_path(const char *name) {
    const char *setting = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (setting != NULL && setting[0] == '/')
        return text_format("%s/mlcc/%s", setting, name);
    if (home == NULL || home[0] != '/') {
        const struct passwd *user = getpwuid(getuid());
        home = user != NULL ? user->pw_dir : "";
    }
    return text_format("%s/.cache/mlcc/%s", home, name);
}

static bool make_folder(const char *path) {
    if (access(path, F_OK) != 0 && make_folder(path_folder(path)))
        mkdir(path, 0700);
    return access(text_format("%s/.", path), X_OK) == 0;
}

const char *cache_folder(const char *name) {
    return make_folder(cache_path(name)) ? cache_path(name) : NULL;
}

bool cache_use(const char *name) {
    (void)utimensat(AT_FDCWD, cache_path(name), NULL, 0);
    return access(cache_path(name), F_OK) == 0;
}

/* The lock lasts while any process has the descriptor, which is above those that scripts use. The
 * folder may be removed just before it is locked, and is then made again. */
const char *cache_hold_folder(const char *name) {
    enum { LEAST_DESCRIPTOR = 20, ATTEMPTS = 3 };
    for (int attempt = 0; attempt < ATTEMPTS && cache_folder(name) != NULL; attempt++) {
        int lock = open(cache_path(name), O_RDONLY);
        (void)flock(lock, LOCK_SH);
        struct stat held, named;
        bool is_held = fstat(lock, &held) == 0 && cache_use(name) &&
                       stat(cache_path(name), &named) == 0 && held.st_ino == named.st_ino;
        if (is_held)
            (void)fcntl(lock, F_DUPFD, LEAST_DESCRIPTOR);
        close(lock);
        if (is_held)
            return cache_path(name);
    }
    return NULL;
}

Text cache_read(const char *name) {
    Text contents = {0};
    int descriptor = cache_use(name) ? open(cache_path(name), O_RDONLY | O_NONBLOCK) : -1;
    if (descriptor < 0)
        return contents;
    struct stat status;
    char block[1 << 16];
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
        for (ssize_t count; (count = read(descriptor, block, sizeof block)) > 0;)
            text_add_bytes(&contents, block, (size_t)count);
    close(descriptor);
    return contents;
}
