kea_civic_SOURCES += \
	cli/options/live_options.h \
	cli/options/options.h
