# CIVIC_ISO_CODES: the data from which the table of countries is generated, and a compiler for the
# generator.
AC_DEFUN([CIVIC_ISO_CODES], [
  AC_ARG_VAR([ISO_CODES_DATADIR], [the directory that holds iso-codes/json and its locale files])
  AC_SUBST([COUNTRY_LANGUAGES], ["de es fr it nl"])
  AC_MSG_CHECKING([for iso-codes])
  for civic_dir in /usr/share /usr/local/share; do
    AS_IF([test -z "$ISO_CODES_DATADIR" && test -d "$civic_dir/iso-codes"],
          [ISO_CODES_DATADIR=$civic_dir])
  done
  civic_found=$ISO_CODES_DATADIR
  for civic_language in $COUNTRY_LANGUAGES; do
    test -f "$ISO_CODES_DATADIR/locale/$civic_language/LC_MESSAGES/iso_3166-1.mo" || civic_found=no
  done
  AS_IF([test ! -f "$ISO_CODES_DATADIR/iso-codes/json/iso_3166-1.json"],
        [civic_found=no
         CIVIC_MISSING([the list of countries], [iso-codes])],
        [test "$civic_found" = no],
        [CIVIC_MISSING([countries' names in $ISO_CODES_DATADIR/locale, which a slim image's dpkg leaves out],
                       [iso-codes])])
  AC_MSG_RESULT([$civic_found])

  AC_ARG_VAR([CXX_FOR_BUILD], [a C++17 compiler for programs that the build runs])
  AS_IF([test -n "$CXX_FOR_BUILD"], [],
        [test "$cross_compiling" = yes], [CXX_FOR_BUILD="c++ -std=c++17"],
        [CXX_FOR_BUILD=$CXX])
  AC_ARG_VAR([LDFLAGS_FOR_BUILD], [linker flags with which CXX_FOR_BUILD finds utf8proc])
  AS_IF([test -z "$LDFLAGS_FOR_BUILD" && test "$cross_compiling" != yes], [LDFLAGS_FOR_BUILD=$LDFLAGS])
])
