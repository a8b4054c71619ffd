/* The primitives of Unix for users, groups and privileges. */
#include "runtime/primitives/unix/unix.h"

#include <grp.h>
#include <pwd.h>
#include <unistd.h>

value ml_unix_user(value key) {
    const struct passwd *user =
        ML_IS_INT(key) ? getpwuid((uid_t)ML_UNTAG(key)) : getpwnam(ML_TEXT(key));
    if (user == NULL)
        return ML_UNIT;
    const value fields[] = {ml_copy_string(user->pw_name),  ml_copy_string(user->pw_passwd),
                            ML_INT(user->pw_uid),           ML_INT(user->pw_gid),
                            ml_copy_string(user->pw_gecos), ml_copy_string(user->pw_dir),
                            ml_copy_string(user->pw_shell)};
    return ml_some(ml_copy_words(fields, sizeof fields, 0));
}

value ml_unix_group(value key) {
    const struct group *group =
        ML_IS_INT(key) ? getgrgid((gid_t)ML_UNTAG(key)) : getgrnam(ML_TEXT(key));
    if (group == NULL)
        return ML_UNIT;
    const value fields[] = {ml_copy_string(group->gr_name), ml_copy_string(group->gr_passwd),
                            ML_INT(group->gr_gid), ml_copy_strings(group->gr_mem)};
    return ml_some(ml_copy_words(fields, sizeof fields, 0));
}

value ml_unix_login(value unit) {
    (void)unit;
    const char *name = getlogin();
    return name == NULL ? ML_INT(-ENOENT) : ml_copy_string(name);
}

value ml_unix_groups(value unit) {
    (void)unit;
    int count = getgroups(0, NULL);
    gid_t *groups =
        (void *)ml_buffer_room(&ml_scratch, count < 0 ? 0 : (size_t)count * sizeof *groups);
    if (count < 0 || (count = getgroups(count, groups)) < 0)
        return ml_unix_result(count);
    value array = ml_alloc((size_t)count, 0);
    for (int i = 0; i < count; i++)
        ML_FIELD(array, i) = ML_INT(groups[i]);
    return array;
}

value ml_unix_set_user(value user) {
    return ml_unix_result(setuid((uid_t)ML_UNTAG(user)));
}

value ml_unix_set_group(value group) {
    return ml_unix_result(setgid((gid_t)ML_UNTAG(group)));
}

value ml_unix_set_groups(value array) {
    size_t count = ML_SIZE(array);
    gid_t *groups = (void *)ml_buffer_room(&ml_scratch, count * sizeof *groups);
    for (size_t i = 0; i < count; i++)
        groups[i] = (gid_t)ML_UNTAG(ML_FIELD(array, i));
    return ml_unix_result(setgroups(count, groups));
}

value ml_unix_join_groups(value user, value group) {
    return ml_unix_result(initgroups(ML_TEXT(user), (gid_t)ML_UNTAG(group)));
}

value ml_unix_chroot(value path) {
    return ml_unix_result(chroot(ML_TEXT(path)));
}
