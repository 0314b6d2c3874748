lib_libcivic_la_SOURCES += \
	lib/lldp/by_catype.cc lib/lldp/cisco.cc lib/lldp/export.cc lib/lldp/export.h \
	lib/lldp/lldpd.cc lib/lldp/port.h lib/lldp/syntax.cc lib/lldp/syntax.h
UNIT_TESTS += tests/unit/lldp/export_test.cc
