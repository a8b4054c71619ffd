/* The compiler reads marshalled data without the interpreter, and refuses what has another shape.
 */
#include <stdio.h>

#include "frontend/parsetree/marshalled.h"
#include "support/memory.h"

static int count;

#define EXPECT(condition) printf("%sok %d - %s\n", (condition) ? "" : "not ", ++count, #condition)

/* Adds a header that announces sharing, and the codes of one value. */
#define ADD(text, codes) add(text, codes, sizeof(codes) - 1)

static void add(Text *text, const char *codes, size_t length) {
    char header[20] = {'\x84', '\x95', '\xA6', '\xBE', [7] = (char)length, [11] = 1};
    text_add_bytes(text, header, sizeof header);
    text_add_bytes(text, codes, length);
}

int main(void) {
    memory_start();
    Text bytes = {0};
    ADD(&bytes, "\xC0\x22hi\xA0\x41\xA0\x42\x40\x90\x47\x83"); /* "hi", [1; 2], Some 7, an atom */
    ADD(&bytes, "\xA0\x41\xA0\x42\xA0\x43\x04\x02");           /* 1 :: a cycle of 2 and 3 */
    ADD(&bytes, "\xA0\x41");                                   /* a pair that lacks a field */

    size_t offset = 0;
    value tuple = marshalled_read(bytes, &offset), content = 0;
    ValueList items = {0};
    int64_t number = 0;
    EXPECT(marshalled_size(tuple) == 4 && marshalled_field(tuple, 4) == 0);
    EXPECT(marshalled_string(marshalled_field(tuple, 0)) == name_of("hi"));
    EXPECT(marshalled_list(marshalled_field(tuple, 1), &items) && items.count == 2);
    EXPECT(marshalled_option(marshalled_field(tuple, 2), &content));
    EXPECT(marshalled_int(content, &number) && number == 7);
    EXPECT(marshalled_tag(marshalled_field(tuple, 3)) == 3);
    EXPECT(marshalled_field(marshalled_field(tuple, 0), 0) == 0);
    EXPECT(!marshalled_list(tuple, &items) && !marshalled_option(tuple, &content));
    EXPECT(marshalled_string(0) == NULL && !marshalled_int(0, &number) && marshalled_tag(0) < 0);

    value cycle = marshalled_read(bytes, &offset);
    EXPECT(cycle != 0 && !marshalled_list(cycle, &items));
    EXPECT(marshalled_read(bytes, &offset) == 0);
    EXPECT(offset == bytes.length && marshalled_read(bytes, &offset) == 0);

    offset = 0;
    bytes.length = 25;
    EXPECT(!marshalled_skip(bytes, &offset) && offset == 0);
    printf("1..%d\n", count);
}
