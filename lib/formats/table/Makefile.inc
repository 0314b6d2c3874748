lib_libcivic_la_SOURCES += \
	lib/formats/table/columns.cc lib/formats/table/columns.h \
	lib/formats/table/description.cc lib/formats/table/description.h \
	lib/formats/table/header.cc lib/formats/table/header.h \
	lib/formats/table/headings.cc lib/formats/table/headings.h \
	lib/formats/table/merged_cells.cc lib/formats/table/merged_cells.h \
	lib/formats/table/port_cells.cc lib/formats/table/port_cells.h \
	lib/formats/table/row.h \
	lib/formats/table/row_cells.cc lib/formats/table/row_cells.h \
	lib/formats/table/spreadsheet_text.cc lib/formats/table/spreadsheet_text.h \
	lib/formats/table/street_line.cc lib/formats/table/street_line.h \
	lib/formats/table/subnets.cc lib/formats/table/subnets.h \
	lib/formats/table/table.cc lib/formats/table/table.h \
	lib/formats/table/table_reader.cc lib/formats/table/table_reader.h \
	lib/formats/table/table_rules.cc \
	lib/formats/table/vocabulary.cc lib/formats/table/vocabulary.h
UNIT_TESTS += \
	tests/unit/formats/table/fold_word_test.cc \
	tests/unit/formats/table/headers_test.cc \
	tests/unit/formats/table/port_cells_test.cc \
	tests/unit/formats/table/tables.h \
	tests/unit/formats/table/values_test.cc
