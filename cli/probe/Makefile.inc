kea_civic_SOURCES += \
	cli/probe/packets.cc cli/probe/packets.h \
	cli/probe/udp.cc cli/probe/udp.h
