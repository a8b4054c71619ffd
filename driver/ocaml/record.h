/* What the stand-in remembers of a compilation: the source, as the type checker saw it, and its
 * flags.
 *
 * The record is appended to the .o or the .cmi that OCaml has made, where no tool looks. So it goes
 * wherever the build system copies, archives, caches or installs that file, and is never stale. */
#ifndef MLCC_DRIVER_OCAML_RECORD_H
#define MLCC_DRIVER_OCAML_RECORD_H

#include "driver/ocaml/compiled.h"

typedef struct {
    const char *path;    /* as the compiler was given it */
    Text bytes;          /* text, or a marshalled syntax tree */
    StringList language; /* see OcamlCommand */
} RecordedFile;

typedef struct Record Record;
typedef VECTOR(const Record *) RecordList;

struct Record {
    const Name *name;
    /* Either may be NULL. The implementation of a pack is a module alias for each member. */
    const RecordedFile *interface, *implementation;
    bool lacks_interface; /* it has one, but that was compiled without a record */
    StringList folders;   /* where the compiler looked for the interfaces of other units */
    ImportList imports;   /* only of a pack's member, whose own .cmx is not linked */
    RecordList members;
};

/* A file that cannot be written is an error that ends the process. */
void record_append(const char *path, const Record *record);

/* The record that ends the bytes of a file, or NULL. */
const Record *record_read(Text file);

#endif
