/* Writes Frames as C. The same program always gives the same text. */
#ifndef MLCC_BACKEND_BACKEND_H
#define MLCC_BACKEND_BACKEND_H

#include <stdbool.h>

#include "support/text.h"
#include "support/vector.h"

/* One translation unit. It includes "runtime/program.h" and nothing else. */
typedef struct {
    Text text;
    bool runs_once; /* holds only data and code that runs once, so optimising it is wasted time */
} CFile;

typedef VECTOR(CFile) CFileList;

typedef struct {
    bool line_marks; /* put #line in the C */
    bool is_library; /* define ml_startup in place of main */
    int max_files;   /* at least 1 */
} BackendOptions;

struct Frames;

CFileList backend_write(const struct Frames *frames, BackendOptions options);

#endif
