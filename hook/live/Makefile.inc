libdhcp_civic_la_SOURCES += \
	hook/live/commands.cc hook/live/commands.h \
	hook/live/crowds.cc hook/live/crowds.h \
	hook/live/facts.cc hook/live/facts.h \
	hook/live/leases.cc hook/live/leases.h \
	hook/live/locator.cc hook/live/locator.h
