# Internal: linked into the hook and the command, and never installed.
noinst_LTLIBRARIES = lib/libcivic.la
lib_libcivic_la_LIBADD = $(CIVIC_LIBS)
lib_libcivic_la_SOURCES =
UNIT_TESTS =

# Each folder may include only itself and those above it here. scripts/lint reads this list.
include lib/base/Makefile.inc
include lib/address/Makefile.inc
include lib/wire/Makefile.inc
include lib/geo/Makefile.inc
include lib/ports/Makefile.inc
include lib/files/Makefile.inc
include lib/model/Makefile.inc
include lib/tables/Makefile.inc
include lib/xml/Makefile.inc
include lib/workbook/Makefile.inc
include lib/catalog/Makefile.inc
include lib/answers/Makefile.inc
include lib/whereabouts/Makefile.inc
include lib/reload/Makefile.inc
include lib/lldp/Makefile.inc
