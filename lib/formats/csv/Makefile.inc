lib_libcivic_la_SOURCES += \
	lib/formats/csv/reader.cc lib/formats/csv/reader.h \
	lib/formats/csv/scanner.cc lib/formats/csv/scanner.h
UNIT_TESTS += \
	tests/unit/formats/csv/reader_test.cc \
	tests/unit/formats/csv/scanner_test.cc
