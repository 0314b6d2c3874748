// The small pieces of output that the live subcommands share.
#pragma once

#include "base/json.h"

#include <string>
#include <string_view>

namespace civic::cli {

/// In ASCII, so that a stranger's text cannot steer a terminal.
std::string asciiJson(const Json& value, int indent = -1);

/// A line of a report, as in "location:   hq". Nothing for an empty value.
void printField(std::string_view label, std::string_view value);

/// To standard error.
void printError(std::string_view message);
void printWarning(std::string_view message);

/// The hook's `last-reload` in words: "2 added, 0 removed, 1 changed", or why it was refused.
std::string describeReload(const Json& outcome);

/// `kind` is "error" or "warning". Prints those that the hook kept, and how many more it counted.
void printProblems(std::ostream& out, const Json& status, const std::string& kind);

} // namespace civic::cli
