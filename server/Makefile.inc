# All but main.cc is a library, so that the unit tests and the fuzzers can link it.
if SERVER
sbin_PROGRAMS = kea-civic-server
noinst_LTLIBRARIES += server/libserver.la
UNIT_TESTS += $(SERVER_TESTS)
SERVER_LIBRARY = server/libserver.la
dist_man_MANS += server/kea-civic-server.8
systemdunit_DATA = server/kea-civic-server.service

# The operator's own configuration is never replaced or removed.
install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(sysconfdir)/kea"
	test -e "$(INSTALLED_CONFIG)" || $(INSTALL_DATA) $(EXAMPLE_CONFIG) "$(INSTALLED_CONFIG)"

uninstall-local:
	if cmp -s $(EXAMPLE_CONFIG) "$(INSTALLED_CONFIG)"; then rm "$(INSTALLED_CONFIG)"; fi
endif
kea_civic_server_SOURCES = server/main.cc
kea_civic_server_LDADD = server/libserver.la lib/libcivic.la
server_libserver_la_LIBADD = -lmicrohttpd -lgnutls
server_libserver_la_SOURCES =
SERVER_TESTS =

EXAMPLE_CONFIG = $(srcdir)/examples/kea-civic-server.conf
INSTALLED_CONFIG = $(DESTDIR)$(sysconfdir)/kea/kea-civic-server.conf

# systemd looks here under both /usr and /usr/local. It is not libdir, which may be lib64.
systemdunitdir = $(prefix)/lib/systemd/system
EXTRA_DIST += server/kea-civic-server.service.in
MOSTLYCLEANFILES += server/kea-civic-server.service
server/kea-civic-server.service: server/kea-civic-server.service.in Makefile
	$(AM_V_GEN)$(MKDIR_P) server && \
	sed -e 's|[@]sbindir@|$(sbindir)|' -e 's|[@]sysconfdir@|$(sysconfdir)|' \
		$(srcdir)/server/kea-civic-server.service.in >$@

# Each folder may include only lib/, itself and those above it here.
include server/runtime/Makefile.inc
include server/config/Makefile.inc
include server/access/Makefile.inc
include server/formats/Makefile.inc
include server/kea/Makefile.inc
include server/routes/Makefile.inc
include server/http/Makefile.inc
