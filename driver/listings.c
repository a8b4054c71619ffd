/* Turns the marked listings of the pipeline into JSON. */
#include "driver/listings.h"

#include "cps/representation/origins.h"
#include "support/json.h"
#include "support/memory.h"
#include "support/table.h"

enum { FORMAT_VERSION = 1 };

/* A span that some line came from. Many origins may have one span. */
typedef struct {
    int index;
    int last_line; /* that has named it */
} Expression;

typedef struct {
    Text out;
    OriginList origins;
    Table expressions;      /* from the Name of its JSON to an Expression */
    Expression **of_origin; /* NULL until it is needed */
    int line;               /* from 1, through all the listings */
} Lister;

static Expression *expression_of(Lister *lister, int origin) {
    if (lister->of_origin[origin] != NULL)
        return lister->of_origin[origin];
    Text members = {0};
    json_locate(&members, lister->origins.items[origin].span);
    const Name *key = name_of(text_string(&members));
    Expression *expression = table_get(&lister->expressions, key);
    if (expression == NULL) {
        expression = MAKE(Expression, .index = lister->expressions.entries.count);
        table_put(&lister->expressions, key, expression);
    }
    return lister->of_origin[origin] = expression;
}

static void add_expressions_of_line(Lister *lister, IntList marks) {
    const char *comma = "";
    EACH (int, origin, marks)
        for (; origin > ORIGIN_VAGUE; origin = lister->origins.items[origin].call) {
            Expression *expression = expression_of(lister, origin);
            if (expression->last_line == lister->line)
                continue;
            expression->last_line = lister->line;
            text_printf(&lister->out, "%s%d", comma, expression->index);
            comma = ",";
        }
}

static void add_listing(Lister *lister, const char *name, Text listing) {
    Text *out = &lister->out;
    StringList lines = text_split(text_string(&listing), '\n');
    lines.count--; /* nothing follows the last line break */
    text_printf(out, ",\n\"%s\":[", name);
    EACH (const char *, line, lines) {
        IntList marks = {0};
        lister->line++;
        text_add(out, line_index == 0 ? "\n{\"text\":" : ",\n{\"text\":");
        json_quote(out, origins_unmark(line, &marks));
        if (marks.count > 0) {
            text_add(out, ",\"from\":[");
            add_expressions_of_line(lister, marks);
            text_add_char(out, ']');
        }
        text_add_char(out, '}');
    }
    text_add_char(out, ']');
}

Text listings_json(const Core *program, const PipelineOptions *options) {
    Listings listings = pipeline_list(program, options);
    Lister lister = {.origins = listings.origins,
                     .of_origin = NEW_ARRAY(Expression *, listings.origins.count)};
    Text *out = &lister.out;
    text_printf(out, "{\"version\":%d,\n\"passes\":[", FORMAT_VERSION);
    StringList passes = pipeline_optional_passes();
    EACH (const char *, pass, passes)
        text_printf(out, "%s\"%s\"", pass_index == 0 ? "" : ",", pass);
    text_add_char(out, ']');
    add_listing(&lister, "cps", listings.cps);
    add_listing(&lister, "frames", listings.frames);
    add_listing(&lister, "c", listings.c);
    text_add(out, ",\n\"expressions\":[");
    EACH (TableEntry, entry, lister.expressions.entries)
        text_printf(out, "%s\n{%s}", entry_index == 0 ? "" : ",", ((const Name *)entry.key)->text);
    text_add(out, "]}\n");
    return *out;
}
