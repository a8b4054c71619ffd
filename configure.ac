AC_PREREQ([2.70])
AC_INIT([mlcc], [0.1.0])
AC_CONFIG_SRCDIR([driver/pipeline.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
dnl The makefile is for GNU make, and the tests have names too long for the oldest tar format.
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_CHECK_TOOL([NM], [nm], [nm])
AC_PROG_AWK
AC_PROG_LN_S
AC_PROG_YACC
AC_PROG_LEX([noyywrap])
AC_DEFINE_UNQUOTED([MLCC_CC], ["$CC"], [The C compiler that mlcc runs unless told otherwise.])
AC_DEFINE_UNQUOTED([MLCC_TARGET], ["$($CC -dumpmachine 2>/dev/null)"], [What libmlcc.a is built for.])

link_flags=
for flag in $CFLAGS $LDFLAGS; do
    AS_CASE([$flag], [-fsanitize=* | --coverage | -L* | -Wl,-rpath*], [link_flags="$link_flags $flag"])
done
AC_DEFINE_UNQUOTED([MLCC_LINK_FLAGS], ["$link_flags"], [What linking with libmlcc.a needs.])

include_flags=
for flag in $CPPFLAGS; do
    AS_CASE([$flag], [-I?*], [include_flags="$include_flags $flag"])
done
AC_DEFINE_UNQUOTED([MLCC_INCLUDE_FLAGS], ["$include_flags"], [Where the runtime finds gc.h.])

dnl MLCC_MISSING(WHAT, DEBIAN-PACKAGE) notes a need, so that all are named in one message.
missing=
AC_DEFUN([MLCC_MISSING], [missing="$missing
    $1 (Debian: $2)"])

dnl MLCC_GENERATOR(SUFFIX, COMMAND, PATTERN, WHAT, DEBIAN-PACKAGE) requires a generator whose
dnl version matches PATTERN, unless its output came with the sources, as it does in a tarball.
AC_DEFUN([MLCC_GENERATOR], [
    for input in "$srcdir"/frontend/*/*.$1; do
        if test -f "$input" && test ! -f "${input%.$1}.c"; then
            $2 --version 2>/dev/null | grep -E '$3' >/dev/null || MLCC_MISSING([$4], [$5])
            break
        fi
    done])

MLCC_GENERATOR([y], [$YACC], [Bison. (3\.[[6-9]]|3\.[[1-9]][[0-9]]|[[4-9]])], [Bison 3.6 or later], [bison])
MLCC_GENERATOR([l], [$LEX], [^flex], [Flex], [flex])

dnl FreeBSD's libgc has no threads, and its libgc-threaded does.
LIBS="-lm $LIBS"
AC_CHECK_LIB([pthread], [pthread_create])
AC_SEARCH_LIBS([GC_register_my_thread], [gc gc-threaded])
have_gc=no
AC_CHECK_HEADER([gc.h], [AC_SEARCH_LIBS([GC_set_stackbottom], [gc], [have_gc=yes])])
AS_IF([test $have_gc = no], [MLCC_MISSING([Boehm GC 8.2 or later], [libgc-dev])])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([mlcc needs:$missing])])

AC_DEFINE_UNQUOTED([MLCC_LIBS], ["$LIBS"], [The libraries that follow libmlcc.a.])
AC_SUBST([MLCC_LIBS], [$LIBS])

dnl What mlcc does without is in driver/system/. macOS has makecontext, but its header refuses it.
AC_CHECK_FUNCS([fexecve])
AC_CHECK_DECL([makecontext], [AC_CHECK_FUNCS([makecontext])], [], [#include <ucontext.h>])

dnl The toplevel loads libedit or readline when a terminal needs it, so neither is needed here.
AC_SEARCH_LIBS([dlopen], [dl], [AC_DEFINE([HAVE_DLOPEN], [1], [Whether a line editor can be loaded.])])

dnl MLCC_LINK_FLAG(NAME, PURPOSE, CHOICES) defines MLCC_NAME as the first of the choices that the
dnl linker takes, or as the empty string. driver/c/link.c can do without each.
AC_DEFUN([MLCC_LINK_FLAG], [
    AC_CACHE_CHECK([for a flag of $CC $2], [mlcc_cv_$1], [
        mlcc_cv_$1=
        saved_LDFLAGS=$LDFLAGS
        for flag in $3; do
            LDFLAGS="$saved_LDFLAGS $flag"
            AC_LINK_IFELSE([AC_LANG_PROGRAM()], [mlcc_cv_$1=$flag; break])
        done
        LDFLAGS=$saved_LDFLAGS])
    AC_DEFINE_UNQUOTED([MLCC_]m4_toupper([$1]), ["$mlcc_cv_$1"], [A flag of the linker $2.])])

MLCC_LINK_FLAG([drop_unused], [to drop unused code], [-Wl,--gc-sections -Wl,-dead_strip])
MLCC_LINK_FLAG([strip_debug], [to drop debugging information], [-Wl,--strip-debug -Wl,-S])
MLCC_LINK_FLAG([whole_archive], [to take a whole archive], [-Wl,--whole-archive,--no-whole-archive])
MLCC_LINK_FLAG([archive_by_name], [to take the archive of Boehm GC], [-l:libgc.a])
dnl Linking is much of the time that a small program takes to build, and gold is the quickest.
MLCC_LINK_FLAG([fast_linker], [to link quickly], [-fuse-ld=gold])

dnl MLCC_RELATIVE(FROM, TO, VARIABLE) sets the variable to the way from one folder to another.
AC_DEFUN([MLCC_RELATIVE], [
    $3=$(
        test "$exec_prefix" = NONE && exec_prefix=$prefix
        eval "from=\"$1/\" to=\"$2\""
        eval "from=\"$from\" to=\"$to\""
        eval "from=\"$from\" to=\"$to\""
        up=
        while test -n "$from" && test "${to#"$from"}" = "$to"; do
            from=${from%/}
            from=${from%"${from##*/}"}
            up=../$up
        done
        printf '%s\n' "$up${to#"$from"}"
    )])

dnl An installation names no absolute path, so it can be moved.
MLCC_RELATIVE([$bindir], [$libdir/mlcc], [home_from_bindir])
AC_DEFINE_UNQUOTED([MLCC_HOME_FROM_BINDIR], ["$home_from_bindir"],
    [Where the runtime is installed, seen from the folder of the executable.])

AC_CONFIG_FILES([Makefile driver/mlcc.pc])
AC_OUTPUT
