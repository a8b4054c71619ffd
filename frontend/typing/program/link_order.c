/* The order in which the user's units run: that of the command line, except that a unit runs after
 * those whose values it uses. A unit that was found by its name runs before the first that names
 * it, if it can. */
#include "frontend/typing/environment/unit.h"

#include "support/diagnostic.h"

typedef struct {
    Table seen, placed;
    UnitList waiting; /* each needs the next */
    UnitList order;
} Linker;

static Span mention_span(const Unit *from, const Unit *to) {
    const Span *span = table_get(&from->mentioned, to);
    return span != NULL ? *span : (Span){0};
}

void units_report_cycle(UnitList chain, const Unit *first) {
    int start = 0;
    while (chain.items[start] != first)
        start++;
    Text cycle = {0};
    for (int i = start; i < chain.count; i++)
        text_printf(&cycle, "%s -> ", unit_name(chain.items[i])->text);
    diagnostic_begin_error(mention_span(LAST(chain), first), "these modules form a cycle: %s%s",
                           text_string(&cycle), unit_name(first)->text);
    for (int i = start; i + 1 < chain.count; i++)
        diagnostic_note(mention_span(chain.items[i], chain.items[i + 1]), "%s uses %s here",
                        unit_name(chain.items[i])->text, unit_name(chain.items[i + 1])->text);
    diagnostic_end_error();
}

static void place(Linker *linker, Unit *unit) {
    const void *state = table_get(&linker->placed, unit);
    if (state == &linker->waiting)
        units_report_cycle(linker->waiting, unit);
    if (state != NULL)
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

static void visit(Linker *linker, Unit *unit) {
    if (unit->typed.ident->is_library || table_get(&linker->seen, unit) != NULL)
        return;
    table_put(&linker->seen, unit, unit);
    EACH (TableEntry, entry, unit->mentioned.entries) {
        Unit *mentioned = (Unit *)entry.key;
        if (!mentioned->is_named || mentioned->typed.module == NULL)
            visit(linker, mentioned);
    }
    place(linker, unit);
}

UnitList units_sort(const Units *units) {
    Linker linker = {0};
    EACH (Unit *, unit, units->implemented)
        visit(&linker, unit);
    return linker.order;
}

TypedUnitList units_link_order(Units *units) {
    TypedUnitList order = {0};
    EACH (const Unit *, unit, units->sorted) {
        EACH (TableEntry, entry, unit->needed.entries) {
            const Unit *needed = entry.value;
            if (needed->typed.module == NULL)
                diagnostic_error(mention_span(unit, needed),
                                 "the module %s has the interface %s, but no implementation",
                                 unit_name(needed)->text, needed->interface_path);
        }
        PUSH(order, &unit->typed);
    }
    return order;
}
