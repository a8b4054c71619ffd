/* OCaml's C interface: the facts about the target that stubs test. runtime/value.h refuses one that
 * is not little-endian. */
#ifndef ML_CAML_M_H
#define ML_CAML_M_H

#include <stdint.h>

#if INTPTR_MAX == INT64_MAX
#define ARCH_SIXTYFOUR 1
#define SIZEOF_LONG 8
#define SIZEOF_PTR 8
#define ARCH_INT64_PRINTF_FORMAT "l"
#define ARCH_INTNAT_PRINTF_FORMAT "l"
#else
#define SIZEOF_LONG 4
#define SIZEOF_PTR 4
#define ARCH_INT64_PRINTF_FORMAT "ll"
#ifdef __wasm__
#define ARCH_INTNAT_PRINTF_FORMAT "l"
#else
#define ARCH_INTNAT_PRINTF_FORMAT ""
#endif
#endif

#define ARCH_FLOAT_ENDIANNESS 0x01234567
#define SIZEOF_SHORT 2
#define SIZEOF_INT 4
#define SIZEOF_LONGLONG 8

#define ARCH_INT32_TYPE int32_t
#define ARCH_UINT32_TYPE uint32_t
#define ARCH_INT64_TYPE int64_t
#define ARCH_UINT64_TYPE uint64_t
#define ARCH_INT32_PRINTF_FORMAT ""
#define ARCH_SIZET_PRINTF_FORMAT "z"
#define INT64_LITERAL(digits) digits##LL

#define CAML_SAFE_STRING 1
#define FLAT_FLOAT_ARRAY 1
#define PROFINFO_WIDTH 0
#define Page_log 12
#define Page_size (1 << Page_log)
#define Max_young_wosize 256
#define Max_young_whsize (Max_young_wosize + 1)

#endif
