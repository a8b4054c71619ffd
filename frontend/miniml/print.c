/* Printing terms from a table of forms, with an explicit stack. */
#include "frontend/miniml/print.h"

#include <inttypes.h>

#include "frontend/miniml/type.h"
#include "support/diagnostic.h"

/* How tightly a form binds. The letters are those of the patterns below. */
typedef enum { OPEN = 'a', SUM = 'b', APPLICATION = 'c', ATOM = 'd' } Tightness;

/* In a pattern, `%1c` is part 1 in a place that needs the tightness `c`, and `$1` is the name that
 * part 1 binds. `#` is the label, `^` the star of a value, and `&` the rest of a list. */
typedef struct {
    Tightness tightness;
    const char *pattern;
} Form;

/* What a term inherits from those around it. */
typedef struct {
    bool z_is_bound, s_is_bound; /* then zero and successor need their long names */
    bool is_starred;
} Surroundings;

typedef struct {
    const Term *term;
    const char *pattern; /* what is left of it */
    int first_part;      /* the part that `%0` and `$0` mean; it moves along a letrec */
    Surroundings surroundings;
} Item;

typedef struct {
    Text *out;
    const TermStyle *style;
    VECTOR(Item) items;
    size_t limit;
    bool is_cut;
    const Name *z, *s;
} Printer;

static const Form arithmetic_forms[] = {
    [OPERATOR_ADD] = {SUM, "%0b + %1c"},
    [OPERATOR_SUBTRACT] = {SUM, "%0b - %1c"},
    [OPERATOR_DIFFERENCE] = {APPLICATION, "-(%0a, %1a)"},
};

static Form form_of(const Term *term, Surroundings around) {
    switch (term->kind) {
    case TERM_VARIABLE: return (Form){ATOM, "#"};
    case TERM_ZERO: return (Form){ATOM, around.z_is_bound ? "zero^" : "z^"};
    case TERM_SUCCESSOR: return (Form){APPLICATION, around.s_is_bound ? "suc^ %0d" : "s^ %0d"};
    case TERM_PLUS: return (Form){SUM, "%0b ⊕ %1c"};
    case TERM_CASE_NAT: return (Form){OPEN, "case %0a of z ⇒ %1b | s $2 ⇒ %2a"};
    case TERM_INTEGER: return (Form){term->label.integer < 0 ? OPEN : ATOM, "#^"};
    case TERM_ARITHMETIC: return arithmetic_forms[term->label.operation];
    case TERM_IS_ZERO: return (Form){ATOM, "zero?(%0a)"};
    case TERM_BOOLEAN: return (Form){ATOM, term->label.truth ? "true^" : "false^"};
    case TERM_IF: return (Form){OPEN, "if %0a then %1a else %2a"};
    case TERM_PAIR: return (Form){ATOM, "⟨%0a, %1a⟩^"};
    case TERM_FIRST: return (Form){APPLICATION, "fst %0d"};
    case TERM_SECOND: return (Form){APPLICATION, "snd %0d"};
    case TERM_LEFT: return (Form){APPLICATION, "inl^ %0d"};
    case TERM_RIGHT: return (Form){APPLICATION, "inr^ %0d"};
    case TERM_CASE_SUM: return (Form){OPEN, "case %0a of inl $1 ⇒ %1b | inr $2 ⇒ %2a"};
    case TERM_LAMBDA: return (Form){OPEN, "λ^$0#. %0a"};
    case TERM_APPLY: return (Form){APPLICATION, "%0c %1d"};
    case TERM_LET_VALUE: return (Form){OPEN, "let $1 = %0a in %1a"};
    case TERM_LET_NAME: return (Form){OPEN, "let name $1 = %0a in %1a"};
    case TERM_FIX: return (Form){OPEN, "fix $0#. %0a"};
    case TERM_LETREC: return (Form){OPEN, "letrec &"};
    case TERM_BEGIN: return (Form){ATOM, "begin %0a&"};
    case TERM_SET: return (Form){OPEN, "set %0d = %1a"};
    case TERM_LOCATION: return (Form){ATOM, "loc(#)"};
    case TERM_CLOSURE: return (Form){ATOM, "⟨%0a, #⟩"};
    case TERM_VALUE: break;
    }
    UNREACHABLE();
}

