/* The file of a profile, which a program writes and the compiler reads.
 *
 * It has a section for each program that has run: a header, the program's legend, and its counts as
 * 64-bit numbers. The legend is text that says what is counted; see cps/profile/profile.h. */
#ifndef ML_PROFILE_H
#define ML_PROFILE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char magic[8];
    uint64_t legend_bytes, count;
    uint64_t checksum; /* of the legend and the counts */
} ml_profile_header;

/* The size of the section that `bytes` starts with, or 0 if there is no sound one. */
size_t ml_profile_section(const char *bytes, size_t length, ml_profile_header *header);

#endif
