lib_libcivic_la_SOURCES += \
	lib/files/find.cc lib/files/find.h lib/files/input_file.cc lib/files/input_file.h \
	lib/files/text_file.cc lib/files/text_file.h
UNIT_TESTS += \
	tests/unit/files/files_test.cc
