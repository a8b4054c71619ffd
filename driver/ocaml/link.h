/* The files of a link, and which of their units OCaml would link. */
#ifndef MLCC_DRIVER_OCAML_LINK_H
#define MLCC_DRIVER_OCAML_LINK_H

#include "driver/ocaml/compiled.h"

typedef struct LinkLine LinkLine;

/* Why mlcc cannot link a program, and what the user can do about it, which may be NULL. */
typedef struct {
    const char *cause, *remedy;
    bool is_expected; /* the program is a ppx rewriter, which is always OCaml's to link */
} Obstacle;

struct LinkLine {
    const char *ocamlopt;
    const char *library_folder;      /* OCaml's own */
    StringList folders;              /* where files are looked for, in order, before that one */
    bool links_all;                  /* -linkall */
    bool forgoes_plugins;            /* Dynlink is no obstacle, though every load will fail */
    VECTOR(CompiledFile *) files;    /* but for the libraries that come with OCaml */
    Table bundled;                   /* from the name of each unit of those, to it */
    const OcamlToolchain *toolchain; /* NULL before link_toolchain or the first file */
    /* Does not return. */
    void (*give_up)(const LinkLine *line, Obstacle obstacle);
    const void *context;
};

/* Adds a folder of -I, in which `+` stands for OCaml's library. */
void link_add_folder(LinkLine *line, const char *folder);

/* Adds a .cmx or a .cmxa. */
void link_add_file(LinkLine *line, const char *name);

/* Which OCaml this is. Asking may give up. */
const OcamlToolchain *link_toolchain(LinkLine *line);

/* The units that are linked, in order, if those named are wanted besides. As under OCaml, a member
 * of a library is linked only if something after it needs it. */
CompiledUnitList link_units(const LinkLine *line, NameList wanted);

/* Whether mlcc's library has a unit of OCaml's by this name. */
bool link_has_bundled(const Name *name);

/* What the C linker gets: the folders, and the C options and objects of the libraries if they are
 * wanted and of the command line. */
StringList link_c_items(const LinkLine *line, bool of_libraries, StringList options,
                        StringList objects);

#endif
