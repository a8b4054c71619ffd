/* Where the cache is, and the names of its entries. */
#define _XOPEN_SOURCE 700
#include "driver/system/cache.h"

#include <pwd.h>
#include <stdlib.h>
#include <string.h>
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
