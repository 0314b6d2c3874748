lib_libcivic_la_SOURCES += \
	lib/catalog/arena.h lib/catalog/catalog.h lib/catalog/checks.cc lib/catalog/checks.h \
	lib/catalog/current.h lib/catalog/digest.cc lib/catalog/digest.h lib/catalog/inherit.cc \
	lib/catalog/inherit.h lib/catalog/key_index.h lib/catalog/load.cc lib/catalog/load.h \
	lib/catalog/lookup.cc lib/catalog/lookup.h lib/catalog/match.cc lib/catalog/match.h \
	lib/catalog/pending.cc lib/catalog/pending.h lib/catalog/read.cc lib/catalog/read.h \
	lib/catalog/resolve.cc lib/catalog/resolve.h \
	lib/catalog/everyday.cc lib/catalog/everyday.h lib/catalog/postal_codes.cc \
	lib/catalog/postal_codes.h
lib_libcivic_la_SOURCES += \
	lib/catalog/index.cc lib/catalog/index.h lib/catalog/mentions.cc lib/catalog/mentions.h \
	lib/catalog/pending_rules.cc lib/catalog/pending_rules.h lib/catalog/shapes.h \
	lib/catalog/switches.cc lib/catalog/switches.h
UNIT_TESTS += \
	tests/unit/catalog/checks_test.cc tests/unit/catalog/current_test.cc \
	tests/unit/catalog/load_test.cc tests/unit/catalog/match_test.cc
UNIT_TESTS += tests/unit/catalog/asking.h tests/unit/catalog/ports_test.cc
lib_libcivic_la_SOURCES += lib/catalog/changes.cc lib/catalog/changes.h
lib_libcivic_la_SOURCES += lib/catalog/probes.cc lib/catalog/probes.h
lib_libcivic_la_SOURCES += lib/catalog/shields.cc lib/catalog/shields.h
UNIT_TESTS += tests/unit/catalog/changes_test.cc tests/unit/catalog/digest_test.cc
UNIT_TESTS += \
	tests/unit/catalog/random_changes_test.cc tests/unit/catalog/random_files.cc \
	tests/unit/catalog/random_files.h
lib_libcivic_la_SOURCES += lib/catalog/sites.cc lib/catalog/sites.h
UNIT_TESTS += tests/unit/catalog/sites_test.cc
lib_libcivic_la_SOURCES += lib/catalog/decision.cc lib/catalog/decision.h
UNIT_TESTS += tests/unit/catalog/decision_test.cc
lib_libcivic_la_SOURCES += lib/catalog/packed.cc lib/catalog/packed.h
UNIT_TESTS += tests/unit/catalog/arena_test.cc
lib_libcivic_la_SOURCES += lib/catalog/payload.cc lib/catalog/payload.h
UNIT_TESTS += tests/unit/catalog/payload_test.cc
lib_libcivic_la_SOURCES += lib/catalog/convert.cc lib/catalog/convert.h
UNIT_TESTS += tests/unit/catalog/convert_test.cc
