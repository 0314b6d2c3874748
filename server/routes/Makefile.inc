server_libserver_la_SOURCES += \
	server/routes/exchange.cc server/routes/exchange.h \
	server/routes/held.cc \
	server/routes/location.cc \
	server/routes/login.cc server/routes/login.h \
	server/routes/lookup.cc server/routes/lookup.h \
	server/routes/request_log.cc server/routes/request_log.h \
	server/routes/router.cc server/routes/router.h \
	server/routes/routes.h \
	server/routes/service.h \
	server/routes/status.cc
SERVER_TESTS += \
	tests/unit/server/routes/request_log_test.cc
