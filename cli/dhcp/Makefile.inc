kea_civic_SOURCES += \
	cli/dhcp/probe.cc cli/dhcp/probe.h \
	cli/dhcp/udp.cc cli/dhcp/udp.h
