/* The members of an archive that `ar` has made, in the format of GNU or of BSD. */
#ifndef MLCC_DRIVER_OCAML_ARCHIVE_H
#define MLCC_DRIVER_OCAML_ARCHIVE_H

#include "support/text.h"

typedef struct {
    const char *name;
    Text bytes;
} Member;

typedef VECTOR(Member) MemberList;

/* Those before the first that is damaged. */
MemberList archive_members(Text archive);

#endif
