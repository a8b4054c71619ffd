/* Reads the file of --profile-use. */
#ifndef MLCC_DRIVER_PROFILE_FILE_H
#define MLCC_DRIVER_PROFILE_FILE_H

#include "cps/profile/profile.h"

/* A file that is damaged, or is no profile, is an error that ends the process. */
const Profile *profile_file_read(const char *path);

#endif
