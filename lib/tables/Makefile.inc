lib_libcivic_la_SOURCES += \
	lib/tables/cells.cc lib/tables/cells.h lib/tables/columns.cc lib/tables/columns.h \
	lib/tables/csv_reader.cc lib/tables/csv_reader.h lib/tables/csv_scanner.cc \
	lib/tables/csv_scanner.h lib/tables/csv_writer.cc lib/tables/csv_writer.h \
	lib/tables/table.cc lib/tables/table.h \
	lib/tables/wiremap.cc lib/tables/wiremap.h
UNIT_TESTS += \
	tests/unit/tables/csv_test.cc
