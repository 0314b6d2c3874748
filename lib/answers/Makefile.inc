lib_libcivic_la_SOURCES += \
	lib/answers/located_device.cc lib/answers/located_device.h \
	lib/answers/location_answer.cc lib/answers/location_answer.h
UNIT_TESTS += \
	tests/unit/answers/located_device_test.cc
