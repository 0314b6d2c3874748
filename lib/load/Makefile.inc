lib_libcivic_la_SOURCES += \
	lib/load/address_checks.cc lib/load/address_checks.h \
	lib/load/catalog_builder.cc lib/load/catalog_builder.h \
	lib/load/context.h \
	lib/load/index.cc lib/load/index.h \
	lib/load/inherit.cc lib/load/inherit.h \
	lib/load/join.cc lib/load/join.h \
	lib/load/link_rules.cc lib/load/link_rules.h \
	lib/load/load.cc lib/load/load.h \
	lib/load/own_values.h \
	lib/load/packed.cc lib/load/packed.h \
	lib/load/pending_rows.cc lib/load/pending_rows.h \
	lib/load/pending_rules.cc lib/load/pending_rules.h \
	lib/load/position_checks.cc lib/load/position_checks.h \
	lib/load/postal_codes.cc lib/load/postal_codes.h \
	lib/load/read.cc lib/load/read.h \
	lib/load/resolve.cc lib/load/resolve.h \
	lib/load/sites.cc lib/load/sites.h \
	lib/load/switch_merge.cc lib/load/switch_merge.h \
	lib/load/weak_ids.cc lib/load/weak_ids.h \
	lib/load/weak_rules.cc lib/load/weak_rules.h \
	lib/load/weak_values.cc lib/load/weak_values.h
UNIT_TESTS += \
	tests/unit/load/address_checks_test.cc \
	tests/unit/load/load_test.cc \
	tests/unit/load/sites_test.cc
