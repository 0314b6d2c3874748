lib_libcivic_la_SOURCES += \
	lib/address/address.cc lib/address/address.h lib/address/catypes.cc lib/address/catypes.h \
	lib/address/countries.cc lib/address/countries.h lib/address/language.cc \
	lib/address/language.h
UNIT_TESTS += \
	tests/unit/address/address_test.cc
