lib_libcivic_la_SOURCES += \
	lib/formats/files/find.cc lib/formats/files/find.h \
	lib/formats/files/input_file.cc lib/formats/files/input_file.h \
	lib/formats/files/text_file.cc lib/formats/files/text_file.h
UNIT_TESTS += \
	tests/unit/formats/files/files_test.cc
