lib_libcivic_la_SOURCES += \
	lib/address/address.cc lib/address/address.h \
	lib/address/catypes.cc lib/address/catypes.h \
	lib/address/countries.cc lib/address/countries.h \
	lib/address/country_table.h \
	lib/address/difference.cc lib/address/difference.h \
	lib/address/language.cc lib/address/language.h \
	lib/address/language_index.cc lib/address/language_index.h
UNIT_TESTS += \
	tests/unit/address/address_test.cc \
	tests/unit/address/countries_test.cc

# The generator runs here, so it gets none of the flags that are meant for the product.
nodist_lib_libcivic_la_SOURCES = lib/address/country_table.cc
EXTRA_DIST += lib/address/make_country_table.cc
MOSTLYCLEANFILES = lib/address/country_table.cc make-country-table make-country-table.o \
	make-country-table-accents.o
lib/address/country_table.cc: $(srcdir)/lib/address/make_country_table.cc \
		$(srcdir)/lib/address/country_table.h $(srcdir)/lib/base/accents.cc \
		$(srcdir)/lib/base/accents.h $(ISO_CODES_DATADIR)/iso-codes/json/iso_3166-1.json
	$(AM_V_GEN)$(MKDIR_P) lib/address
	$(AM_V_at)$(CXX_FOR_BUILD) -I$(srcdir)/lib $(CPPFLAGS) -c -o make-country-table.o \
		$(srcdir)/lib/address/make_country_table.cc
	$(AM_V_at)$(CXX_FOR_BUILD) -I$(srcdir)/lib $(CPPFLAGS) -c -o make-country-table-accents.o \
		$(srcdir)/lib/base/accents.cc
	$(AM_V_at)$(CXX_FOR_BUILD) $(LDFLAGS_FOR_BUILD) -o make-country-table make-country-table.o \
		make-country-table-accents.o -lutf8proc
	$(AM_V_at)./make-country-table '$(ISO_CODES_DATADIR)' $(COUNTRY_LANGUAGES) >$@.tmp && mv $@.tmp $@
