kea_civic_SOURCES += \
	cli/commands/check.cc \
	cli/commands/decode.cc \
	cli/commands/diff.cc \
	cli/commands/encode.cc \
	cli/commands/export.cc \
	cli/commands/import.cc \
	cli/commands/list.cc \
	cli/commands/lookup.cc \
	cli/commands/query.cc
