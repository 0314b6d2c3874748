lib_libcivic_la_SOURCES += \
	lib/base/diagnostics.cc lib/base/diagnostics.h lib/base/hex.cc lib/base/hex.h \
	lib/base/ip.cc lib/base/ip.h lib/base/text.cc lib/base/text.h
UNIT_TESTS += \
	tests/unit/base/base_test.cc
lib_libcivic_la_SOURCES += lib/base/checkpoint.h lib/base/copy.h lib/base/octet_buffer.h
UNIT_TESTS += tests/unit/base/copy_test.cc
lib_libcivic_la_SOURCES += lib/base/utc.cc lib/base/utc.h
