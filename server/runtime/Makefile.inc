server_libserver_la_SOURCES += \
	server/runtime/allowance.h \
	server/runtime/clock.h \
	server/runtime/descriptor.h \
	server/runtime/endpoint.cc server/runtime/endpoint.h \
	server/runtime/event_loop.cc server/runtime/event_loop.h \
	server/runtime/log.cc server/runtime/log.h \
	server/runtime/metrics.cc server/runtime/metrics.h \
	server/runtime/recent.h
SERVER_TESTS += \
	tests/unit/server/runtime/runtime_test.cc
