/* OCaml's C interface: the colours of headers, for a block that a stub lays out in its own memory.
 * The collector does not use them, so every block of the heap is white. */
#ifndef ML_CAML_GC_H
#define ML_CAML_GC_H

#include "runtime/caml/mlvalues.h"

#define Caml_white 0
#define Caml_gray 0x100
#define Caml_blue 0x200
#define Caml_black 0x300

/* It leaves the colour out, since the runtime takes equal blocks to have equal headers. */
#define Make_header(size, tag, color) Caml_out_of_heap_header(size, tag)

#define Color_hd(header) ((color_t)(header)&Caml_black)
#define Color_hp(address) Color_hd(Hd_hp(address))
#define Color_val(block) Color_hd(Hd_val(block))

#endif
