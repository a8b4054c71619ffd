# The whole build, in one non-recursive makefile. Each folder lists its files in its files.am.

AM_CPPFLAGS = -I$(srcdir) -I$(builddir)
AM_CFLAGS = -std=c11 -Wall -Wextra
AM_YFLAGS = -d -Wall -Wno-yacc

BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =
check_PROGRAMS =

# libcompiler.a is all of mlcc but main. The primitives serve both it and compiled programs.
noinst_LIBRARIES = libcompiler.a libmlcc.a
libcompiler_a_SOURCES = $(primitive_sources)
libmlcc_a_SOURCES = $(primitive_sources)
primitive_sources =

include support/files.am
include frontend/syntax/files.am
include frontend/typing/files.am
include frontend/typing/modules/files.am
include frontend/core/files.am
include frontend/miniml/files.am
include cps/files.am
include backend/files.am
include runtime/files.am
include runtime/primitives/basic.am
include runtime/primitives/extended.am
include semantics/files.am
include semantics/machines/files.am
include driver/files.am
