# All but main.cc is a library, so that the unit tests and the fuzzers can link it.
if SERVER
sbin_PROGRAMS = kea-civic-server
noinst_LTLIBRARIES += server/libserver.la
UNIT_TESTS += $(SERVER_TESTS)
SERVER_LIBRARY = server/libserver.la
endif
kea_civic_server_SOURCES = server/main.cc
kea_civic_server_LDADD = server/libserver.la lib/libcivic.la
server_libserver_la_LIBADD = -lmicrohttpd -lgnutls
server_libserver_la_SOURCES =
SERVER_TESTS =

# Each folder may include only lib/, itself and those above it here.
include server/runtime/Makefile.inc
include server/config/Makefile.inc
include server/access/Makefile.inc
include server/formats/Makefile.inc
include server/kea/Makefile.inc
include server/routes/Makefile.inc
include server/http/Makefile.inc
