/* OCaml's C interface: the types of values, and the macros that read them.
 *
 * The headers of this folder follow the chapter "Interfacing C with OCaml" of OCaml's manual, so a
 * stub written for OCaml builds unchanged. */
#ifndef ML_CAML_MLVALUES_H
#define ML_CAML_MLVALUES_H

#include "runtime/caml/basics.h"

ML_BEGIN_C

typedef uintptr_t mlsize_t;
typedef uintptr_t header_t;
typedef unsigned int tag_t;
typedef uintptr_t color_t;
typedef uintptr_t mark_t;

/* The runtime reads a float as a word, and --emit=c puts it in one file with the stubs. A number is
 * aligned only as a word is. */
#ifdef __GNUC__
typedef double __attribute__((may_alias, aligned(sizeof(value)))) ml_caml_double;
typedef int64_t __attribute__((may_alias, aligned(sizeof(value)))) ml_caml_int64;
#else
typedef double ml_caml_double;
typedef int64_t ml_caml_int64;
#endif

/* Immediate values. */

#define Is_long(any) ML_IS_INT(any)
#define Is_block(any) (!ML_IS_INT(any))

#define Val_long(number) ML_INT(number)
#define Val_int(number) ML_INT(number)
#define Long_val(integer) ML_UNTAG(integer)
#define Int_val(integer) ((int)ML_UNTAG(integer))
#define Unsigned_long_val(integer) ((uintnat)(integer) >> 1)
#define Unsigned_int_val(integer) ((unsigned)Unsigned_long_val(integer))
#define Max_long ML_MAX_INT
#define Min_long ML_MIN_INT

#define Val_bool(condition) ML_INT((condition) != 0)
#define Bool_val(truth) Int_val(truth)
#define Val_not(truth) (ML_TRUE + ML_FALSE - (truth))
#define Val_false ML_FALSE
#define Val_true ML_TRUE
#define Val_unit ML_UNIT
#define Val_emptylist ML_INT(0)
#define Val_none ML_INT(0)

/* The result of a callback that has raised. It is no value, and must not be kept in a root. */

#define Make_exception_result(exception) ((exception) | 2)
#define Is_exception_result(result) (((result)&3) == 2)
#define Extract_exception(result) ((result) & ~(value)3)

/* Blocks. */

#define Tag_cons 0
#define Tag_some 0
#define Lazy_tag ML_LAZY_TAG
#define Closure_tag ML_CLOSURE_TAG
#define Object_tag ML_OBJECT_TAG
#define Infix_tag ML_CONTINUATION_TAG /* no closure is inside another: this is a continuation */
#define Forward_tag ML_FORWARD_TAG
#define No_scan_tag ML_ABSTRACT_TAG
#define Abstract_tag ML_ABSTRACT_TAG
#define String_tag ML_STRING_TAG
#define Double_tag ML_FLOAT_TAG
#define Double_array_tag ML_FLOAT_ARRAY_TAG
#define Custom_tag ML_CUSTOM_TAG

#define Num_tags 256

/* A size is in words (W) or bytes (B), and leaves out the header (o) or counts it (h). */

#define Max_wosize ((intnat)ML_MAX_SIZE)
#define Bsize_wsize(words) ((words) * sizeof(value))
#define Wsize_bsize(bytes) ((bytes) / sizeof(value))
#define Whsize_wosize(words) ((words) + 1)
#define Wosize_whsize(words) ((words)-1)
#define Wosize_bhsize(bytes) Wosize_whsize(Wsize_bsize(bytes))
#define Bhsize_wosize(words) Bsize_wsize(Whsize_wosize(words))
#define Bhsize_bosize(bytes) ((bytes) + sizeof(header_t))

/* A block is given as a value (val), or as the address of its first field (op), of its first byte
 * (bp) or of its header (hp). `hd` is the header itself. */

