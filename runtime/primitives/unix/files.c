/* The primitives of Unix for files, descriptors and directories. */
#include "runtime/primitives/unix/unix.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Each table follows the constructors of a type of unix.mli. */

/* Not every system has O_RSYNC, and O_SYNC implies it. */
static const int unix_open_flags[] = {O_RDONLY, O_WRONLY, O_RDWR, O_NONBLOCK, O_APPEND,
                                      O_CREAT,  O_TRUNC,  O_EXCL, O_NOCTTY,   O_DSYNC,
                                      O_SYNC,   O_SYNC,   0,      O_CLOEXEC,  0};
static const int unix_seek_commands[] = {SEEK_SET, SEEK_CUR, SEEK_END};
static const int unix_permissions[] = {R_OK, W_OK, X_OK, F_OK};
static const mode_t unix_file_kinds[] = {S_IFREG, S_IFDIR, S_IFCHR, S_IFBLK,
                                         S_IFLNK, S_IFIFO, S_IFSOCK};

/* Descriptors. */

value ml_unix_open(value path, value flags, value permissions) {
    int mode = ml_flags_of_list(flags, unix_open_flags);
    ml_loan loan;
    const char *name = ml_lend_string(&loan, path);
    return ml_unix_result(ml_end_loan(&loan, open(name, mode, (mode_t)ML_UNTAG(permissions))));
}

value ml_unix_close(value descriptor) {
    ml_block();
    return ml_unix_result(ml_unblocked(close(ML_C_INT(descriptor))));
}

value ml_unix_fsync(value descriptor) {
    ml_block();
    return ml_unix_result(ml_unblocked(fsync(ML_C_INT(descriptor))));
}

/* Locks `length` bytes from the current position. The command is a Unix.lock_command. */
value ml_unix_lock(value descriptor, value command, value length) {
    static const struct {
        int request;
        short type;
    } meanings[] = {{F_SETLK, F_UNLCK}, {F_SETLKW, F_WRLCK}, {F_SETLK, F_WRLCK},
                    {F_GETLK, F_WRLCK}, {F_SETLKW, F_RDLCK}, {F_SETLK, F_RDLCK}};
    int request = meanings[ML_UNTAG(command)].request;
    struct flock lock = {.l_type = meanings[ML_UNTAG(command)].type,
                         .l_whence = SEEK_CUR,
                         .l_len = ML_UNTAG(length)};
    ml_block();
    value result = ml_unix_result(ml_unblocked(fcntl(ML_C_INT(descriptor), request, &lock)));
    bool is_taken = result == ML_INT(0) && request == F_GETLK && lock.l_type != F_UNLCK;
    return is_taken ? ML_INT(-EACCES) : result;
}

value ml_unix_read(value descriptor, value bytes, value start, value length) {
    ml_loan loan;
    void *room = ml_lend_room(&loan, bytes, start, length);
    return ml_unix_result(
        ml_end_filling(&loan, read(ML_C_INT(descriptor), room, ML_C_SIZE(length))));
}

value ml_unix_write(value descriptor, value bytes, value start, value length) {
    ml_loan loan;
    const void *data = ml_lend(&loan, bytes, start, length);
    return ml_unix_result(ml_end_loan(&loan, write(ML_C_INT(descriptor), data, ML_C_SIZE(length))));
}

value ml_unix_lseek(value descriptor, int64_t offset, value command) {
    off_t position = lseek(ML_C_INT(descriptor), offset, unix_seek_commands[ML_UNTAG(command)]);
    return position < 0 ? ml_unix_result(-1) : ml_box_integer(&ml_int64_operations, position);
}

/* The lowest free descriptor from `least` on. */
value ml_unix_dup(value descriptor, value least, value close_on_exec) {
    int command = close_on_exec == ML_TRUE ? F_DUPFD_CLOEXEC : F_DUPFD;
    return ml_unix_result(fcntl(ML_C_INT(descriptor), command, ML_C_INT(least)));
}

value ml_unix_dup2(value source, value target) {
    return ml_unix_result(dup2(ML_C_INT(source), ML_C_INT(target)));
}

