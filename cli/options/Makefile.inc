kea_civic_SOURCES += \
	cli/options/json.h \
	cli/options/live_options.h \
	cli/options/options.h