#define Op_val(block) ((value *)(block))
#define Bp_val(block) ((char *)(block))
#define Hp_val(block) ((header_t *)(block)-1)
#define Hp_op Hp_val
#define Hp_bp Hp_val
#define Val_op(fields) ((value)(fields))
#define Val_bp Val_op
#define Val_hp(address) ((value)((header_t *)(address) + 1))
#define Op_hp(address) Op_val(Val_hp(address))
#define Bp_hp(address) Bp_val(Val_hp(address))

#define Hd_hp(address) (*(header_t *)(address))
#define Hd_val(block) Hd_hp(Hp_val(block))
#define Hd_op Hd_val
#define Hd_bp Hd_val
#define Tag_hd(header) ((tag_t)((header)&255))
#define Tag_hp(address) (*(unsigned char *)(address))
#define Tag_val(block) Tag_hp(Hp_val(block))

#define Wosize_hd(header) ((mlsize_t)(header) >> 10)
#define Wosize_hp(address) Wosize_hd(Hd_hp(address))
#define Wosize_val(block) ML_SIZE(block)
#define Wosize_op Wosize_val
#define Wosize_bp Wosize_val
#define Whsize_hd(header) Whsize_wosize(Wosize_hd(header))
#define Whsize_hp(address) Whsize_hd(Hd_hp(address))
#define Whsize_val(block) Whsize_hd(Hd_val(block))
#define Whsize_bp Whsize_val
#define Bosize_hd(header) Bsize_wsize(Wosize_hd(header))
#define Bosize_val(block) Bosize_hd(Hd_val(block))
#define Bosize_op Bosize_val
#define Bosize_bp Bosize_val
#define Bhsize_hd(header) Bsize_wsize(Whsize_hd(header))
#define Bhsize_hp(address) Bhsize_hd(Hd_hp(address))

/* For a block that a stub lays out in its own memory. */
#define Caml_out_of_heap_header(size, tag) ((header_t)ML_HEADER(size, tag))

#define Field(block, index) ML_FIELD(block, index)
#define Forward_val(block) Field(block, 0)
#define Atom(tag) Val_hp(&caml_atom_table[tag])

#define Is_none(option) ((option) == Val_none)
#define Is_some(option) Is_block(option)
#define Some_val(option) ML_FIELD(option, 0)

#define String_val(string) ((const char *)(string))
#define Bytes_val(string) ML_BYTES(string)
#define Byte(string, index) (Bp_val(string)[index])
#define Byte_u(string, index) (ML_BYTES(string)[index])

#define Double_wosize ML_FLOAT_WORDS
#define Double_val(boxed) Double_field(boxed, 0)
#define Double_field(block, index) (((ml_caml_double *)(block))[index])
#define Double_flat_field Double_field
#define Double_array_field Double_field
#define Store_double_field(block, index, number) ML_SET_FLOAT_FIELD(block, index, number)
#define Store_double_flat_field Store_double_field
#define Store_double_array_field Store_double_field
#define Store_double_val(boxed, number) Store_double_field(boxed, 0, number)

#define Int32_val(boxed) ((int32_t)ML_FIELD(boxed, 1))
#define Int64_val(boxed) (*(ml_caml_int64 *)Data_custom_val(boxed))
#define Nativeint_val(boxed) (*(intnat *)Data_custom_val(boxed))

#define Data_abstract_val(block) ((void *)(block))
#define Data_custom_val(block) ML_CUSTOM_DATA(block)

/* The headers of the blocks of no fields, by tag. The function gives such a block. */
extern header_t *caml_atom_table;
value ml_caml_atom(tag_t tag);

mlsize_t caml_string_length(value string);
int caml_string_is_c_safe(value string);
mlsize_t caml_array_length(value array);
int caml_is_double_array(value array);

/* The value of the constant polymorphic variant with this name. */
value caml_hash_variant(const char *name);

/* The method whose name has this caml_hash_variant, as a closure that takes the object first. The
 * object must have it. Gives 0 for a name that no method of the program has. */
value caml_get_public_method(value object, value hash);

#define Oid_val(object) Long_val(Field(object, 1))

/* Gives an object or an exception constructor a new identity, and gives it back. */
value caml_set_oo_id(value block);

ML_END_C

#endif
