// Gives each file to the reader of its format, and each described table to its description.
//
// A directory may hold both rooms.csv and site.xml, with <table file="rooms.csv"> in it. The table
// must then be read once, and as described, although its name sorts first. So we first look through
// the XML files for the tables that they claim, and read a claimed table when its XML file is read.
#pragma once

#include "load/catalog_builder.h"
#include "load/load.h"

#include <string>
#include <vector>

namespace civic {

/// Reads all that `paths` lead to. False if something was left unread, so that rules may be lost.
bool readFiles(const std::vector<std::string>& paths, const LoadOptions& options,
               CatalogBuilder& builder, Diagnostics& diagnostics, const Checkpoint& checkpoint);

} // namespace civic
