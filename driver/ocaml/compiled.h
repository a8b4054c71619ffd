/* The files that OCaml's compilers write, as far as they say what a program is made of.
 *
 * Each reader gives NULL for a file that is absent, damaged or of another version. */
#ifndef MLCC_DRIVER_OCAML_COMPILED_H
#define MLCC_DRIVER_OCAML_COMPILED_H

#include "support/name.h"
#include "support/ocaml_version.h"
#include "support/table.h"
#include "support/text.h"

/* A unit that another one has read. The checksum is NULL if it was only named, as by an alias. */
typedef struct {
    const Name *name, *checksum;
} Import;

typedef VECTOR(Import) ImportList;

/* NULL if there is no import of that name. */
const Import *import_find(ImportList imports, const Name *name);

typedef struct CompiledFile CompiledFile;

typedef struct {
    const Name *name, *checksum;
    ImportList interfaces, implementations;
    bool is_always_linked, is_pack;
    CompiledFile *file;
} CompiledUnit;

typedef VECTOR(const CompiledUnit *) CompiledUnitList;

/* A .cmx, which has one unit, or a .cmxa. */
struct CompiledFile {
    const char *path;
    const OcamlToolchain *toolchain; /* that made it */
    bool is_archive;
    CompiledUnitList units;
    StringList c_objects, c_options; /* each for the shell */
    Table objects; /* from the name of a unit to its Text, once one is asked for */
};

CompiledFile *compiled_read(const char *path);

/* The unit's object code, from the .o or the .a beside its file. Empty if there is none. */
Text compiled_object(const CompiledUnit *unit);

/* A .cmi. The imports include the unit itself. */
typedef struct {
    const char *path;
    ImportList imports;
    Text bytes;
} CompiledInterface;

const CompiledInterface *compiled_read_interface(const char *path);

/* How a source was compiled, from the .cmt or .cmti that -bin-annot writes. OCaml 5 usually
 * compresses those, and then they are not read. */
typedef struct {
    StringList arguments; /* without the name of the tool */
    const char *source;   /* its path then */
    const Name *digest;   /* of its bytes */
} Annotations;

const Annotations *compiled_read_annotations(const char *path);

/* The unit's file with this suffix in a folder, by OCaml's rule for capitals, or NULL. */
const char *compiled_find(const char *folder, const Name *unit, const char *suffix);

#endif
