lib_libcivic_la_SOURCES += \
	lib/formats/xml/address.cc lib/formats/xml/address.h \
	lib/formats/xml/document.h \
	lib/formats/xml/locations.cc \
	lib/formats/xml/parser.cc lib/formats/xml/parser.h \
	lib/formats/xml/reader.cc lib/formats/xml/reader.h \
	lib/formats/xml/shape.cc lib/formats/xml/shape.h \
	lib/formats/xml/standard.cc \
	lib/formats/xml/table.cc lib/formats/xml/table.h
UNIT_TESTS += \
	tests/unit/formats/xml/prefix_test.cc \
	tests/unit/formats/xml/xml_test.cc
