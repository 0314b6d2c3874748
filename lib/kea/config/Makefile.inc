lib_libcivic_la_SOURCES += \
	lib/kea/config/hand_options.cc lib/kea/config/hand_options.h \
	lib/kea/config/kea_checks.cc lib/kea/config/kea_checks.h \
	lib/kea/config/kea_classes.cc lib/kea/config/kea_classes.h \
	lib/kea/config/kea_config.cc lib/kea/config/kea_config.h \
	lib/kea/config/kea_json.cc lib/kea/config/kea_json.h \
	lib/kea/config/kea_values.cc lib/kea/config/kea_values.h \
	lib/kea/config/option_data.cc lib/kea/config/option_data.h
