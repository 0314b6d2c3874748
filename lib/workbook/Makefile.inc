lib_libcivic_la_SOURCES += \
	lib/workbook/archive.cc lib/workbook/archive.h lib/workbook/cell_name.cc \
	lib/workbook/cell_name.h lib/workbook/contents.cc lib/workbook/contents.h \
	lib/workbook/date_format.cc lib/workbook/date_format.h lib/workbook/format_code.cc \
	lib/workbook/format_code.h lib/workbook/number_format.cc lib/workbook/number_format.h \
	lib/workbook/part.cc lib/workbook/part.h lib/workbook/sheet.cc lib/workbook/sheet.h \
	lib/workbook/sheet_reader.cc lib/workbook/sheet_reader.h lib/workbook/strings.cc \
	lib/workbook/strings.h lib/workbook/workbook.cc lib/workbook/workbook.h
UNIT_TESTS += \
	tests/unit/workbook/number_format_test.cc tests/unit/workbook/package.cc \
	tests/unit/workbook/package.h tests/unit/workbook/reading.h \
	tests/unit/workbook/sheet_test.cc tests/unit/workbook/workbook_test.cc
