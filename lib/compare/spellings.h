// The ways in which a switch could send one id. Two catalogs may agree on the usual way and not on
// another: the remote-id SW1 is that of the switch named sw1, and not of the one with remote-id
// sw1.
#pragma once

#include "catalog/catalog.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// Returns whether the item is new.
template <typename Item> bool addOnce(std::vector<Item>& items, const Item& item) {
    const bool fresh = std::find(items.begin(), items.end(), item) == items.end();
    if (fresh) {
        items.push_back(item);
    }
    return fresh;
}

std::string looseFormOf(std::string_view id);

/// A switch that is known by its name may send it in any letter case. The name as it is comes
/// first.
std::vector<std::string> letterCasesOf(const std::string& name);

/// One form for all the spellings that any catalog could take for the same remote-id.
std::string foldedId(std::string_view remote_id);

std::vector<std::string> remoteIdsLike(const std::string& remote_id);

/// Circuit-ids that match a port rule. None for a rule of another kind.
std::vector<std::string> circuitIdsOf(const Catalog& catalog, const CatalogRule& each);

} // namespace civic
