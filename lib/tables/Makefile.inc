lib_libcivic_la_SOURCES += \
	lib/tables/cells.cc lib/tables/cells.h lib/tables/columns.cc lib/tables/columns.h \
	lib/tables/csv_reader.cc lib/tables/csv_reader.h lib/tables/csv_scanner.cc \
	lib/tables/csv_scanner.h lib/tables/csv_writer.cc lib/tables/csv_writer.h \
	lib/tables/description.cc lib/tables/description.h lib/tables/gaps.cc lib/tables/gaps.h \
	lib/tables/header.cc lib/tables/header.h lib/tables/headings.cc lib/tables/headings.h \
	lib/tables/row_cells.cc lib/tables/row_cells.h lib/tables/street_line.cc \
	lib/tables/street_line.h lib/tables/subnets.cc lib/tables/subnets.h lib/tables/table.cc \
	lib/tables/table.h lib/tables/table_reader.cc lib/tables/table_reader.h \
	lib/tables/table_rules.cc lib/tables/vocabulary.cc lib/tables/vocabulary.h \
	lib/tables/wiremap.cc lib/tables/wiremap.h
lib_libcivic_la_SOURCES += lib/tables/row.h
UNIT_TESTS += \
	tests/unit/tables/csv_test.cc tests/unit/tables/headers_test.cc \
	tests/unit/tables/tables.h tests/unit/tables/values_test.cc
UNIT_TESTS += tests/unit/tables/csv_scanner_test.cc tests/unit/tables/wiremap_test.cc
