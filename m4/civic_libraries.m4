# CIVIC_MISSING(WHAT, PACKAGE): notes a missing dependency, so that one run can name them all.
AC_DEFUN([CIVIC_MISSING], [civic_missing="$civic_missing
  $1 (Debian package $2)"])

AC_DEFUN([CIVIC_STOP_IF_MISSING], [
  AS_IF([test -n "$civic_missing"], [AC_MSG_ERROR([these are missing:$civic_missing
On Debian, scripts/install-deps installs them.])])
])

# CIVIC_HAVE(HEADER, LIBS, IF-FOUND, IF-NOT): whether the header exists and the libraries link.
AC_DEFUN([CIVIC_HAVE], [
  AC_MSG_CHECKING([for $1 $2])
  civic_found=no
  civic_saved=$LIBS
  LIBS="$2 $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[
#if !__has_include(<$1>)
#error missing
#endif]])], [civic_found=yes])
  LIBS=$civic_saved
  AC_MSG_RESULT([$civic_found])
  AS_IF([test $civic_found = yes], [$3], [$4])
])

AC_DEFUN([CIVIC_NEED], [CIVIC_HAVE([$1], [$2], [], [CIVIC_MISSING([$3], [$4])])])

# CIVIC_LIBRARIES: what lib/ and cli/ use.
AC_DEFUN([CIVIC_LIBRARIES], [
  CIVIC_NEED([expat.h], [-lexpat], [Expat], [libexpat1-dev])
  CIVIC_NEED([csv.h], [-lcsv], [libcsv], [libcsv-dev])
  CIVIC_NEED([zip.h], [-lzip], [libzip], [libzip-dev])
  CIVIC_NEED([utf8proc.h], [-lutf8proc], [utf8proc], [libutf8proc-dev])
  CIVIC_NEED([openssl/evp.h], [-lcrypto], [OpenSSL], [libssl-dev])
  CIVIC_NEED([iconv.h], [], [iconv], [libc6-dev])
  CIVIC_NEED([boost/locale/utf.hpp], [], [the Boost headers], [libboost-dev])
  CIVIC_NEED([CLI/CLI.hpp], [], [CLI11], [libcli11-dev])
  CIVIC_NEED([nlohmann/json.hpp], [], [nlohmann-json], [nlohmann-json3-dev])
  # Only its header: the library is opened when a URL is first asked.
  CIVIC_NEED([curl/curl.h], [], [libcurl], [libcurl4-openssl-dev])
  AC_SEARCH_LIBS([dlopen], [dl])
  AC_SUBST([CIVIC_LIBS], ["-lexpat -lcsv -lzip -lutf8proc -lcrypto"])
])

# CIVIC_SERVER: what server/ uses beside those.
AC_DEFUN([CIVIC_SERVER], [
  AC_ARG_ENABLE([server], [AS_HELP_STRING([--disable-server], [do not build kea-civic-server])],
                [], [enable_server=yes])
  AS_IF([test "$enable_server" = yes], [
    CIVIC_NEED([microhttpd.h], [-lmicrohttpd], [libmicrohttpd; see --disable-server], [libmicrohttpd-dev])
    CIVIC_NEED([gnutls/gnutls.h], [-lgnutls], [GnuTLS; see --disable-server], [libgnutls28-dev])
  ])
  AM_CONDITIONAL([SERVER], [test "$enable_server" = yes])
])

# CIVIC_TEST_LIBRARIES: optional for a build, but then `make check` fails and names them.
AC_DEFUN([CIVIC_TEST_LIBRARIES], [
  civic_tests=yes
  CIVIC_HAVE([gtest/gtest.h], [-lgtest], [], [civic_tests=no])
  CIVIC_HAVE([gmock/gmock.h], [-lgmock], [], [civic_tests=no])
  CIVIC_HAVE([rapidcheck.h], [-lrapidcheck], [], [civic_tests=no])
  AM_CONDITIONAL([HAVE_TEST_LIBRARIES], [test $civic_tests = yes])
])
