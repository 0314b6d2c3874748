lib_libcivic_la_SOURCES += \
	lib/whereabouts/record.cc lib/whereabouts/record.h lib/whereabouts/sighting.cc \
	lib/whereabouts/sighting.h lib/whereabouts/whereabouts.cc lib/whereabouts/whereabouts.h
UNIT_TESTS += \
	tests/unit/whereabouts/record_test.cc tests/unit/whereabouts/sighting_test.cc \
	tests/unit/whereabouts/whereabouts_test.cc
