/* Keeps the source positions of backtraces apart from the code.
 *
 * The code names a position by the address of a byte in an array that its C file defines. What each
 * byte stands for is in one table for the whole program, in the form that
 * runtime/control/backtrace.h gives. So an edit that only moves lines changes only that table. */
#include "backend/unit.h"

enum {
    MOST_INLINED_PLACES = 8,
    /* ISO C promises string literals of 4,095 bytes. */
    LONGEST_TITLE = 4000
};

static void add_number(Text *out, int signed_number) {
    unsigned number = (unsigned)signed_number;
    for (; number >= ML_PLACE_BASE; number /= ML_PLACE_BASE)
        text_add_char(out, (char)('a' + number % ML_PLACE_BASE));
    text_add_char(out, (char)('A' + number));
}

/* The number of the place's function and file among the titles, or -1 if those are too long. */
static int title_number(Linker *linker, const Place *place) {
    Text text = {0};
    text_add(&text, place->function->text);
    text_add(&text, " in file \"");
    text_add(&text, span_short_path(place->span));
    if (text.length > LONGEST_TITLE)
        return -1;
    return number_in(&linker->titles, name_of_bytes(text.bytes, text.length));
}

const char *unit_place(Unit *unit, const Place *place) {
    Text entry = {0};
    for (int i = 0; place != NULL && i < MOST_INLINED_PLACES; place = place->caller, i++) {
        int title = title_number(unit->linker, place);
        if (title < 0)
            continue;
        Position start = span_position(place->span);
        add_number(&entry, title);
        add_number(&entry, start.line);
        add_number(&entry, start.byte_column);
        add_number(&entry, span_length(place->span));
    }
    if (entry.length == 0)
        return "NULL";
    return text_format("places_%s + %d", unit->name,
                       number_in(&unit->places, name_of_bytes(entry.bytes, entry.length)));
}

void unit_define_places(const Unit *unit, Text *out) {
    if (unit->places.entries.count > 0)
        text_printf(out, "%schar places_%s[%d];\n",
                    unit->linker->options.max_files == 1 ? "static " : "", unit->name,
                    unit->places.entries.count);
}

/* Gives how many rows it has added. */
static int add_rows(Text *rows, const Unit *unit) {
    int count = 0;
    EACH (TableEntry, entry, unit->places.entries) {
        if (entry_index % ML_PLACES_PER_ROW == 0)
            text_add(rows, count++ > 0 ? "\",\n    \"" : "    \"");
        text_add(rows, ((const Name *)entry.key)->text);
        text_add_char(rows, ' ');
    }
    text_add(rows, "\",\n");
    return count;
}

void unit_write_places(Unit *home, UnitList units) {
    Text rows = {0}, files = {0}, *out = &home->code;
    int row_count = 0;
    EACH (const Unit *, unit, units) {
        if (unit->places.entries.count == 0)
            continue;
        if (unit != home)
            unit_declare(home, text_format("extern char places_%s[];", unit->name));
        text_printf(&files, "    {places_%s, %d, place_rows + %d},\n", unit->name,
                    unit->places.entries.count, row_count);
        row_count += add_rows(&rows, unit);
    }
    text_add(out, "\n/* The source positions, for backtraces. */\n"
                  "static const char *const place_titles[] = {\n");
    EACH (TableEntry, entry, home->linker->titles.entries) {
        text_add(out, "    ");
        c_add_string(out, ((const Name *)entry.key)->text);
        text_add(out, ",\n");
    }
    text_printf(out,
                "    NULL};\nstatic const char *const place_rows[] = {\n%s    NULL};\n"
                "static const ml_places place_files[] = {\n%s    {NULL, 0, place_rows}};\n",
                text_string(&rows), text_string(&files));
}
