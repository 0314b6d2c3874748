lib_libcivic_la_SOURCES += \
	lib/catalog/arena.h \
	lib/catalog/catalog.cc lib/catalog/catalog.h \
	lib/catalog/digest.cc lib/catalog/digest.h \
	lib/catalog/key_index.h \
	lib/catalog/locations.h \
	lib/catalog/payload.cc lib/catalog/payload.h \
	lib/catalog/rule_presence.h \
	lib/catalog/rules.h \
	lib/catalog/shields.cc lib/catalog/shields.h \
	lib/catalog/source_files.h \
	lib/catalog/switches.cc lib/catalog/switches.h
UNIT_TESTS += \
	tests/unit/catalog/arena_test.cc \
	tests/unit/catalog/digest_test.cc \
	tests/unit/catalog/payload_test.cc
