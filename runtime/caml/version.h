/* OCaml's C interface: the version that it follows. Under --ocaml, mlcc defines the three parts. */
#ifndef ML_CAML_VERSION_H
#define ML_CAML_VERSION_H

#ifndef OCAML_VERSION_MAJOR
#define OCAML_VERSION_MAJOR 4
#define OCAML_VERSION_MINOR 13
#define OCAML_VERSION_PATCHLEVEL 1
#endif

#define ML_VERSION_QUOTE(major, minor, patch) #major "." #minor "." #patch
#define ML_VERSION_TEXT(major, minor, patch) ML_VERSION_QUOTE(major, minor, patch)

#define OCAML_VERSION \
    (OCAML_VERSION_MAJOR * 10000 + OCAML_VERSION_MINOR * 100 + OCAML_VERSION_PATCHLEVEL)
#define OCAML_VERSION_STRING \
    ML_VERSION_TEXT(OCAML_VERSION_MAJOR, OCAML_VERSION_MINOR, OCAML_VERSION_PATCHLEVEL)

#endif
