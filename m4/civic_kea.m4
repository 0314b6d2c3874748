# CIVIC_KEA: finds Kea's headers, libraries, version and hooks directory.
# kea.pc is of no use: it starts with 3.0, and asks for database libraries that a hook does not need.
AC_DEFUN([CIVIC_KEA], [
  AC_ARG_ENABLE([hook], [AS_HELP_STRING([--disable-hook], [do not build the hook, and so need no Kea])],
                [], [enable_hook=yes])
  AC_ARG_WITH([kea], [AS_HELP_STRING([--with-kea=PREFIX], [where Kea is installed @<:@/usr or /usr/local@:>@])],
              [], [with_kea=yes])
  AC_ARG_WITH([hooks-dir], [AS_HELP_STRING([--with-hooks-dir=DIR], [where to install the hook @<:@Kea's own@:>@])])
  KEA_VERSION_NUMBER=0
  AS_IF([test "$with_kea" = no], [enable_hook=no])
  AS_IF([test "$enable_hook" = yes], [CIVIC_FIND_KEA])
  AM_CONDITIONAL([HOOK], [test "$enable_hook" = yes])
  AC_SUBST([KEA_VERSION])
  AC_SUBST([KEA_VERSION_NUMBER])
  AC_SUBST([KEA_CPPFLAGS])
  AC_SUBST([KEA_LIBS])
  AC_SUBST([hooksdir])
])

AC_DEFUN([CIVIC_FIND_KEA], [
  AC_MSG_CHECKING([for Kea])
  AS_IF([test "$with_kea" = yes], [civic_prefixes="/usr /usr/local"], [civic_prefixes=$with_kea])
  kea_libdir=
  for kea_prefix in $civic_prefixes; do
    test -f "$kea_prefix/include/kea/hooks/hooks.h" || continue
    for civic_dir in "lib/`$CXX -print-multiarch 2>/dev/null`" "lib/`uname -m`-linux-gnu" lib64 lib; do
      AS_IF([test -f "$kea_prefix/$civic_dir/libkea-hooks.so"], [kea_libdir=$kea_prefix/${civic_dir%/}; break 2])
    done
  done
  AS_IF([test -z "$kea_libdir"], [
    AC_MSG_RESULT([no])
    CIVIC_MISSING([Kea's headers and libraries in $civic_prefixes; see --with-kea and --disable-hook], [kea-dev])
  ], [
    KEA_VERSION=`sed -n 's/^@%:@define VERSION "\(.*\)"/\1/p' "$kea_prefix/include/kea/config.h"`
    KEA_VERSION_NUMBER=`echo "$KEA_VERSION" | awk -F. '{ print $[]1 * 10000 + $[]2 * 100 + $[]3 }'`
    AC_MSG_RESULT([$KEA_VERSION in $kea_prefix])
    AS_IF([test "$KEA_VERSION_NUMBER" -lt 20200], [AC_MSG_ERROR([Kea 2.2 or later is needed])])
    CIVIC_KEA_FLAGS
  ])
])

AC_DEFUN([CIVIC_KEA_FLAGS], [
  KEA_CPPFLAGS="-isystem $kea_prefix/include/kea"
  AS_IF([test ! -f "$kea_prefix/include/kea/dhcpsrv/cfg_globals.h"],
        [KEA_CPPFLAGS="$KEA_CPPFLAGS -idirafter \$(srcdir)/hook/kea/compat"])

  # kea-dhcp++ became kea-dhcp in 3.0.
  AS_IF([test -f "$kea_libdir/libkea-dhcp.so"], [kea_dhcp=kea-dhcp], [kea_dhcp=kea-dhcp++])
  KEA_LIBS="-lkea-dhcpsrv -l$kea_dhcp -lkea-hooks -lkea-stats -lkea-cc -lkea-asiolink -lkea-log"
  KEA_LIBS="$KEA_LIBS -lkea-util -lkea-exceptions"
  AS_IF([test "$kea_prefix" != /usr], [KEA_LIBS="-L$kea_libdir -R$kea_libdir $KEA_LIBS"])

  AS_CASE([$with_hooks_dir], [""|yes|no], [hooksdir=$kea_libdir/kea/hooks], [hooksdir=$with_hooks_dir])
])
