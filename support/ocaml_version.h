/* Which OCaml a program is written for, and what follows from that. The table is ocaml_version.def.
 */
#ifndef MLCC_SUPPORT_OCAML_VERSION_H
#define MLCC_SUPPORT_OCAML_VERSION_H

#include <stdbool.h>

#include "support/text.h"

/* In order of age. An unstated version behaves as the oldest, but may use later names. */
typedef enum {
    OCAML_UNSTATED,
#define VERSION(name, major, minor, patch) OCAML_##name,
#include "support/ocaml_version.def"
} OcamlVersion;

typedef enum {
#define FEATURE(name, first, text) FEATURE_##name,
#include "support/ocaml_version.def"
} Feature;

typedef struct {
    int major, minor, patch;
} Release;

bool ocaml_has(OcamlVersion version, Feature feature);

/* As in "an atomic field needs OCaml 5.4: use --ocaml=5.4". */
const char *ocaml_feature_need(Feature feature);

Release ocaml_release(OcamlVersion version);

/* As --ocaml spells it: "5.3". */
const char *ocaml_version_name(OcamlVersion version);

/* Those of all the versions, from OCAML_4_13 on. */
StringList ocaml_version_names(void);

/* OCAML_UNSTATED if no version has that name. */
OcamlVersion ocaml_version_named(const char *name);

/* An installed OCaml that mlcc can stand in for. */
typedef struct {
    const char *name;
    int magic;
    OcamlVersion version;
    bool has_later_names;
    int local_roots_offset; /* for runtime/caml/state5.c; 0 if that file's own fits */
} OcamlToolchain;

/* By the number that ends the magic words of its files. NULL if there is none. */
const OcamlToolchain *ocaml_toolchain(int magic);

/* As in "4.13, 4.14 or 5.0". */
const char *ocaml_toolchain_names(void);

#endif
