lib_libcivic_la_SOURCES += \
	lib/export/csv.cc lib/export/csv.h \
	lib/export/flat_location.h \
	lib/export/xml.cc lib/export/xml.h
