lib_libcivic_la_SOURCES += \
	lib/formats/xlsx/archive.cc lib/formats/xlsx/archive.h \
	lib/formats/xlsx/cell_name.cc lib/formats/xlsx/cell_name.h \
	lib/formats/xlsx/contents.cc lib/formats/xlsx/contents.h \
	lib/formats/xlsx/date_format.cc lib/formats/xlsx/date_format.h \
	lib/formats/xlsx/format_code.cc lib/formats/xlsx/format_code.h \
	lib/formats/xlsx/number_format.cc lib/formats/xlsx/number_format.h \
	lib/formats/xlsx/part.cc lib/formats/xlsx/part.h \
	lib/formats/xlsx/sheet.cc lib/formats/xlsx/sheet.h \
	lib/formats/xlsx/sheet_reader.cc lib/formats/xlsx/sheet_reader.h \
	lib/formats/xlsx/strings.cc lib/formats/xlsx/strings.h \
	lib/formats/xlsx/workbook.cc lib/formats/xlsx/workbook.h
UNIT_TESTS += \
	tests/unit/formats/xlsx/number_format_test.cc \
	tests/unit/formats/xlsx/package.cc tests/unit/formats/xlsx/package.h \
	tests/unit/formats/xlsx/reading.h \
	tests/unit/formats/xlsx/sheet_test.cc \
	tests/unit/formats/xlsx/workbook_test.cc
