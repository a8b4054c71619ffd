/* Each line is appended at once, so sessions can run side by side and end in any way. */
#define _XOPEN_SOURCE 700
#include "toplevel/history.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/path.h"

/* The file is cut back to this when it has twice as many. */
enum { KEPT_LINES = 1000 };

/* NULL if there is no place for it. */
static const char *history_path(void) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state != NULL && state[0] == '/')
        return text_format("%s/mlcc/history", state);
    return home != NULL && home[0] == '/' ? text_format("%s/.local/state/mlcc/history", home)
                                          : NULL;
}

static void make_folder(const char *path) {
    if (access(path, F_OK) == 0 || strcmp(path_folder(path), path) == 0)
        return;
    make_folder(path_folder(path));
    mkdir(path, S_IRWXU);
}

static bool append(const char *path, const char *text) {
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        return false;
    bool is_written = write(file, text, strlen(text)) == (ssize_t)strlen(text);
    return close(file) == 0 && is_written;
}

static void replace(const char *path, StringList lines) {
    const char *draft = text_format("%s.%ld", path, (long)getpid());
    Text text = {0};
    EACH (const char *, line, lines)
        text_printf(&text, "%s\n", line);
    if (!append(draft, text_string(&text)) || rename(draft, path) != 0)
        unlink(draft);
}

StringList history_load(void) {
    const char *path = history_path();
    StringList latest = {0};
    if (path == NULL || !path_is_file(path) || access(path, R_OK) != 0)
        return latest;
    Text text = path_read(path);
    StringList lines = text_split(text_string(&text), '\n');
    EACH (const char *, line, lines)
        if (line[0] != '\0' && lines.count - line_index <= KEPT_LINES + 1)
            PUSH(latest, line);
    if (lines.count > 2 * KEPT_LINES)
        replace(path, latest);
    return latest;
}

void history_add(const char *line) {
    const char *path = history_path();
    if (path == NULL)
        return;
    make_folder(path_folder(path));
    append(path, text_format("%s\n", line));
}
