libdhcp_civic_la_SOURCES += \
	hook/reply/coordinates.cc hook/reply/coordinates.h \
	hook/reply/dhcp4.cc hook/reply/dhcp4.h \
	hook/reply/dhcp6.cc hook/reply/dhcp6.h \
	hook/reply/exchange.cc hook/reply/exchange.h