static value unix_change_flag(value descriptor, int get, int set, int flag, value wanted) {
    int flags = fcntl(ML_C_INT(descriptor), get);
    if (flags >= 0)
        flags = fcntl(ML_C_INT(descriptor), set, wanted == ML_TRUE ? flags | flag : flags & ~flag);
    return ml_unix_result(flags);
}

value ml_unix_set_nonblock(value descriptor, value wanted) {
    return unix_change_flag(descriptor, F_GETFL, F_SETFL, O_NONBLOCK, wanted);
}

value ml_unix_set_cloexec(value descriptor, value wanted) {
    return unix_change_flag(descriptor, F_GETFD, F_SETFD, FD_CLOEXEC, wanted);
}

value ml_unix_pipe(value unit) {
    int ends[2];
    (void)unit;
    return pipe(ends) < 0 ? ml_unix_result(-1) : ml_pair(ML_INT(ends[0]), ML_INT(ends[1]));
}

value ml_unix_isatty(value descriptor) {
    return ML_BOOL(isatty(ML_C_INT(descriptor)));
}

/* The array holds a descriptor and then 0, 1 or 2 for input, output or an exceptional condition,
 * and so on. Each second number becomes whether that is ready. */
value ml_unix_select(value requests, value timeout) {
    static const short wanted[] = {POLLIN, POLLOUT, POLLPRI};
    static const short ready[] = {POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI};
    size_t count = ML_SIZE(requests) / 2;
    ml_buffer own = {0};
    struct pollfd *polls = (void *)ml_buffer_room(&own, count * sizeof *polls);
    for (size_t i = 0; i < count; i++)
        polls[i] = (struct pollfd){ML_C_INT(ML_FIELD(requests, 2 * i)),
                                   wanted[ML_UNTAG(ML_FIELD(requests, 2 * i + 1))], 0};
    double seconds = ML_FLOAT(timeout), milliseconds = seconds * 1000 + 0.999;
    ml_block_keeping(&requests, 1);
    value result = ml_unix_result(ml_unblocked(
        poll(polls, count, seconds >= 0 && milliseconds < INT_MAX ? (int)milliseconds : -1)));
    for (size_t i = 0; i < count; i++) {
        value *answer = &ML_FIELD(requests, 2 * i + 1);
        *answer = ML_BOOL(polls[i].revents & ready[ML_UNTAG(*answer)]);
        if (polls[i].revents & POLLNVAL)
            result = ML_INT(-EBADF);
    }
    free(polls);
    return result;
}

/* Files. A `file` is a path or a descriptor. */

#ifdef __APPLE__
#define UNIX_TIME(status, kind) ((status).st_##kind##timespec)
#else
#define UNIX_TIME(status, kind) ((status).st_##kind##tim)
#endif

static value unix_timestamp(struct timespec time) {
    return ml_box_float((double)time.tv_sec + (double)time.tv_nsec / 1e9);
}

value ml_unix_stat(value file, value follow) {
    struct stat status;
    int result = ML_IS_INT(file)     ? fstat(ML_C_INT(file), &status)
                 : follow == ML_TRUE ? stat(ML_TEXT(file), &status)
                                     : lstat(ML_TEXT(file), &status);
    if (result < 0)
        return ml_unix_result(result);
    size_t kind = sizeof unix_file_kinds / sizeof *unix_file_kinds - 1;
    while (kind > 0 && unix_file_kinds[kind] != (status.st_mode & S_IFMT))
        kind--;
    const value fields[] = {ML_INT(status.st_dev),
                            ML_INT(status.st_ino),
                            ML_INT(kind),
                            ML_INT(status.st_mode & 07777),
                            ML_INT(status.st_nlink),
                            ML_INT(status.st_uid),
                            ML_INT(status.st_gid),
                            ML_INT(status.st_rdev),
                            ml_box_integer(&ml_int64_operations, status.st_size),
                            unix_timestamp(UNIX_TIME(status, a)),
                            unix_timestamp(UNIX_TIME(status, m)),
                            unix_timestamp(UNIX_TIME(status, c))};
    return ml_copy_words(fields, sizeof fields, 0);
}

value ml_unix_truncate(value file, int64_t length) {
    return ml_unix_result(ML_IS_INT(file) ? ftruncate(ML_C_INT(file), length)
                                          : truncate(ML_TEXT(file), length));
}

