lib_libcivic_la_SOURCES += \
	lib/ports/ids.cc lib/ports/ids.h \
	lib/ports/names.cc lib/ports/names.h \
	lib/ports/pattern.cc lib/ports/pattern.h \
	lib/ports/ranges.cc lib/ports/ranges.h \
	lib/ports/style.cc lib/ports/style.h
UNIT_TESTS += \
	tests/unit/ports/ids_test.cc \
	tests/unit/ports/ranges_test.cc \
	tests/unit/ports/style_test.cc
