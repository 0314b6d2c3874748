ACLOCAL_AMFLAGS = -I m4

# Kea's config.h defines PACKAGE_NAME and the like, so ours stay off the command line.
DEFS =
AM_CPPFLAGS = -I$(srcdir)/lib $(CIVIC_CPPFLAGS)
AM_CXXFLAGS = $(CIVIC_CXXFLAGS)
AM_LDFLAGS = $(CIVIC_LDFLAGS)

# Kea's hooks directory is outside the prefix into which distcheck installs.
AM_DISTCHECK_CONFIGURE_FLAGS = --with-hooks-dir='$${libdir}/kea/hooks'

schemasdir = $(pkgdatadir)/schemas
dist_schemas_DATA = \
	schemas/civic-address.xsd schemas/civic-extensions.xsd schemas/locations-civic.xsd \
	schemas/locations-structure.xsd schemas/locations.xsd schemas/pidf-envelope.xsd \
	schemas/xml-lang.xsd

nobase_dist_doc_DATA = \
	README.md CONTRIBUTING.md docs/architecture.md docs/calls.md docs/checks.md docs/clients.md \
	docs/columns.md docs/command.md docs/configuration.md docs/coordinates.md docs/devices.md \
	docs/devices.png docs/import.md docs/install.md docs/lldp.md docs/locations.md \
	docs/messages.md docs/monitoring.md docs/operations.md docs/performance.md \
	docs/reloading.md docs/rules.md docs/server.md docs/standards.md docs/switches.md docs/tables.md \
	docs/upgrading.md docs/vendors.md docs/wire.md examples/campus/buildings.xml \
	examples/campus/wiremap.csv examples/clients/dhclient.conf examples/clients/dhcpcd.conf \
	examples/exports/prefixes.csv examples/exports/rooms.xlsx examples/exports/tables.xml \
	examples/ha/kea-dhcp4.conf examples/kea-dhcp4.conf examples/kea-dhcp6.conf \
	examples/kea-civic-server.conf examples/locations.xml examples/systemd/civic-check.conf \
	examples/asterisk/civic.conf examples/asterisk/extensions.conf \
	examples/asterisk/geolocation.conf examples/asterisk/modules.conf \
	examples/asterisk/pjsip.conf examples/kamailio/civic.cfg examples/kamailio/kamailio.cfg

EXTRA_DIST = \
	LICENSE .clang-format .clang-tidy .eslintrc.json .flake8 .ci/run scripts/bench \
	scripts/check-css.js scripts/common.sh scripts/compare-builds scripts/demo scripts/demo.py \
	scripts/fuzz scripts/install-deps scripts/lint scripts/roots.sh scripts/test \
	scripts/test-install scripts/test-kea scripts/test-package scripts/tidy.py debian/changelog \
	debian/clean debian/control debian/copyright debian/kea-civic.dirs debian/kea-civic.install \
	debian/kea-civic-server.install debian/kea-civic-server.postinst debian/rules \
	debian/source/format scripts/test-asterisk

include lib/Makefile.inc
include cli/Makefile.inc
include page/Makefile.inc
include hook/Makefile.inc
include server/Makefile.inc
include tests/Makefile.inc
include precompiled/Makefile.inc
