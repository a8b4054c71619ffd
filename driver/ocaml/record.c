/* The format of a record. It is a run of fields, each a decimal length, a colon and that many
 * bytes. A number is a field of digits, and a list is its count and then its items. After the
 * fields come their total length in 16 hexadecimal digits, and a mark that names the format's
 * version. */
#include "driver/ocaml/record.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/memory.h"

enum { LENGTH_DIGITS = 16, MAX_PACK_DEPTH = 64 };

static const char record_mark[] = "mlcc source 1\n";

/* Writing. */

static void put_bytes(Text *out, const char *bytes, size_t length) {
    text_printf(out, "%zu:", length);
    if (length > 0)
        text_add_bytes(out, bytes, length);
}

static void put_string(Text *out, const char *string) {
    put_bytes(out, string, strlen(string));
}

static void put_number(Text *out, int number) {
    put_string(out, text_format("%d", number));
}

static void put_strings(Text *out, StringList strings) {
    put_number(out, strings.count);
    EACH (const char *, string, strings)
        put_string(out, string);
}

static void put_file(Text *out, const RecordedFile *file) {
    put_number(out, file != NULL);
    if (file == NULL)
        return;
    put_string(out, file->path);
    put_bytes(out, file->bytes.bytes, file->bytes.length);
    put_strings(out, file->language);
}

static void put_record(Text *out, const Record *record) {
    put_string(out, record->name->text);
    put_file(out, record->interface);
    put_file(out, record->implementation);
    put_number(out, record->lacks_interface);
    put_strings(out, record->folders);
    put_number(out, record->imports.count);
    EACH (Import, import, record->imports) {
        const Name *checksum = import.checksum != NULL ? import.checksum : name_of("");
        put_string(out, import.name->text);
        put_bytes(out, checksum->text, (size_t)checksum->length);
    }
    put_number(out, record->members.count);
    EACH (const Record *, member, record->members)
        put_record(out, member);
}

void record_append(const char *path, const Record *record) {
    Text out = {0};
    put_record(&out, record);
    text_printf(&out, "%0*zx%s", LENGTH_DIGITS, out.length, record_mark);
    FILE *file = fopen(path, "ab");
    if (file == NULL || fwrite(out.bytes, 1, out.length, file) != out.length || fclose(file) != 0)
        diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot write %s: %s", path, strerror(errno));
}

/* Reading. After the first fault, every field is empty. */

typedef struct {
    Text rest;
    bool is_damaged;
} RecordReader;

static Text take_bytes(RecordReader *reader) {
    Text rest = reader->rest;
    size_t length = 0, at = 0;
    for (; at < rest.length && isdigit((unsigned char)rest.bytes[at]) && length <= rest.length;
         at++)
        length = 10 * length + (size_t)(rest.bytes[at] - '0');
    reader->is_damaged |= at == rest.length || rest.bytes[at++] != ':' || length > rest.length - at;
    if (reader->is_damaged)
        return text_slice(rest, 0, 0);
    reader->rest = text_slice(rest, at + length, rest.length);
    return text_slice(rest, at, at + length);
}

static const Name *take_name(RecordReader *reader) {
    Text bytes = take_bytes(reader);
    return name_of_bytes(bytes.bytes, bytes.length);
}

/* No count can exceed the bytes that are left. */
static size_t take_number(RecordReader *reader) {
    size_t number = strtoul(take_name(reader)->text, NULL, 10);
    reader->is_damaged |= number > reader->rest.length;
    return reader->is_damaged ? 0 : number;
}

static StringList take_strings(RecordReader *reader) {
    StringList strings = {0};
    for (size_t count = take_number(reader); count > 0; count--)
        PUSH(strings, take_name(reader)->text);
    return strings;
}

static const RecordedFile *take_file(RecordReader *reader) {
    if (take_number(reader) == 0)
        return NULL;
    RecordedFile *file = MAKE(RecordedFile, .path = take_name(reader)->text);
    file->bytes = take_bytes(reader);
    file->language = take_strings(reader);
    return file;
}

static const Record *take_record(RecordReader *reader, int depth) {
    reader->is_damaged |= depth > MAX_PACK_DEPTH;
    Record *record = MAKE(Record, .name = take_name(reader));
    record->interface = take_file(reader);
    record->implementation = take_file(reader);
    record->lacks_interface = take_number(reader) != 0;
    record->folders = take_strings(reader);
    for (size_t count = take_number(reader); count > 0; count--) {
        const Name *name = take_name(reader), *checksum = take_name(reader);
        PUSH(record->imports, (Import){name, checksum->length > 0 ? checksum : NULL});
    }
    for (size_t count = take_number(reader); count > 0; count--)
        PUSH(record->members, take_record(reader, depth + 1));
    return record;
}

const Record *record_read(Text file) {
    size_t mark = strlen(record_mark);
    if (file.length < mark + LENGTH_DIGITS ||
        memcmp(file.bytes + file.length - mark, record_mark, mark) != 0)
        return NULL;
    size_t end = file.length - mark - LENGTH_DIGITS;
    size_t length = strtoul(memory_copy_string(file.bytes + end, LENGTH_DIGITS), NULL, 16);
    if (length > end)
        return NULL;
    RecordReader reader = {text_slice(file, end - length, end), false};
    const Record *record = take_record(&reader, 0);
    return reader.is_damaged ? NULL : record;
}
