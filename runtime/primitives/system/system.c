/* The primitives of Sys: the process, its environment and the file system. */
#include "runtime/primitives/posix.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "runtime/primitives/absent.h"
#include "runtime/primitives/blocking.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/system/channel.h"

enum { SYSTEM_PATH_BYTES = 4096 };

/* No file has a NUL in its name. */
static bool system_is_path(value path) {
    errno = ENOENT;
    return ml_is_c_string(path);
}

static value system_result(bool succeeded, value path) {
    return succeeded ? ML_UNIT : ml_sys_error_about(path);
}

value ml_system_exit(value code) {
    ml_flush_channels();
    exit((int)ML_UNTAG(code));
    return ML_UNIT; /* tcc does not know that exit never returns. */
}

value ml_system_arguments(value unit) {
    (void)unit;
    return ml_copy_strings(ml_argv);
}

/* The program's own name, or where the PATH has a file of that name. */
static value system_find_command(const char *name) {
    char path[SYSTEM_PATH_BYTES];
    struct stat status;
    const char *folders = strchr(name, '/') == NULL ? getenv("PATH") : NULL;
    while (folders != NULL) {
        int length = (int)strcspn(folders, ":");
        (void)snprintf(path, sizeof path, "%.*s%s%s", length, folders, length > 0 ? "/" : "", name);
        if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
            return ml_copy_string(path);
        folders = folders[length] == ':' ? folders + length + 1 : NULL;
    }
    return ml_copy_string(name);
}

/* Only Linux is asked. There an executable whose file has no name, as under mlcc --run, is still
 * reached through its process. */
value ml_system_executable(value unit) {
    (void)unit;
#ifdef __linux__
    char path[SYSTEM_PATH_BYTES];
    struct stat status;
    ssize_t length = readlink("/proc/self/exe", path, sizeof path);
    if (length > 0 && (size_t)length < sizeof path) {
        path[length] = '\0';
        if (stat(path, &status) != 0)
            (void)snprintf(path, sizeof path, "/proc/%ld/exe", (long)getpid());
        return ml_copy_string(path);
    }
#endif
    return system_find_command(ml_argv[0] ? ml_argv[0] : "");
}

value ml_system_getenv(value name) {
    const char *content = ml_is_c_string(name) ? getenv(ML_TEXT(name)) : NULL;
    return content ? ml_some(ml_copy_string(content)) : ML_UNIT;
}

value ml_system_command(value command) {
    errno = EINVAL;
    if (!ml_is_c_string(command))
        return ml_sys_error_about(command);
    ml_loan loan;
    const char *text = ml_lend_string(&loan, command);
    /* NOLINTNEXTLINE(cert-env33-c): running a shell is what Sys.command is for. */
    int status = (int)ml_end_loan(&loan, system(text));
    if (status == -1)
        return ml_sys_error_about(loan.string);
    return ML_INT(WIFEXITED(status) ? WEXITSTATUS(status) : 255);
}

double ml_system_time(value unit) {
    (void)unit;
    return (double)clock() / CLOCKS_PER_SEC;
}

/* The system is asked once. The clock and the process then tell the results apart, also after a
 * fork. */
value ml_system_entropy(value unit) {
    static uint64_t pool;
    (void)unit;
    int device = pool == 0 ? open("/dev/urandom", O_RDONLY | O_CLOEXEC) : -1;
    if (device >= 0) {
        if (read(device, &pool, sizeof pool) < 0)
            pool = (uintptr_t)&device;
        close(device);
    }
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    pool ^= pool >> 32 ^ (uint64_t)now.tv_nsec ^ (uint64_t)getpid() << 32;
    pool = (pool + 1) * 0x9e3779b97f4a7c15;
    return ML_INT(pool >> 34);
}

value ml_system_file_exists(value path) {
    struct stat status;
    return ML_BOOL(system_is_path(path) && stat(ML_TEXT(path), &status) == 0);
}

static value system_has_type(value path, mode_t type) {
    struct stat status;
    if (!system_is_path(path) || stat(ML_TEXT(path), &status) != 0)
        return ml_sys_error_about(path);
    return ML_BOOL((status.st_mode & S_IFMT) == type);
}

value ml_system_is_directory(value path) {
    return system_has_type(path, S_IFDIR);
}

value ml_system_is_regular_file(value path) {
    return system_has_type(path, S_IFREG);
}

value ml_system_remove(value path) {
    return system_result(system_is_path(path) && unlink(ML_TEXT(path)) == 0, path);
}

value ml_system_rename(value old_path, value new_path) {
    if (!system_is_path(old_path) || !system_is_path(new_path))
        return ml_sys_error_about(ml_is_c_string(old_path) ? new_path : old_path);
    return rename(ML_TEXT(old_path), ML_TEXT(new_path)) == 0 ? ML_UNIT : ml_sys_error();
}

value ml_system_chdir(value path) {
    return system_result(system_is_path(path) && chdir(ML_TEXT(path)) == 0, path);
}

value ml_system_mkdir(value path, value permissions) {
    return system_result(
        system_is_path(path) && mkdir(ML_TEXT(path), (mode_t)ML_UNTAG(permissions)) == 0, path);
}

value ml_system_rmdir(value path) {
    return system_result(system_is_path(path) && rmdir(ML_TEXT(path)) == 0, path);
}

value ml_system_getcwd(value unit) {
    (void)unit;
    for (size_t size = 256;; size *= 2) {
        if (getcwd(ml_buffer_room(&ml_scratch, size), size) != NULL)
            return ml_copy_string(ml_scratch.bytes);
        if (errno != ERANGE)
            return ml_sys_error();
    }
}

value ml_system_readdir(value path) {
    DIR *directory = system_is_path(path) ? opendir(ML_TEXT(path)) : NULL;
    if (directory == NULL)
        return ml_sys_error_about(path);
    for (const struct dirent *entry; (entry = readdir(directory)) != NULL;)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            ml_buffer_add_value(&ml_scratch, ml_copy_string(entry->d_name));
    closedir(directory);
    value names = ml_copy_words(ml_scratch.bytes, ml_scratch.length, 0);
    ml_buffer_clear(&ml_scratch);
    return names;
}
