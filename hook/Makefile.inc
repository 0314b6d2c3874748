if HOOK
hooks_LTLIBRARIES = libdhcp_civic.la
endif
libdhcp_civic_la_CPPFLAGS = $(AM_CPPFLAGS) $(KEA_CPPFLAGS)
libdhcp_civic_la_LIBADD = lib/libcivic.la $(KEA_LIBS)
libdhcp_civic_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -Wl,-z,defs \
	-Wl,--version-script=$(srcdir)/hook/exports.map
EXTRA_libdhcp_civic_la_DEPENDENCIES = hook/exports.map
libdhcp_civic_la_SOURCES = \
	hook/callouts.cc hook/commands.cc hook/dhcp4.cc hook/dhcp6.cc hook/exchange.cc \
	hook/lease_record.cc hook/leases4.cc hook/leases6.cc hook/log.cc hook/configured.cc \
	hook/parameters.cc hook/last_good.cc hook/reloading.cc hook/coordinates.cc \
	hook/subnet_index.cc hook/subnets.cc hook/identifiers.cc hook/json.cc hook/returns.cc \
	hook/identifiers.h hook/json.h hook/returns.h \
	hook/commands.h hook/dhcp4.h hook/dhcp6.h hook/exchange.h hook/hook.h hook/kea.h \
	hook/lease_record.h hook/leases4.h hook/leases6.h hook/log.h hook/configured.h \
	hook/parameters.h hook/last_good.h hook/reloading.h hook/statistics.h \
	hook/subnet_index.h hook/subnets.h hook/coordinates.h hook/compat/dhcpsrv/cfg_globals.h
EXTRA_DIST += hook/exports.map

include hook/live/Makefile.inc

if HOOK
# Kea opens the module by its path, so libtool's description of it is only clutter.
install-data-hook:
	rm -f '$(DESTDIR)$(hooksdir)/libdhcp_civic.la'

uninstall-hook:
	rm -f '$(DESTDIR)$(hooksdir)/libdhcp_civic.so'
endif
