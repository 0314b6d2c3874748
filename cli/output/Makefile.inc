kea_civic_SOURCES += \
	cli/output/address.cc cli/output/address.h \
	cli/output/device_labels.cc cli/output/device_labels.h \
	cli/output/listing.cc cli/output/listing.h \
	cli/output/page.cc \
	cli/output/printing.cc cli/output/printing.h
