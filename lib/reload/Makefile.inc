lib_libcivic_la_SOURCES += \
	lib/reload/reloader.cc lib/reload/reloader.h \
	lib/reload/snapshot.cc lib/reload/snapshot.h \
	lib/reload/stamps.cc lib/reload/stamps.h
UNIT_TESTS += \
	tests/unit/reload/growth_test.cc \
	tests/unit/reload/large.h \
	tests/unit/reload/reloader_test.cc \
	tests/unit/reload/stopping_test.cc
