/* One pass measures each box and what follows each break, and a second writes the lines. */
#include "toplevel/layout.h"

#include <string.h>

#include "support/memory.h"

/* Those of OCaml's toplevel. */
enum { MARGIN = 78, MAX_INDENT = 68 };

typedef enum { PIECE_TEXT, PIECE_BREAK, PIECE_OPEN, PIECE_CLOSE } PieceKind;

typedef struct Piece {
    PieceKind kind;
    const char *text;
    BoxKind box;
    int indent;
    size_t start, width; /* on one line: of a box, or from a break to the next of its box */
} Piece;

void page_open(Page *page, BoxKind kind, int indent) {
    PUSH(*page, MAKE(Piece, PIECE_OPEN, .box = kind, .indent = indent));
}

void page_close(Page *page) {
    PUSH(*page, MAKE(Piece, .kind = PIECE_CLOSE));
}

void page_add(Page *page, const char *text) {
    PUSH(*page, MAKE(Piece, PIECE_TEXT, .text = text));
}

void page_break(Page *page, int indent) {
    PUSH(*page, MAKE(Piece, PIECE_BREAK, .indent = indent));
}

static void end_measure(Page *waiting, PieceKind kind, size_t position) {
    if (waiting->count > 0 && LAST(*waiting)->kind == kind) {
        Piece *piece = POP(*waiting);
        piece->width = position - piece->start;
    }
}

static void measure(const Page *page) {
    Page waiting = {0};
    size_t position = 0;
    EACH (Piece *, piece, *page) {
        piece->start = position;
        if (piece->kind == PIECE_BREAK || piece->kind == PIECE_CLOSE)
            end_measure(&waiting, PIECE_BREAK, position);
        if (piece->kind == PIECE_CLOSE)
            end_measure(&waiting, PIECE_OPEN, position);
        else if (piece->kind != PIECE_TEXT)
            PUSH(waiting, piece);
        position += piece->kind == PIECE_TEXT ? strlen(piece->text) : piece->kind == PIECE_BREAK;
    }
}

typedef struct {
    BoxKind kind;
    int indent; /* from the left edge */
    bool fits;
} Box;

typedef struct {
    Text text;
    int column, line_indent;
    VECTOR(Box) boxes;
} Writer;

static bool fits(const Writer *writer, const Piece *piece) {
    return (size_t)writer->column + piece->width < MARGIN;
}

/* A filled box also starts a line where that brings the text back to the left. */
static void write_break(Writer *writer, const Piece *piece) {
    Box box = LAST(writer->boxes);
    int indent = box.indent + piece->indent < MAX_INDENT ? box.indent + piece->indent : MAX_INDENT;
    if (box.fits ||
        (box.kind == BOX_FILLED && fits(writer, piece) && writer->line_indent <= indent)) {
        text_add_char(&writer->text, ' ');
        writer->column++;
        return;
    }
    text_add_char(&writer->text, '\n');
    text_add_spaces(&writer->text, indent);
    writer->column = writer->line_indent = indent;
}

const char *page_text(const Page *page) {
    Writer writer = {0};
    measure(page);
    EACH (const Piece *, piece, *page) {
        switch (piece->kind) {
        case PIECE_TEXT:
            text_add(&writer.text, piece->text);
            writer.column += (int)strlen(piece->text);
            break;
        case PIECE_BREAK: write_break(&writer, piece); break;
        case PIECE_OPEN:
            PUSH(writer.boxes, (Box){piece->box, writer.column + piece->indent,
                                     piece->box != BOX_LINES && fits(&writer, piece)});
            break;
        case PIECE_CLOSE: writer.boxes.count--; break;
        }
    }
    text_add_char(&writer.text, '\n');
    return text_string(&writer.text);
}
