kea_civic_SOURCES += \
	cli/config/kea_checks.cc cli/config/kea_checks.h cli/config/kea_classes.cc \
	cli/config/kea_classes.h cli/config/kea_config.cc cli/config/kea_config.h \
	cli/config/kea_json.cc cli/config/kea_json.h cli/config/kea_values.cc cli/config/kea_values.h