value ml_unix_chmod(value file, value permissions) {
    mode_t mode = (mode_t)ML_UNTAG(permissions);
    return ml_unix_result(ML_IS_INT(file) ? fchmod(ML_C_INT(file), mode)
                                          : chmod(ML_TEXT(file), mode));
}

value ml_unix_chown(value file, value owner, value group) {
    uid_t user_id = (uid_t)ML_UNTAG(owner);
    gid_t group_id = (gid_t)ML_UNTAG(group);
    return ml_unix_result(ML_IS_INT(file) ? fchown(ML_C_INT(file), user_id, group_id)
                                          : chown(ML_TEXT(file), user_id, group_id));
}

value ml_unix_utimes(value path, double accessed, double modified) {
    struct timespec times[2];
    times[0] = ml_unix_timespec(accessed);
    times[1] = ml_unix_timespec(modified);
    return ml_unix_result(
        utimensat(AT_FDCWD, ML_TEXT(path), accessed == 0 && modified == 0 ? NULL : times, 0));
}

value ml_unix_umask(value mask) {
    return ML_INT(umask((mode_t)ML_UNTAG(mask)));
}

value ml_unix_access(value path, value permissions) {
    return ml_unix_result(access(ML_TEXT(path), ml_flags_of_list(permissions, unix_permissions)));
}

value ml_unix_unlink(value path) {
    return ml_unix_result(unlink(ML_TEXT(path)));
}

value ml_unix_rename(value source, value target) {
    return ml_unix_result(rename(ML_TEXT(source), ML_TEXT(target)));
}

value ml_unix_link(value source, value target, value follow) {
    return ml_unix_result(linkat(AT_FDCWD, ML_TEXT(source), AT_FDCWD, ML_TEXT(target),
                                 follow == ML_TRUE ? AT_SYMLINK_FOLLOW : 0));
}

value ml_unix_symlink(value source, value target) {
    return ml_unix_result(symlink(ML_TEXT(source), ML_TEXT(target)));
}

value ml_unix_mkfifo(value path, value permissions) {
    return ml_unix_result(mkfifo(ML_TEXT(path), (mode_t)ML_UNTAG(permissions)));
}

value ml_unix_readlink(value path) {
    char target[PATH_MAX];
    ssize_t length = readlink(ML_TEXT(path), target, sizeof target);
    return length < 0 ? ml_unix_result(length) : ml_copy_bytes(target, (size_t)length);
}

value ml_unix_realpath(value path) {
    char resolved[PATH_MAX];
    return realpath(ML_TEXT(path), resolved) ? ml_copy_string(resolved) : ml_unix_result(-1);
}

/* Directories. */

value ml_unix_mkdir(value path, value permissions) {
    return ml_unix_result(mkdir(ML_TEXT(path), (mode_t)ML_UNTAG(permissions)));
}

value ml_unix_rmdir(value path) {
    return ml_unix_result(rmdir(ML_TEXT(path)));
}

value ml_unix_chdir(value path) {
    return ml_unix_result(chdir(ML_TEXT(path)));
}

/* A handle is an abstract block that holds a DIR, or NULL once it is closed. Stubs read it too. */
#define UNIX_DIRECTORY(handle) ((DIR *)ML_FIELD(handle, 0))

value ml_unix_opendir(value path) {
    value directory = (value)opendir(ML_TEXT(path));
    return directory == 0 ? ml_unix_result(-1)
                          : ml_copy_words(&directory, sizeof directory, ML_ABSTRACT_TAG);
}

value ml_unix_readdir(value handle) {
    if (UNIX_DIRECTORY(handle) == NULL)
        return ML_INT(-EBADF);
    const struct dirent *entry = readdir(UNIX_DIRECTORY(handle));
    return entry == NULL ? ML_UNIT : ml_some(ml_copy_string(entry->d_name));
}

value ml_unix_rewinddir(value handle) {
    if (UNIX_DIRECTORY(handle) == NULL)
        return ML_INT(-EBADF);
    rewinddir(UNIX_DIRECTORY(handle));
    return ML_UNIT;
}

value ml_unix_closedir(value handle) {
    DIR *directory = UNIX_DIRECTORY(handle);
    ML_FIELD(handle, 0) = 0;
    return directory == NULL ? ML_INT(-EBADF) : ml_unix_result(closedir(directory));
}
