/* Cutting text into phrases and directives. */
#ifndef MLCC_TOPLEVEL_READER_H
#define MLCC_TOPLEVEL_READER_H

#include "frontend/parsetree/preprocess.h"

/* Text that is being typed. */
typedef struct {
    Text text;
    size_t start;    /* of what has not been taken */
    size_t searched; /* no phrase ends before this */
} PendingText;

void pending_add_line(PendingText *pending, const char *bytes, size_t length);

/* Takes the text up to the first `;;` that ends a phrase. False if there is none yet. */
bool pending_take_phrase(PendingText *pending, Text *phrase);

/* Takes all that is left. */
Text pending_take_rest(PendingText *pending);

/* Whether nothing but white space and whole comments is left. */
bool pending_is_blank(const PendingText *pending);

typedef enum { GIVEN_NOTHING, GIVEN_STRING, GIVEN_NUMBER, GIVEN_NAME } Given;

/* `#name operand` */
typedef struct {
    AstName name;
    Given kind;
    Span span; /* of the operand, or else of the name */
    union {
        const char *string;
        int64_t number;
        AstPath *path;
    };
} Directive;

/* A directive, or else a stretch of OCaml. */
typedef struct {
    const Directive *directive;
    Span span;
} Passage;

typedef VECTOR(Passage) PassageList;

/* A directive stands first, after a `;;` or after another directive. A lexical error is reported.
 */
PassageList reader_passages(const Source *source);

/* The items of a stretch of OCaml, with their positions in the whole source. */
ParsedFile reader_parse(Span span, Preprocessors preprocessors);

#endif
