lib_libcivic_la_SOURCES += \
	lib/kea/config/address_range.h \
	lib/kea/config/checks.cc lib/kea/config/checks.h \
	lib/kea/config/classes.cc lib/kea/config/classes.h \
	lib/kea/config/config_origin.h \
	lib/kea/config/configuration.cc lib/kea/config/configuration.h \
	lib/kea/config/json_dialect.cc lib/kea/config/json_dialect.h \
	lib/kea/config/option_data.cc lib/kea/config/option_data.h \
	lib/kea/config/option_octets.cc lib/kea/config/option_octets.h \
	lib/kea/config/values.cc lib/kea/config/values.h
UNIT_TESTS += \
	tests/unit/kea/config/checks_test.cc \
	tests/unit/kea/config/configuration_test.cc \
	tests/unit/kea/config/findings.h
