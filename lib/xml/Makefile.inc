lib_libcivic_la_SOURCES += \
	lib/xml/address.cc lib/xml/address.h lib/xml/document.h lib/xml/locations.cc \
	lib/xml/parser.cc lib/xml/parser.h lib/xml/reader.cc lib/xml/reader.h lib/xml/standard.cc \
	lib/xml/table.cc lib/xml/table.h lib/xml/writer.cc lib/xml/writer.h
lib_libcivic_la_SOURCES += lib/xml/shape.cc lib/xml/shape.h
UNIT_TESTS += \
	tests/unit/xml/prefix_test.cc tests/unit/xml/xml_test.cc
