lib_libcivic_la_SOURCES += lib/tables/row.h
lib_libcivic_la_SOURCES += lib/workbook/archive.cc lib/workbook/archive.h lib/workbook/part.cc lib/workbook/part.h
