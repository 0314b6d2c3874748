bin_PROGRAMS = kea-civic
kea_civic_CPPFLAGS = $(AM_CPPFLAGS) $(CLI_PRECOMPILED)
kea_civic_LDADD = lib/libcivic.la
kea_civic_SOURCES = cli/main.cc

# Each folder may include only lib/, itself and those above it here.
include cli/options/Makefile.inc
include cli/probe/Makefile.inc
include cli/output/Makefile.inc
include cli/commands/Makefile.inc

dist_man_MANS = cli/kea-civic.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = cli/completion/kea-civic
