/* Finding mlcc's home, in the build tree or in an installation. */
#include "driver/system/home.h"

#include <stddef.h>

#include "config.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

static const char *command_name;
static const char *found_home;

void home_note_command(const char *command) {
    command_name = command;
}

const char *home_executable(void) {
    const char *path = path_resolve("/proc/self/exe");
    if (path == NULL && command_name != NULL && (path = path_find_command(command_name)) != NULL)
        path = path_resolve(path);
    return path != NULL ? path : path_absolute("mlcc");
}

const char *home_folder(void) {
    static const char *const places[] = {"home", MLCC_HOME_FROM_BINDIR};
    for (int i = 0; i < COUNT_OF(places) && found_home == NULL; i++) {
        const char *folder = text_format("%s/%s", path_folder(home_executable()), places[i]);
        if (path_resolve(text_format("%s/runtime/value.h", folder)) != NULL)
            found_home = path_resolve(folder);
    }
    if (found_home == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "mlcc's library is missing: it belongs in %s/%s",
                         path_folder(home_executable()), MLCC_HOME_FROM_BINDIR);
    return found_home;
}

const char *home_path(const char *relative) {
    return text_format("%s/%s", home_folder(), relative);
}
