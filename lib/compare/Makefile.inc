lib_libcivic_la_SOURCES += \
	lib/compare/changes.cc lib/compare/changes.h \
	lib/compare/probe.cc lib/compare/probe.h \
	lib/compare/probes.cc lib/compare/probes.h \
	lib/compare/round_trip.cc lib/compare/round_trip.h \
	lib/compare/round_trip_fault.cc lib/compare/round_trip_fault.h \
	lib/compare/safeguards.cc lib/compare/safeguards.h \
	lib/compare/served.cc lib/compare/served.h \
	lib/compare/spellings.cc lib/compare/spellings.h \
	lib/compare/subnet_probes.cc lib/compare/subnet_probes.h
UNIT_TESTS += \
	tests/unit/compare/changes_test.cc \
	tests/unit/compare/random_changes_test.cc \
	tests/unit/compare/random_files.cc tests/unit/compare/random_files.h \
	tests/unit/compare/round_trip_test.cc
