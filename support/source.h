/* Source files and positions in them. */
#ifndef MLCC_SUPPORT_SOURCE_H
#define MLCC_SUPPORT_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

#include "support/vector.h"

enum { SOURCE_MAX_BYTES = 32 << 20 };

/* `# line "path"`, which a generator writes to say where the text after it came from. */
typedef struct {
    int start; /* of the next line */
    int line;
    const char *path;
} LineDirective;

typedef VECTOR(LineDirective) LineDirectiveList;

/* The reach of a [@warning] attribute. The sets have a bit for each Warning. */
typedef struct {
    int start, end;
    unsigned decided, enabled;
} WarningScope;

/* What a source says about its own diagnostics. The parser fills it in. */
typedef struct {
    LineDirectiveList line_directives;
    VECTOR(WarningScope) warning_scopes;
    IntList deriving_attributes; /* the start and the end of each [@@deriving] */
    bool has_derived_code;       /* so a preprocessor has acted on those */
} SourceNotes;

typedef struct Source Source;

/* A file that a preprocessor read. It is looked for only when a position in it is asked for. */
typedef struct {
    const char *path;
    bool was_sought;
    const Source *source; /* NULL if it is absent */
} OriginalFile;

/* A position as OCaml records it. The last two count bytes, from the start of the line and of the
 * text, and are -1 for what is nowhere. */
typedef struct {
    OriginalFile *file;
    int line, column, offset;
} OriginalPlace;

struct Source {
    const char *path; /* as the user wrote it */
    const char *text; /* ends in NUL */
    int length;
    IntList line_starts;
    SourceNotes *notes;
    IntList trailing_bytes; /* the offsets of those that do not start a character */
    bool is_library;        /* part of the standard library */
    bool is_quiet;          /* the user cannot change it, or OCaml has warned of it already */
    /* Empty, unless the source came as a syntax tree. Its text is then blank, and each offset is an
     * index here, so that spans keep their order, but only span_length knows their length. */
    VECTOR(OriginalPlace) places;
};

/* The bytes from `start` up to `end`. A zeroed span is nowhere. */
typedef struct {
    const Source *source;
    int start, end;
} Span;

typedef VECTOR(Span) SpanList;

typedef struct {
    const char *path;
    int line;        /* from 1 */
    int column;      /* from 1, in characters, as an editor counts */
    int byte_column; /* from 0, in bytes, as OCaml's Match_failure and __LOC__ count */
} Position;

/* Reads a file. One that cannot be read is an error that ends the process. */
Source *source_read(const char *path);

/* However the text was saved, the source has no byte-order mark, ends its lines in LF alone, and
 * is not in UTF-16. Other bytes stay as they are, because a string means its bytes. */
Source *source_of_text(const char *path, const char *text, size_t length);

/* The offset past a first line such as `#!/usr/bin/env ocaml`, which is for the shell. */
int source_code_start(const Source *source);

/* Makes the positions after a line directive follow it. False if it is not at the start of a line,
 * and so is none. */
bool source_take_line_directive(Span directive);

/* From the start of `first` to the end of `last`. */
Span span_join(Span first, Span last);

/* Where the span starts. */
Position span_position(Span span);

/* In bytes. */
int span_length(Span span);

/* The span in text that can be shown. For a syntax tree that is in the original file, and nowhere
 * if the file is absent or has no such place. */
Span span_in_text(Span span);

/* The path as a compiled program knows it. A file of the library is named without its folder, so
 * that the program does not depend on where mlcc lives. */
const char *span_short_path(Span span);

/* A line of a backtrace: `FUNCTION in file "PATH", line L, characters C-D`. */
const char *span_trace_line(const char *function, Span span);

#endif
