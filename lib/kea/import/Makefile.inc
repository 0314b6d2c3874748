lib_libcivic_la_SOURCES += \
	lib/kea/import/import.cc lib/kea/import/import.h \
	lib/kea/import/import_conflict.h \
	lib/kea/import/option_levels.cc lib/kea/import/option_levels.h \
	lib/kea/import/rule_plan.cc lib/kea/import/rule_plan.h \
	lib/kea/import/rule_reach.cc lib/kea/import/rule_reach.h
UNIT_TESTS += \
	tests/unit/kea/import/import_test.cc
