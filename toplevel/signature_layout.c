/* The type checker prints an item on one line, and indents the items of a `sig` or an `object` on
 * lines of their own. This finds the boxes in that text from its brackets and its separators. */
#include "toplevel/signature_layout.h"

#include <string.h>

#include "support/memory.h"

/* The bytes from `start` up to `end`. */
typedef struct {
    const char *start, *end;
} Stretch;

static void add_stretch(Page *page, const char *start, const char *end) {
    page_add(page, memory_copy_string(start, (size_t)(end - start)));
}

/* The first separator that is outside every bracket, or NULL. */
static const char *find_outside(Stretch text, const char *separator) {
    size_t length = strlen(separator);
    int depth = 0, objects = 0;
    for (const char *at = text.start; at + length <= text.end; at++) {
        char before = at == text.start ? ' ' : at[-1];
        if (depth == 0 && objects == 0 && strncmp(at, separator, length) == 0)
            return at;
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth == 0)
            objects += (*at == '<' && at[1] == ' ') - (*at == '>' && before == ' ' && objects > 0);
    }
    return NULL;
}

static void add_type(Page *page, Stretch text);

/* The parts between the separators, each in a box. A bar starts its line; any other sign ends one.
 */
static void add_parts(Page *page, Stretch text, const char *separator, int bar_indent) {
    size_t length = strlen(separator);
    for (const char *at; (at = find_outside(text, separator)) != NULL; text.start = at + length) {
        add_type(page, (Stretch){text.start, at});
        if (strcmp(separator, " | ") == 0) {
            page_break(page, bar_indent);
            page_add(page, "| ");
        } else {
            add_stretch(page, at, at + length - 1);
            page_break(page, 0);
        }
    }
    add_type(page, text);
}

static void add_bracketed(Page *page, Stretch text) {
    int width = (int)strspn(text.start, "_") + 1;
    width += text.start[width - 1] == '[' && strchr("<>", text.start[width]) != NULL;
    width += text.start[width] == ' ';
    add_stretch(page, text.start, text.start + width);
    add_type(page, (Stretch){text.start + width, text.end - 1 - (text.end[-2] == ' ')});
    add_stretch(page, text.end - 1 - (text.end[-2] == ' '), text.end);
}

/* Splits at the loosest separator that the text has. */
static void add_type(Page *page, Stretch text) {
    static const char *const separators[] = {" | ", "; ", ", ", " : ", " -> ", " of ", " * ", " "};
    for (int i = 0; i < COUNT_OF(separators); i++) {
        if (find_outside(text, separators[i]) == NULL)
            continue;
        bool is_definition =
            strcmp(separators[i], " : ") == 0 || strcmp(separators[i], " of ") == 0;
        page_open(page, i == 0 ? BOX_ALL : BOX_FILLED, is_definition ? 2 : 0);
        add_parts(page, text, separators[i], -2);
        page_close(page);
        return;
    }
    if (text.end - text.start > (int)strlen("_[< ]") &&
        strchr("([{<", text.start[strspn(text.start, "_")]) != NULL &&
        strchr(")]}>", text.end[-1]) != NULL)
        add_bracketed(page, text);
    else
        add_stretch(page, text.start, text.end);
}

/* What follows the `=` of a type: `t = `, `private `, and then constructors, fields or a type. */
static void add_definition(Page *page, Stretch text) {
    const char *equals = find_outside(text, " = ");
    if (equals != NULL && find_outside((Stretch){text.start, equals}, " constraint ") == NULL) {
        page_break(page, 0);
        add_type(page, (Stretch){text.start, equals});
        page_add(page, " =");
        text.start = equals + strlen(" = ");
    }
    if (text_starts_with(text.start, "private ")) {
        page_add(page, " private");
        text.start += strlen("private ");
    }
    if (text.start[0] == '{' && text.end[-1] == '}') {
        page_add(page, " {");
        page_break(page, 0);
        add_parts(page, (Stretch){text.start + strlen("{ "), text.end - strlen(" }")}, "; ", 0);
        page_break(page, -2);
        page_add(page, "}");
    } else {
        page_break(page, find_outside(text, " | ") != NULL ? 2 : 0);
        add_parts(page, text, " | ", 0);
    }
}

/* Opens the box of an item and adds what precedes its `:` or `=`, and gives the rest. */
static Stretch open_item(Page *page, Stretch line) {
    static const char *const signs[] = {" : ", " = ", " += "};
    const char *head_end = line.end;
    for (int i = 0; i < COUNT_OF(signs); i++) {
        const char *at = find_outside((Stretch){line.start, head_end}, signs[i]);
        head_end = at != NULL ? at + strlen(signs[i]) - 1 : head_end;
    }
    bool is_type = text_starts_with(line.start, "type ") || text_starts_with(line.start, "and ");
    bool has_members =
        text_starts_with(line.start, "class ") || text_starts_with(line.start, "module ");
    page_open(page, is_type || has_members ? BOX_ALL : BOX_FILLED, 2);
    add_stretch(page, line.start, head_end);
    Stretch rest = {head_end + (head_end < line.end), line.end};
    if (rest.start == rest.end)
        return rest;
    if (is_type && head_end[-1] == '=' && !text_starts_with(rest.start, "object")) {
        add_definition(page, rest);
        return (Stretch){line.end, line.end};
    }
    if (line.start[0] == '-')
        page_add(page, " ");
    else
        page_break(page, 0);
    return rest;
}

/* The last `sig` or `object` of a line that ends with it, or with the self of that object. */
static const char *find_opening(Stretch line) {
    if (line.end[-1] == 'g')
        return line.end - strlen("sig");
    const char *at = line.end - strlen("object");
    while (at > line.start && !text_starts_with(at, "object"))
        at--;
    return at;
}

static void open_members(Page *page, Stretch text) {
    const char *opening = find_opening(text);
    bool is_after_space = opening > text.start && opening[-1] == ' ';
    bool is_after_arrow = is_after_space && opening[-2] == '>';
    if (is_after_arrow) {
        add_type(page, (Stretch){text.start, opening - strlen(" -> ")});
        page_add(page, " ->");
        page_break(page, text_starts_with(opening, "sig") ? 2 : 0);
    } else if (strstr(text.start, ") (") != NULL && strstr(text.start, ") (") < opening) {
        const char *parameter = strstr(text.start, ") (") + 1;
        add_stretch(page, text.start, parameter);
        page_break(page, 2);
        add_stretch(page, parameter + 1, opening);
    } else {
        add_stretch(page, text.start, opening);
    }
    page_open(page, BOX_ALL, 2);
    add_stretch(page, opening, text.end);
}

static bool is_closing(const char *line) {
    return text_starts_with(line, "end") && strchr(" )", line[strlen("end")]) != NULL;
}

void page_add_signature(Page *page, const char *lines) {
    StringList all = text_split(lines, '\n');
    page_open(page, BOX_LINES, 0);
    for (int i = 0; i + 1 < all.count; i++) {
        size_t indent = strspn(all.items[i], " "), next_indent = strspn(all.items[i + 1], " ");
        Stretch line = {all.items[i] + indent, all.items[i] + strlen(all.items[i])};
        if (is_closing(line.start)) {
            page_break(page, -2);
            page_add(page, "end");
            page_close(page);
            line.start += strlen("end");
        } else {
            if (i > 0)
                page_break(page, 0);
            line = open_item(page, line);
        }
        if (next_indent > indent ||
            (next_indent == indent && is_closing(all.items[i + 1] + indent))) {
            open_members(page, line);
        } else {
            add_type(page, line);
            page_close(page);
        }
    }
    page_close(page);
}
