lib_libcivic_la_SOURCES += \
	lib/geo/cells.cc lib/geo/cells.h lib/geo/lci.cc lib/geo/lci.h lib/geo/position.cc \
	lib/geo/position.h lib/geo/slips.cc lib/geo/slips.h
UNIT_TESTS += tests/unit/geo/cells_test.cc tests/unit/geo/lci_test.cc
