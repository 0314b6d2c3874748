kea_civic_SOURCES += \
	cli/commands/check.cc \
	cli/commands/clients.cc \
	cli/commands/decode.cc \
	cli/commands/diff.cc \
	cli/commands/encode.cc \
	cli/commands/export.cc \
	cli/commands/import.cc \
	cli/commands/input.cc cli/commands/input.h \
	cli/commands/list.cc \
	cli/commands/live.cc cli/commands/live.h \
	cli/commands/locate.cc \
	cli/commands/lookup.cc \
	cli/commands/query.cc \
	cli/commands/reload.cc \
	cli/commands/status.cc
