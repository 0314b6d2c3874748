lib_libcivic_la_SOURCES += lib/tables/row.h
