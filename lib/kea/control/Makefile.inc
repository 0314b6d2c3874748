lib_libcivic_la_SOURCES += \
	lib/kea/control/client.cc lib/kea/control/client.h \
	lib/kea/control/control_error.h \
	lib/kea/control/devices.cc lib/kea/control/devices.h \
	lib/kea/control/find_sockets.cc lib/kea/control/find_sockets.h \
	lib/kea/control/reload.cc lib/kea/control/reload.h \
	lib/kea/control/unix_socket.cc lib/kea/control/unix_socket.h
UNIT_TESTS += \
	tests/unit/kea/control/control_test.cc \
	tests/unit/kea/control/scripted_kea.h
