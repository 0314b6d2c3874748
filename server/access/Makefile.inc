server_libserver_la_SOURCES += \
	server/access/credentials.cc server/access/credentials.h \
	server/access/naming.cc server/access/naming.h \
	server/access/sources.cc server/access/sources.h \
	server/access/subject.cc server/access/subject.h
SERVER_TESTS += \
	tests/unit/server/access/sources_test.cc \
	tests/unit/server/access/subject_test.cc
