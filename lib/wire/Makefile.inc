lib_libcivic_la_SOURCES += \
	lib/wire/decode.cc lib/wire/decode.h \
	lib/wire/encode.cc lib/wire/encode.h \
	lib/wire/fit.cc lib/wire/fit.h \
	lib/wire/options.cc lib/wire/options.h \
	lib/wire/pasted.cc lib/wire/pasted.h \
	lib/wire/snippets.cc lib/wire/snippets.h
UNIT_TESTS += \
	tests/unit/wire/decode_test.cc \
	tests/unit/wire/encode_test.cc \
	tests/unit/wire/fit_test.cc \
	tests/unit/wire/pasted_test.cc
