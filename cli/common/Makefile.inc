kea_civic_SOURCES += \
	cli/common/input.cc cli/common/input.h \
	cli/common/json.h \
	cli/common/options.h \
	cli/common/show.cc cli/common/show.h
