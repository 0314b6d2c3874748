AC_PREREQ([2.69])
AC_INIT([kea-civic], [1.3.0])
AC_CONFIG_SRCDIR([lib/wire/encode.cc])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CXX
AC_LANG([C++])
AM_PROG_AR
LT_INIT([disable-static pic-only])

CIVIC_COMPILER
CIVIC_LIBRARIES
CIVIC_ISO_CODES
CIVIC_KEA
CIVIC_SERVER
CIVIC_TEST_LIBRARIES
CIVIC_STOP_IF_MISSING

AC_CONFIG_FILES([Makefile version.h])
AC_OUTPUT

AS_IF([test "$enable_hook" = yes],
      [AC_MSG_NOTICE([the hook is for Kea $KEA_VERSION and will be installed in $hooksdir])],
      [AC_MSG_NOTICE([the hook will not be built])])
