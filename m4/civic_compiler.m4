# CIVIC_TRY_FLAG(VARIABLE, FLAG): appends FLAG to VARIABLE if a program builds with it.
AC_DEFUN([CIVIC_TRY_FLAG], [
  AC_MSG_CHECKING([whether $CXX accepts $2])
  civic_saved=$CXXFLAGS
  CXXFLAGS="$CXXFLAGS -Werror $2"
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [AC_MSG_RESULT([yes]); $1="$$1 $2"], [AC_MSG_RESULT([no])])
  CXXFLAGS=$civic_saved
])

# CIVIC_COMPILER: C++17, and the warning and hardening flags that the compiler has.
AC_DEFUN([CIVIC_COMPILER], [
  AC_MSG_CHECKING([for C++17])
  CXX="$CXX -std=c++17"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <filesystem>]], [[return std::filesystem::exists("/");]])],
                 [AC_MSG_RESULT([yes])],
                 [AC_MSG_ERROR([a C++17 compiler is needed (Debian package g++)])])

  AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
  AS_IF([test "$enable_werror" = yes], [CIVIC_CXXFLAGS=-Werror])
  for civic_flag in -Wall -Wextra -Wshadow -Wconversion -Wformat=2 -Wnon-virtual-dtor \
      -fstack-protector-strong -fstack-clash-protection -fvisibility-inlines-hidden \
      -fno-semantic-interposition -fno-plt; do
    CIVIC_TRY_FLAG([CIVIC_CXXFLAGS], [$civic_flag])
  done
  # The hook links all of lib/. --gc-sections drops the parts that only the command uses.
  for civic_flag in -Wl,-z,relro -Wl,-z,now -Wl,--as-needed -Wl,--gc-sections; do
    CIVIC_TRY_FLAG([CIVIC_LDFLAGS], [$civic_flag])
  done
  # libtool links a module with -nostdlib, where -pthread does nothing and clang warns of it.
  CIVIC_TRY_FLAG([CIVIC_CPPFLAGS], [-pthread])
  AC_SEARCH_LIBS([pthread_create], [pthread])
  AC_SUBST([CIVIC_CPPFLAGS])
  AC_SUBST([CIVIC_CXXFLAGS])
  AC_SUBST([CIVIC_LDFLAGS])

  AC_ARG_ENABLE([precompiled-headers],
                [AS_HELP_STRING([--enable-precompiled-headers], [build sooner with GCC, using 500 MB more disk])])
  AM_CONDITIONAL([PRECOMPILED_HEADERS], [test "$enable_precompiled_headers" = yes])
])
