# Internal: linked into the hook and the command, and never installed.
noinst_LTLIBRARIES = lib/libcivic.la
lib_libcivic_la_LIBADD = $(CIVIC_LIBS)
lib_libcivic_la_SOURCES = \
	lib/base/diagnostics.cc lib/base/diagnostics.h lib/base/hex.cc lib/base/hex.h \
	lib/base/ip.cc lib/base/ip.h lib/base/text.cc lib/base/text.h lib/address/address.cc \
	lib/address/address.h lib/address/catypes.cc lib/address/catypes.h \
	lib/address/countries.cc lib/address/countries.h lib/address/language.cc \
	lib/address/language.h lib/wire/decode.cc lib/wire/decode.h lib/wire/encode.cc \
	lib/wire/encode.h lib/wire/fit.cc lib/wire/fit.h lib/wire/options.cc lib/wire/options.h \
	lib/wire/pasted.cc lib/wire/pasted.h lib/formats/csv_cells.cc lib/formats/csv_cells.h \
	lib/formats/csv_columns.cc lib/formats/csv_columns.h lib/formats/csv_reader.cc \
	lib/formats/csv_reader.h lib/formats/csv_scanner.cc lib/formats/csv_scanner.h \
	lib/formats/csv_table.cc lib/formats/csv_table.h lib/formats/csv_writer.cc \
	lib/formats/files.cc lib/formats/files.h lib/formats/input_file.cc \
	lib/formats/input_file.h lib/formats/location.cc lib/formats/location.h \
	lib/formats/rule.cc lib/formats/rule.h lib/formats/text_file.cc lib/formats/text_file.h \
	lib/formats/writers.h lib/formats/xml_address.cc lib/formats/xml_address.h \
	lib/formats/xml_document.h lib/formats/xml_locations.cc lib/formats/xml_parser.cc \
	lib/formats/xml_parser.h lib/formats/xml_reader.cc lib/formats/xml_reader.h \
	lib/formats/xml_standard.cc lib/formats/xml_writer.cc lib/catalog/arena.h \
	lib/catalog/catalog.h lib/catalog/checks.cc lib/catalog/checks.h lib/catalog/current.h \
	lib/catalog/digest.cc lib/catalog/digest.h lib/catalog/drafts.cc lib/catalog/drafts.h \
	lib/catalog/inherit.cc lib/catalog/inherit.h lib/catalog/key_index.h lib/catalog/load.cc \
	lib/catalog/load.h lib/catalog/lookup.cc lib/catalog/lookup.h lib/catalog/match.cc \
	lib/catalog/match.h lib/catalog/resolve.cc lib/catalog/resolve.h
