/* Writing a file under another name and renaming it into place. */
#define _XOPEN_SOURCE 700
#include "driver/system/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/diagnostic.h"
#include "support/path.h"

static _Noreturn void cannot_write(const char *path, int error) {
    diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot write %s: %s", path, strerror(error));
}

/* Devices, pipes and the names of open descriptors are written to, never replaced. */
static bool is_stream(const char *path) {
    struct stat status;
    if (strcmp(path, "/dev/stdout") == 0 || text_starts_with(path, "/dev/fd/"))
        return true;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

/* The file that a symbolic link leads to is replaced, and the link stays. */
static const char *follow_links(const char *path) {
    const char *target = path_resolve(path);
    return target == NULL ? path : target;
}

void output_check(const char *path, StringList sources) {
    EACH (const char *, source, sources)
        if (path_same_file(path, source))
            diagnostic_fatal(EXIT_PROGRAM_ERROR, "the output %s would overwrite the source %s",
                             path, source);
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        cannot_write(path, EISDIR);
    if (access(path, W_OK) != 0 && errno != ENOENT && errno != ETXTBSY)
        cannot_write(path, errno);
    if (!is_stream(path) && access(path_folder(follow_links(path)), W_OK | X_OK) != 0)
        cannot_write(path, errno);
}

/* Gives 0, or the errno of what failed. */
static int write_and_close(int descriptor, Text contents) {
    if (descriptor < 0)
        return errno;
    int error = 0;
    for (size_t done = 0; done < contents.length && error == 0;) {
        ssize_t count = write(descriptor, contents.bytes + done, contents.length - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            error = errno;
    }
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static int replace_by_draft(const char *path, Text contents, mode_t mode) {
    Text draft = {0};
    text_printf(&draft, "%s/.mlcc-XXXXXX", path_folder(path));
    int descriptor = mkstemp((char *)text_string(&draft));
    if (descriptor < 0)
        return errno;
    mode_t mask = umask(0);
    umask(mask);
    /* Some file systems have no modes, and the file is good without. */
    (void)fchmod(descriptor, mode & ~mask);
    int error = write_and_close(descriptor, contents);
    if (error == 0 && rename(text_string(&draft), path) != 0)
        error = errno;
    if (error != 0)
        unlink(text_string(&draft));
    return error;
}

/* No signal may end the process while the draft exists. After a failure they stay blocked, if the
 * process is about to end with a message. */
static int replace(const char *path, Text contents, mode_t mode, bool failure_is_fatal) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int error = replace_by_draft(path, contents, mode);
    if (error == 0 || !failure_is_fatal)
        sigprocmask(SIG_SETMASK, &before, NULL);
    return error;
}

void output_try_replace(const char *path, Text contents) {
    replace(path, contents, 0666, false);
}

void output_write(const char *path, Text contents, bool is_executable) {
    int error;
    if (path == NULL) {
        error = write_and_close(dup(STDOUT_FILENO), contents);
    } else if (is_stream(path)) {
        error = write_and_close(open(path, O_WRONLY | O_APPEND), contents);
    } else {
        error = replace(follow_links(path), contents, is_executable ? 0777 : 0666, true);
    }
    if (error != 0)
        cannot_write(path == NULL ? "standard output" : path, error);
}

static const char *quoted_for_make(const char *path) {
    Text quoted = {0};
    for (; *path != '\0'; path++) {
        if (strchr(" \t#:", *path) != NULL)
            text_add_char(&quoted, '\\');
        if (*path == '$')
            text_add_char(&quoted, '$');
        text_add_char(&quoted, *path);
    }
    return text_string(&quoted);
}

void output_write_dependencies(const char *path, const char *target, StringList sources) {
    Text rules = {0};
    text_printf(&rules, "%s:", quoted_for_make(target));
    EACH (const char *, source, sources)
        text_printf(&rules, " \\\n  %s", quoted_for_make(source));
    text_add_char(&rules, '\n');
    EACH (const char *, source, sources)
        text_printf(&rules, "%s:\n", quoted_for_make(source));
    output_write(path, rules, false);
}
