/* The order in which the user's units run: that of the command line, except that a unit runs after
 * those whose values it uses. A unit that was found by its name runs before the first that names
 * it, if it can. */
#include "frontend/typing/program/units.h"
#include "support/diagnostic.h"

typedef struct {
    Table seen, placed;
    SourceUnitList waiting; /* each needs the next */
    SourceUnitList order;
} Linker;

static void place(Linker *linker, SourceUnit *unit) {
    const void *state = table_get(&linker->placed, unit);
    if (state == &linker->waiting)
        units_report_cycle(linker->waiting, unit);
    if (state != NULL || unit->supplied != NULL)
        return;
    table_put(&linker->placed, unit, &linker->waiting);
    PUSH(linker->waiting, unit);
    EACH (TableEntry, entry, unit->needed.entries)
        place(linker, entry.value);
    linker->waiting.count--;
    table_put(&linker->placed, unit, &linker->order);
    if (unit->typed.module != NULL)
        PUSH(linker->order, unit);
}

static void visit(Linker *linker, SourceUnit *unit) {
    if (unit->typed.ident->is_library || unit->supplied != NULL ||
        table_get(&linker->seen, unit) != NULL)
        return;
    table_put(&linker->seen, unit, unit);
    EACH (TableEntry, entry, unit->mentioned.entries) {
        SourceUnit *mentioned = (SourceUnit *)entry.key;
        if (!mentioned->is_named || mentioned->typed.module == NULL)
            visit(linker, mentioned);
    }
    place(linker, unit);
}

SourceUnitList units_sort(const Units *units) {
    Linker linker = {0};
    EACH (SourceUnit *, unit, units->implemented)
        visit(&linker, unit);
    return linker.order;
}

TypedUnitList units_link_order(Units *units) {
    TypedUnitList order = {0};
    EACH (const SourceUnit *, unit, units->sorted) {
        EACH (TableEntry, entry, unit->needed.entries) {
            const SourceUnit *needed = entry.value;
            if (needed->typed.module == NULL && needed->supplied == NULL)
                diagnostic_error(mention_span(unit, needed),
                                 "the module %s has the interface %s, but no implementation",
                                 unit_name(needed)->text, needed->interface_path);
        }
        PUSH(order, &unit->typed);
    }
    return order;
}
