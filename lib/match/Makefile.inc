lib_libcivic_la_SOURCES += \
	lib/match/by_subnet.cc lib/match/by_subnet.h \
	lib/match/client_facts.cc lib/match/client_facts.h \
	lib/match/decision.cc lib/match/decision.h \
	lib/match/explain.cc lib/match/explain.h \
	lib/match/lease_record.cc lib/match/lease_record.h \
	lib/match/lookup.cc lib/match/lookup.h \
	lib/match/match.cc lib/match/match.h \
	lib/match/observed_port.cc lib/match/observed_port.h \
	lib/match/port_tracking.cc lib/match/port_tracking.h \
	lib/match/ranking.h
UNIT_TESTS += \
	tests/unit/match/by_subnet_test.cc \
	tests/unit/match/decision_test.cc \
	tests/unit/match/lease_record_test.cc \
	tests/unit/match/match_test.cc \
	tests/unit/match/observed_port_test.cc \
	tests/unit/match/port_tracking_test.cc \
	tests/unit/match/ports_test.cc \
	tests/unit/match/ranking_test.cc
