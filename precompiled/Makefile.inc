# With --enable-precompiled-headers, GCC reads the large headers of Kea, GoogleTest and nlohmann-json once
# for each program, and not once for each file. lib/ has no such header, and would gain little.
#
# Each file of the hook is compiled with `-include for_hook.h`. GCC looks along the include path, and
# takes for_hook.h.gch from the build folder in its place. ccache does not look along the path, so it
# knows each object by the header's text, and shares objects between build folders as it does otherwise.
#
# A source file must still include all that it uses: clang-tidy and the package are built without these.
EXTRA_DIST += precompiled/for_cli.h precompiled/for_hook.h precompiled/for_tests.h precompiled/update.sh

if PRECOMPILED_HEADERS
USE_PRECOMPILED = -Winvalid-pch -Iprecompiled -I$(srcdir)/precompiled -include
CLI_PRECOMPILED = $(USE_PRECOMPILED) for_cli.h
HOOK_PRECOMPILED = $(USE_PRECOMPILED) for_hook.h
TESTS_PRECOMPILED = $(USE_PRECOMPILED) for_tests.h

$(kea_civic_OBJECTS): precompiled/for_cli.h.gch
$(libdhcp_civic_la_OBJECTS): precompiled/for_hook.h.gch
$(unit_tests_OBJECTS) $(memory_test_OBJECTS) $(swap_test_OBJECTS): precompiled/for_tests.h.gch
endif

# GCC takes a precompiled header only if it was made with the object's flags. libtool adds -fPIC -DPIC.
PRECOMPILE = $(SHELL) $(srcdir)/precompiled/update.sh $(srcdir)/$(@:.gch=) $@ \
	$(CXX) $(DEFAULT_INCLUDES) $(AM_CPPFLAGS) $(CPPFLAGS) $(AM_CXXFLAGS) $(CXXFLAGS)

precompiled/for_cli.h.gch precompiled/for_tests.h.gch: check-precompiled
	$(AM_V_at)$(PRECOMPILE)

precompiled/for_hook.h.gch: check-precompiled
	$(AM_V_at)$(PRECOMPILE) $(KEA_CPPFLAGS) -fPIC -DPIC

.PHONY: check-precompiled
check-precompiled:

MOSTLYCLEANFILES += precompiled/*.gch*
