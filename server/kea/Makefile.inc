server_libserver_la_SOURCES += \
	server/kea/inquiry.cc server/kea/inquiry.h \
	server/kea/kea_queue.cc server/kea/kea_queue.h \
	server/kea/round.cc server/kea/round.h \
	server/kea/status.cc server/kea/status.h
SERVER_TESTS += \
	tests/unit/server/kea/kea_queue_test.cc
