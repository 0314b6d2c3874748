kea_civic_SOURCES += \
	cli/control/devices.cc cli/control/devices.h \
	cli/control/find_sockets.cc cli/control/find_sockets.h \
	cli/control/reload.cc cli/control/reload.h \
	cli/control/server.cc cli/control/server.h
