kea_civic_SOURCES += \
	cli/live/clients.cc \
	cli/live/commands.h \
	cli/live/devices.cc cli/live/devices.h \
	cli/live/listing.h \
	cli/live/locate.cc \
	cli/live/output.cc cli/live/output.h \
	cli/live/page.cc \
	cli/live/page_script.h \
	cli/live/page_style.h \
	cli/live/prometheus.cc cli/live/prometheus.h \
	cli/live/reload.cc \
	cli/live/status.cc \
	cli/live/wiremap.cc
