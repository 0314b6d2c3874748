lib_libcivic_la_SOURCES += \
	lib/geo/lci.cc lib/geo/lci.h \
	lib/geo/position.cc lib/geo/position.h \
	lib/geo/position_text.cc lib/geo/position_text.h \
	lib/geo/swapped_coordinates.cc lib/geo/swapped_coordinates.h
UNIT_TESTS += \
	tests/unit/geo/lci_test.cc \
	tests/unit/geo/position_text_test.cc
