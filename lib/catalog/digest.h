// A fingerprint of what a catalog serves, to compare servers.
#pragma once

#include "base/checkpoint.h"
#include "catalog/catalog.h"

#include <string>

namespace civic {

/// Depends on the ids, rules, payloads and sites, and not on files, formats, order or use of
/// parents. It also counts a dispute or a switch that changes what some client gets.
///
/// One difference is left out. A switch that is known by the name sw1 matches in any letter case
/// and one with the remote-id sw1 does not, yet their rules count alike. Both are usual in files,
/// so to tell them apart would change digests that are in use.
std::string digestOf(const Catalog& catalog, const Checkpoint& checkpoint = {});

} // namespace civic
