# The page's files are compiled into the command, so that it needs none of them when it runs.
PAGE_FILES = $(srcdir)/page/page.css $(srcdir)/page/page.html $(srcdir)/page/page.js
kea_civic_SOURCES += page/embedded.h
nodist_kea_civic_SOURCES = page/embedded.cc
EXTRA_DIST += $(PAGE_FILES) page/embed.sh
MOSTLYCLEANFILES += page/embedded.cc

page/embedded.cc: $(srcdir)/page/embed.sh $(PAGE_FILES)
	$(AM_V_GEN)$(MKDIR_P) page
	$(AM_V_at)$(SHELL) $(srcdir)/page/embed.sh $(PAGE_FILES) >$@.tmp && mv $@.tmp $@
