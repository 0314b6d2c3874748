lib_libcivic_la_SOURCES += \
	lib/base/accents.cc lib/base/accents.h \
	lib/base/aligned_text.cc lib/base/aligned_text.h \
	lib/base/checkpoint.h \
	lib/base/current.h \
	lib/base/diagnostics.cc lib/base/diagnostics.h \
	lib/base/file_error.h \
	lib/base/hex.cc lib/base/hex.h \
	lib/base/ip.cc lib/base/ip.h \
	lib/base/json.h \
	lib/base/named_rows.h \
	lib/base/natural_order.cc lib/base/natural_order.h \
	lib/base/octet_buffer.h \
	lib/base/provenance.h \
	lib/base/temporary_file.cc lib/base/temporary_file.h \
	lib/base/text.cc lib/base/text.h \
	lib/base/utc.cc lib/base/utc.h
UNIT_TESTS += \
	tests/unit/base/accents_test.cc \
	tests/unit/base/aligned_text_test.cc \
	tests/unit/base/base_test.cc \
	tests/unit/base/current_test.cc \
	tests/unit/base/natural_order_test.cc \
	tests/unit/base/octet_buffer_test.cc \
	tests/unit/base/temporary_file_test.cc
