# The whole build, in one non-recursive makefile. Each folder lists its C files in its files.am.
# Library modules, tests, benchmarks and examples are in no list.

AM_CPPFLAGS = -I$(srcdir) -I$(builddir) -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64
AM_CFLAGS = -std=c11 -Wall -Wextra -ffp-contract=off
ARFLAGS = cr

# A grammar or a scanner is listed as NAME.y or NAME.l like any source, and sets its own prefix.
# NAME.y gives NAME.h too, which is included by its path from the root.
AM_YFLAGS = -d -Wall -Wno-yacc
AM_LFLAGS = -o$(LEX_OUTPUT_ROOT).c
BUILT_SOURCES = $(patsubst %.y,%.h,$(filter %.y,$(libcompiler_a_SOURCES)))

CLEANFILES =
EXTRA_DIST = bootstrap .ci .clang-format .clang-tidy docs examples t

# libcompiler.a is all of mlcc but main, and libmlcc.a is what compiled programs link. The
# primitives serve both. libmlcc_domains.a is libmlcc.a for domains that run in parallel.
noinst_LIBRARIES = libcompiler.a
pkglib_LIBRARIES = libmlcc.a libmlcc_domains.a
libcompiler_a_SOURCES = $(primitive_sources)
libmlcc_a_SOURCES = $(primitive_sources)
libmlcc_domains_a_SOURCES = $(libmlcc_a_SOURCES)
primitive_sources =

# Programs are fast even when mlcc is built for debugging, so these flags come after the user's.
# A section for each function lets the linker drop what a program does not use.
libmlcc_a_CPPFLAGS = $(AM_CPPFLAGS) -DML_BUILDING_RUNTIME
libmlcc_a_CFLAGS = $(AM_CFLAGS) -ffunction-sections -fdata-sections -fno-math-errno
libmlcc_domains_a_CFLAGS = $(libmlcc_a_CFLAGS) -DML_DOMAINS
$(libmlcc_a_OBJECTS) $(libmlcc_domains_a_OBJECTS): override CFLAGS += -O2

include support/files.am
include frontend/syntax/files.am
include frontend/parsetree/files.am
include frontend/typing/files.am
include frontend/format/files.am
include frontend/core/files.am
include frontend/miniml/files.am
include cps/files.am
include backend/files.am
include runtime/files.am
include runtime/primitives/files.am
include runtime/caml/files.am
include semantics/files.am
include semantics/machines/files.am
include toplevel/files.am
include driver/files.am

include driver/install.am
include playground/files.am
include t/tests.am
include bench/bench.am

# Those folders are distributed whole, but for what Autotools and Python leave in them.
dist-hook:
	find $(distdir) \( -name __pycache__ -o -name .deps \) -prune -exec rm -rf {} +
