server_libserver_la_SOURCES += \
	server/http/acceptor.cc server/http/acceptor.h \
	server/http/connection.cc server/http/connection.h \
	server/http/eviction.cc server/http/eviction.h \
	server/http/lane.cc server/http/lane.h \
	server/http/socket_sets.h \
	server/http/waiting_room.cc server/http/waiting_room.h \
	server/http/whole_request.cc server/http/whole_request.h
SERVER_TESTS += \
	tests/unit/server/http/admission_test.cc
