server_libserver_la_SOURCES += \
	server/formats/asterisk.cc server/formats/asterisk.h \
	server/formats/call_location.cc server/formats/call_location.h \
	server/formats/held_request.cc server/formats/held_request.h \
	server/formats/held_response.cc server/formats/held_response.h \
	server/formats/location_formats.cc server/formats/location_formats.h \
	server/formats/presence.cc server/formats/presence.h
SERVER_TESTS += \
	tests/unit/server/formats/held_test.cc \
	tests/unit/server/formats/location_formats_test.cc
