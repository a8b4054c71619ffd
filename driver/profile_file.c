/* Sums the sections of a profile, each of which one program wrote. */
#include "driver/profile_file.h"

#include "runtime/primitives/system/profile.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/path.h"

/* Gives the size of the section, or 0 if it is not sound. */
static size_t add_section(Profile *profile, const char *bytes, size_t length) {
    ml_profile_header header;
    size_t size = ml_profile_section(bytes, length, &header);
    if (size == 0)
        return 0;
    const char *legend = bytes + sizeof header;
    size_t count = (size_t)header.count, legend_bytes = (size_t)header.legend_bytes;
    const char *counts = memory_copy_string(legend + legend_bytes, count * sizeof(uint64_t));
    return profile_add(profile, memory_copy_string(legend, legend_bytes), (const void *)counts,
                       count)
               ? size
               : 0;
}

const Profile *profile_file_read(const char *path) {
    Text file = path_read(path);
    Profile *profile = NEW(Profile);
    size_t offset = 0;
    do {
        size_t size = add_section(profile, text_string(&file) + offset, file.length - offset);
        if (size == 0)
            diagnostic_fatal(EXIT_PROGRAM_ERROR,
                             "%s is damaged, or is no profile; remove it, and run a program that "
                             "was built with --profile-generate",
                             path);
        offset += size;
    } while (offset < file.length);
    return profile;
}
