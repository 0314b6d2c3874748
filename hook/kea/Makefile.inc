libdhcp_civic_la_SOURCES += \
	hook/kea/crowds.cc hook/kea/crowds.h \
	hook/kea/held_leases.cc hook/kea/held_leases.h \
	hook/kea/identifiers.cc hook/kea/identifiers.h \
	hook/kea/json.cc hook/kea/json.h \
	hook/kea/kea.h \
	hook/kea/option_data.cc hook/kea/option_data.h \
	hook/kea/subnet_index.cc hook/kea/subnet_index.h \
	hook/kea/subnets.cc hook/kea/subnets.h
