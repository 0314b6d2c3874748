lib_libcivic_la_SOURCES += \
	lib/model/class_names.cc lib/model/class_names.h \
	lib/model/location.cc lib/model/location.h \
	lib/model/precision.cc lib/model/precision.h \
	lib/model/relay_rules.cc lib/model/relay_rules.h \
	lib/model/rule.cc lib/model/rule.h \
	lib/model/rule_kinds.h \
	lib/model/severity.cc lib/model/severity.h \
	lib/model/site.cc lib/model/site.h
UNIT_TESTS += \
	tests/unit/model/precision_test.cc \
	tests/unit/model/severity_test.cc
