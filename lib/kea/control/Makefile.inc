lib_libcivic_la_SOURCES += \
	lib/kea/control/agent_numbers.cc lib/kea/control/agent_numbers.h \
	lib/kea/control/answer_buffer.h \
	lib/kea/control/client.cc lib/kea/control/client.h \
	lib/kea/control/control_error.h \
	lib/kea/control/devices.cc lib/kea/control/devices.h \
	lib/kea/control/find_sockets.cc lib/kea/control/find_sockets.h \
	lib/kea/control/http_config.cc lib/kea/control/http_config.h \
	lib/kea/control/http_failure.cc lib/kea/control/http_failure.h \
	lib/kea/control/http_socket.cc lib/kea/control/http_socket.h \
	lib/kea/control/libcurl.cc lib/kea/control/libcurl.h \
	lib/kea/control/password_file.cc lib/kea/control/password_file.h \
	lib/kea/control/reload.cc lib/kea/control/reload.h \
	lib/kea/control/subnet_answers.cc lib/kea/control/subnet_answers.h \
	lib/kea/control/unix_socket.cc lib/kea/control/unix_socket.h \
	lib/kea/control/url.cc lib/kea/control/url.h
UNIT_TESTS += \
	tests/unit/kea/control/control_test.cc \
	tests/unit/kea/control/echoing_kea.h \
	tests/unit/kea/control/http_test.cc \
	tests/unit/kea/control/scripted_kea.h \
	tests/unit/kea/control/subnet_answers_test.cc
