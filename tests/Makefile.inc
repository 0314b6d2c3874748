# `make check` runs the unit tests. scripts/test adds those that need Kea, sanitizers or root.
if HAVE_TEST_LIBRARIES
check_PROGRAMS = unit-tests
TESTS = unit-tests
else
check-local:
	@echo 'The tests need libgtest-dev, libgmock-dev and librapidcheck-dev; then configure again.' >&2
	@exit 1
endif
unit_tests_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tests/unit $(TESTS_PRECOMPILED)
TESTS_LINK = lib/libcivic.la -lrapidcheck -lgmock -lgtest_main -lgtest
unit_tests_LDADD = $(SERVER_LIBRARY) $(TESTS_LINK)
unit_tests_SOURCES = \
	$(UNIT_TESTS) tests/unit/asking.h tests/unit/properties_test.cc tests/unit/support.cc \
	tests/unit/support.h

# Built only by name: swap-test is for TSan, the fuzzers need clang, and the benchmarks Google Benchmark.
EXTRA_PROGRAMS = swap-test fuzz-decode fuzz-xml fuzz-csv fuzz-workbook benchmarks
CLEANFILES = $(EXTRA_PROGRAMS)
swap_test_CPPFLAGS = $(unit_tests_CPPFLAGS)
swap_test_SOURCES = \
	tests/unit/base/current_test.cc tests/unit/reload/reloader_test.cc tests/unit/support.cc
swap_test_LDADD = $(TESTS_LINK)
# It replaces glibc's malloc(), which rules out the sanitizers and other C libraries.
EXTRA_PROGRAMS += memory-test
memory_test_CPPFLAGS = $(unit_tests_CPPFLAGS)
memory_test_SOURCES = \
	tests/unit/reload/memory_test.cc tests/unit/support.cc tests/unit/formats/xlsx/package.cc
memory_test_LDADD = $(TESTS_LINK)
fuzz_decode_SOURCES = tests/fuzz/decode.cc tests/fuzz/properties.cc tests/fuzz/properties.h
fuzz_decode_LDADD = lib/libcivic.la
fuzz_decode_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
fuzz_xml_SOURCES = tests/fuzz/xml.cc tests/fuzz/properties.cc tests/fuzz/properties.h
fuzz_xml_LDADD = lib/libcivic.la
fuzz_xml_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
fuzz_csv_SOURCES = tests/fuzz/csv.cc tests/fuzz/properties.cc tests/fuzz/properties.h
fuzz_csv_LDADD = lib/libcivic.la
fuzz_csv_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
fuzz_workbook_SOURCES = tests/fuzz/workbook.cc tests/unit/formats/xlsx/package.cc
fuzz_workbook_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tests/unit
fuzz_workbook_LDADD = lib/libcivic.la
fuzz_workbook_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
EXTRA_PROGRAMS += fuzz-ports
fuzz_ports_SOURCES = tests/fuzz/ports.cc
fuzz_ports_LDADD = lib/libcivic.la
fuzz_ports_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
EXTRA_PROGRAMS += fuzz-coordinates
fuzz_coordinates_SOURCES = tests/fuzz/coordinates.cc
fuzz_coordinates_LDADD = lib/libcivic.la
fuzz_coordinates_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
EXTRA_PROGRAMS += fuzz-held fuzz-request fuzz-settings fuzz-answer
fuzz_held_SOURCES = tests/fuzz/held.cc tests/fuzz/server.h
fuzz_held_LDADD = server/libserver.la lib/libcivic.la
fuzz_held_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
fuzz_request_SOURCES = tests/fuzz/request.cc tests/fuzz/server.h
fuzz_request_LDADD = server/libserver.la lib/libcivic.la
fuzz_request_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
fuzz_settings_SOURCES = tests/fuzz/settings.cc tests/fuzz/server.h
fuzz_settings_LDADD = server/libserver.la lib/libcivic.la
fuzz_settings_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
fuzz_answer_SOURCES = tests/fuzz/answer.cc tests/fuzz/server.h
fuzz_answer_LDADD = server/libserver.la lib/libcivic.la
fuzz_answer_LDFLAGS = $(AM_LDFLAGS) -XCClinker -fsanitize=fuzzer
benchmarks_SOURCES = tests/bench/benchmarks.cc tests/unit/formats/xlsx/package.cc
benchmarks_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tests/unit
benchmarks_LDADD = lib/libcivic.la -lbenchmark

EXTRA_DIST += tests/unit/.clang-tidy tests/bench tests/compare tests/fuzz tests/integration tests/released

dist-hook:
	find '$(distdir)/tests' -type d \( -name __pycache__ -o -name .pytest_cache -o -name .deps \) \
		-prune -exec rm -r {} +
	find '$(distdir)/tests' \( -name '*.o' -o -name .dirstamp \) -delete
