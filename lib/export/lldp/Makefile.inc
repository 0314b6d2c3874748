lib_libcivic_la_SOURCES += \
	lib/export/lldp/by_catype.cc \
	lib/export/lldp/cisco.cc \
	lib/export/lldp/export.cc lib/export/lldp/export.h \
	lib/export/lldp/lldpd.cc \
	lib/export/lldp/port.h \
	lib/export/lldp/syntax.cc lib/export/lldp/syntax.h \
	lib/export/lldp/syntaxes.cc
UNIT_TESTS += \
	tests/unit/export/lldp/export_test.cc
