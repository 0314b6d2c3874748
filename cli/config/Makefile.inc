kea_civic_SOURCES += \
	cli/config/hand_options.cc cli/config/hand_options.h \
	cli/config/hand_written.cc cli/config/hand_written.h \
	cli/config/import.cc cli/config/import.h \
	cli/config/import_conflict.h \
	cli/config/kea_checks.cc cli/config/kea_checks.h \
	cli/config/kea_classes.cc cli/config/kea_classes.h \
	cli/config/kea_config.cc cli/config/kea_config.h \
	cli/config/kea_json.cc cli/config/kea_json.h \
	cli/config/kea_values.cc cli/config/kea_values.h \
	cli/config/option_data.cc cli/config/option_data.h \
	cli/config/rule_plan.cc cli/config/rule_plan.h
