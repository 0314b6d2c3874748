libdhcp_civic_la_SOURCES += \
	hook/state/hook.h \
	hook/state/last_good.cc hook/state/last_good.h \
	hook/state/log.cc hook/state/log.h \
	hook/state/parameters.cc hook/state/parameters.h \
	hook/state/reloading.cc hook/state/reloading.h \
	hook/state/statistics.h
