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
include lib/model/Makefile.inc
include lib/formats/files/Makefile.inc
include lib/formats/table/Makefile.inc
include lib/formats/csv/Makefile.inc
include lib/formats/xml/Makefile.inc
include lib/formats/xlsx/Makefile.inc
include lib/catalog/Makefile.inc
include lib/load/Makefile.inc
include lib/match/Makefile.inc
include lib/answers/Makefile.inc
include lib/export/Makefile.inc
include lib/export/lldp/Makefile.inc
include lib/compare/Makefile.inc
include lib/kea/config/Makefile.inc
include lib/kea/control/Makefile.inc
include lib/kea/import/Makefile.inc
include lib/reload/Makefile.inc
