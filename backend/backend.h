/* Writes Frames as C. The same program always gives the same text. */
#ifndef MLCC_BACKEND_BACKEND_H
#define MLCC_BACKEND_BACKEND_H

#include <stdbool.h>

#include "support/text.h"
#include "support/vector.h"

/* How much of the C optimiser's time some code deserves. */
typedef enum {
    EFFORT_NONE,  /* data, and code that runs once */
    EFFORT_LIGHT, /* the code of a large program, unless a profile finds it hot */
    EFFORT_FULL
} Effort;

/* One translation unit. It includes "runtime/program.h" and nothing else. */
typedef struct {
    const char *name; /* a word of C that no other file has, and that an edit seldom changes */
    Text text;
    Effort effort;
    bool has_threads, has_domains; /* of the whole program */
} CFile;

/* The first has `main`. */
typedef VECTOR(CFile) CFileList;

typedef struct {
    bool line_marks; /* put #line in the C */
    bool is_library; /* define ml_startup in place of main */
    int max_files;   /* 1 for one file; any more is a rough bound */
} BackendOptions;

struct Frames;

CFileList backend_write(const struct Frames *frames, BackendOptions options);

#endif
