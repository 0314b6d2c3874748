// What the subcommands that read locations share.
#pragma once

#include "cli/options/options.h"
#include "kea/config/configuration.h"
#include "load/load.h"
#include "match/match.h"

#include <memory>

namespace civic::cli {

Diagnostics makeDiagnostics(const InputOptions& options);

/// `input`, with the hook's legacy-catypes and csv-encoding where the command line is silent.
InputOptions withHookParameters(InputOptions input, const KeaConfig& kea);

/// On a terminal, shows progress once a load has taken a second.
std::unique_ptr<const Catalog> loadCatalog(const InputOptions& options, Diagnostics& diagnostics);

/// Prints to standard error. Returns whether there were no errors.
bool report(const Diagnostics& diagnostics);

ClientFacts readFacts(const Facts& facts);

} // namespace civic::cli
