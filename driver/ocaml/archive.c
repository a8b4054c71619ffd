/* Reading an archive. Each member is a header of text, and then its bytes, padded to an even size.
 */
#include "driver/ocaml/archive.h"

#include <stdlib.h>
#include <string.h>

#include "support/memory.h"

enum { HEADER_BYTES = 60, NAME_BYTES = 16, SIZE_OFFSET = 48, SIZE_BYTES = 10 };

static const char archive_magic[] = "!<arch>\n";

static size_t number_in(const char *digits, size_t length) {
    return strtoul(memory_copy_string(digits, length), NULL, 10);
}

static const char *name_in(Text text, size_t start, const char *ends) {
    size_t end = start;
    while (end < text.length && strchr(ends, text.bytes[end]) == NULL)
        end++;
    return end > start ? memory_copy_string(text.bytes + start, end - start) : "";
}

/* A long name is in the member "//" under GNU, and precedes the member's bytes under BSD. */
static Member read_member(Text header, Text bytes, Text long_names) {
    if (header.bytes[0] == '/' && header.bytes[1] != ' ')
        return (Member){name_in(long_names, number_in(header.bytes + 1, NAME_BYTES - 1), "/\n"),
                        bytes};
    if (!text_starts_with(header.bytes, "#1/"))
        return (Member){name_in(text_slice(header, 0, NAME_BYTES), 0, "/ "), bytes};
    size_t length = number_in(header.bytes + strlen("#1/"), NAME_BYTES - strlen("#1/"));
    length = length < bytes.length ? length : bytes.length;
    return (Member){name_in(text_slice(bytes, 0, length), 0, ""),
                    text_slice(bytes, length, bytes.length)};
}

MemberList archive_members(Text archive) {
    MemberList members = {0};
    Text long_names = {0};
    size_t at = strlen(archive_magic);
    if (archive.length < at || memcmp(archive.bytes, archive_magic, at) != 0)
        return members;
    while (at + HEADER_BYTES <= archive.length) {
        Text header = text_slice(archive, at, at + HEADER_BYTES);
        size_t size = number_in(header.bytes + SIZE_OFFSET, SIZE_BYTES);
        at += HEADER_BYTES;
        if (size > archive.length - at)
            break;
        Text bytes = text_slice(archive, at, at + size);
        if (text_starts_with(header.bytes, "//"))
            long_names = bytes;
        else
            PUSH(members, read_member(header, bytes, long_names));
        at += size + size % 2;
    }
    return members;
}