static void print_label(Printer *printer, const Term *term) {
    const TermStyle *style = printer->style;
    if (term->kind == TERM_VARIABLE)
        text_add(printer->out, term->label.name->text);
    else if (term->kind == TERM_INTEGER || term->kind == TERM_LOCATION)
        text_printf(printer->out, "%" PRId64, term->label.integer);
    else if (term->kind == TERM_CLOSURE)
        text_add(printer->out,
                 style->show_environment == NULL ? ELLIPSIS : style->show_environment(term, style));
    else if (term->label.annotation != NULL)
        text_printf(printer->out, ":%s", mini_type_show(term->label.annotation, &(Table){0}));
}

static bool is_out_of_room(Printer *printer) {
    int room = printer->style->room;
    if (room == 0 || (printer->out->length < printer->limit && printer->items.count < room / 4))
        return false;
    printer->is_cut = true;
    return true;
}

static void push_text(Printer *printer, const char *text) {
    PUSH(printer->items, (Item){.pattern = text});
}

static void begin_term(Printer *printer, const Term *term, Surroundings around, Tightness needed) {
    if (term == printer->style->marked) {
        text_add(printer->out, MARK_OPEN);
        push_text(printer, MARK_CLOSE);
        printer->limit = printer->out->length + (size_t)printer->style->room;
    } else if (term->count > 0 && is_out_of_room(printer)) {
        text_add(printer->out, ELLIPSIS);
        return;
    }
    around.is_starred &= term->is_eager_value;
    while (term->kind == TERM_VALUE) {
        around.is_starred = printer->style->stars;
        term = term_part(term, 0);
    }
    around.z_is_bound |= name_set_has(term->free, printer->z);
    around.s_is_bound |= name_set_has(term->free, printer->s);
    Form form = form_of(term, around);
    if (form.tightness < needed) {
        text_add(printer->out, "(");
        push_text(printer, ")");
    }
    PUSH(printer->items, (Item){term, form.pattern, .surroundings = around});
}

static Surroundings under_binder(const Printer *printer, Surroundings around, const Name *binder) {
    around.z_is_bound |= binder == printer->z;
    around.s_is_bound |= binder == printer->s;
    around.is_starred &= binder == NULL;
    return around;
}

static void continue_begin(Printer *printer, Item *item) {
    if (item->term->count == 1) {
        item->pattern = " end";
    } else if (is_out_of_room(printer)) {
        item->pattern = "; " ELLIPSIS " end";
    } else {
        item->term = term_part(item->term, 1);
        item->pattern = "; %0a&";
    }
}

static void continue_letrec(Printer *printer, Item *item) {
    const Term *letrec = item->term;
    int body = letrec->count - 1;
    for (int i = 0; item->first_part == 0 && i < body; i++)
        item->surroundings = under_binder(printer, item->surroundings, letrec->parts[i].binder);
    if (item->first_part == body) {
        item->pattern = " in %0a";
        return;
    }
    if (item->first_part > 0)
        text_add(printer->out, ", ");
    if (is_out_of_room(printer)) {
        item->first_part = body;
        item->pattern = ELLIPSIS "&";
        return;
    }
    Part function = letrec->parts[item->first_part++];
    Surroundings around = item->surroundings;
    item->pattern = "&";
    text_add(printer->out, function.binder->text);
    PUSH(printer->items, (Item){function.term, "($0) = %0a", .surroundings = around});
}

/* Prints one piece of the pattern of the innermost term. */
static void advance(Printer *printer) {
    Item *item = &LAST(printer->items);
    const char *pattern = item->pattern++;
    if (*pattern == '\0') {
        printer->items.count--;
    } else if (*pattern == '%') {
        item->pattern += 2;
        Part part = item->term->parts[item->first_part + pattern[1] - '0'];
        begin_term(printer, part.term, under_binder(printer, item->surroundings, part.binder),
                   (Tightness)pattern[2]);
    } else if (*pattern == '$') {
        item->pattern++;
        text_add(printer->out, item->term->parts[pattern[1] - '0'].binder->text);
    } else if (*pattern == '#') {
        print_label(printer, item->term);
    } else if (*pattern == '^') {
        text_add(printer->out, item->surroundings.is_starred ? "*" : "");
    } else if (*pattern == '&') {
        (item->term->kind == TERM_BEGIN ? continue_begin : continue_letrec)(printer, item);
    } else {
        text_add_char(printer->out, *pattern);
    }
}

bool term_print(Text *out, const Term *term, const TermStyle *style) {
    Printer printer = {out, style, .limit = out->length + (size_t)style->room, .z = name_of("z"),
                       .s = name_of("s")};
    begin_term(&printer, term, (Surroundings){0}, style->as_atom ? ATOM : OPEN);
    while (printer.items.count > 0)
        advance(&printer);
    return printer.is_cut;
}
