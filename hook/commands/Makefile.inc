libdhcp_civic_la_SOURCES += \
	hook/commands/catalog_commands.cc hook/commands/catalog_commands.h \
	hook/commands/device_commands.cc hook/commands/device_commands.h \
	hook/commands/facts.cc hook/commands/facts.h \
	hook/commands/locator.cc hook/commands/locator.h
