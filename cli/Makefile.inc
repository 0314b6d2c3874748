bin_PROGRAMS = kea-civic
kea_civic_LDADD = lib/libcivic.la
kea_civic_SOURCES = \
	cli/check.cc cli/decode.cc cli/encode.cc cli/input.cc cli/kea_checks.cc cli/kea_config.cc \
	cli/kea_json.cc cli/list.cc cli/lookup.cc cli/main.cc cli/probe.cc cli/query.cc \
	cli/show.cc cli/udp.cc cli/commands.h cli/input.h cli/json.h cli/kea_checks.h \
	cli/kea_config.h cli/kea_json.h cli/probe.h cli/show.h cli/udp.h

dist_man_MANS = cli/kea-civic.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = cli/completion/kea-civic
