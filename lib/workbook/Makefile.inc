lib_libcivic_la_SOURCES += lib/tables/row.h
lib_libcivic_la_SOURCES += lib/workbook/archive.cc lib/workbook/archive.h lib/workbook/date_format.cc lib/workbook/date_format.h lib/workbook/format_code.cc lib/workbook/format_code.h lib/workbook/number_format.cc lib/workbook/number_format.h lib/workbook/part.cc lib/workbook/part.h
UNIT_TESTS += tests/unit/workbook/number_format_test.cc
