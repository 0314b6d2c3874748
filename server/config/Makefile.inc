server_libserver_la_SOURCES += \
	server/config/certificate.cc server/config/certificate.h \
	server/config/kea_entries.cc server/config/kea_entries.h \
	server/config/password.cc server/config/password.h \
	server/config/secrets.cc server/config/secrets.h \
	server/config/section.cc server/config/section.h \
	server/config/settings.cc server/config/settings.h
SERVER_TESTS += \
	tests/unit/server/config/settings_test.cc
