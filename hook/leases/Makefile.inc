libdhcp_civic_la_SOURCES += \
	hook/leases/lease_context.cc hook/leases/lease_context.h \
	hook/leases/leases4.cc hook/leases/leases4.h \
	hook/leases/leases6.cc hook/leases/leases6.h \
	hook/leases/returns.cc hook/leases/returns.h
