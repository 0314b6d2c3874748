if HOOK
hooks_LTLIBRARIES = libdhcp_civic.la
endif
libdhcp_civic_la_CPPFLAGS = $(AM_CPPFLAGS) $(KEA_CPPFLAGS) $(HOOK_PRECOMPILED)
libdhcp_civic_la_LIBADD = lib/libcivic.la $(KEA_LIBS)
libdhcp_civic_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -Wl,-z,defs \
	-Wl,--version-script=$(srcdir)/hook/exports.map
EXTRA_libdhcp_civic_la_DEPENDENCIES = hook/exports.map
libdhcp_civic_la_SOURCES = hook/callouts.cc
EXTRA_DIST += hook/exports.map hook/kea/compat/dhcpsrv/cfg_globals.h

# Each folder may include only lib/, itself and those above it here.
include hook/kea/Makefile.inc
include hook/state/Makefile.inc
include hook/leases/Makefile.inc
include hook/reply/Makefile.inc
include hook/commands/Makefile.inc

if HOOK
# Kea opens the module by its path, so libtool's description of it is only clutter.
install-data-hook:
	rm -f '$(DESTDIR)$(hooksdir)/libdhcp_civic.la'

uninstall-hook:
	rm -f '$(DESTDIR)$(hooksdir)/libdhcp_civic.so'
endif
