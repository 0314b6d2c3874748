lib_libcivic_la_SOURCES += \
	lib/export/address_formats.cc lib/export/address_formats.h \
	lib/export/catalog_formats.cc lib/export/catalog_formats.h \
	lib/export/csv.cc lib/export/csv.h \
	lib/export/csv_row.cc lib/export/csv_row.h \
	lib/export/flat_location.cc lib/export/flat_location.h \
	lib/export/geojson.cc \
	lib/export/json.cc \
	lib/export/overview.cc \
	lib/export/pidf_lo.cc lib/export/pidf_lo.h \
	lib/export/prometheus.cc lib/export/prometheus.h \
	lib/export/text.cc lib/export/text.h \
	lib/export/unmapped_ports.cc lib/export/unmapped_ports.h \
	lib/export/xml.cc lib/export/xml.h \
	lib/export/xml_parts.cc lib/export/xml_parts.h
UNIT_TESTS += \
	tests/unit/export/address_formats_test.cc \
	tests/unit/export/catalog_formats_test.cc \
	tests/unit/export/unmapped_ports_test.cc
