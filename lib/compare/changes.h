// Who gets another address from one catalog than from another. It goes by what clients would be
// sent, so files, their order and their formats do not count.
#pragma once

#include "base/checkpoint.h"
#include "compare/served.h"

#include <functional>
#include <string>

namespace civic {

/// One rule's clients, or those that Kea's user-context sends to one location.
struct Change {
    /// What became of the rule. The clients of one that is added may have had a weaker one's
    /// address.
    enum class Kind : uint8_t { Added, Removed, Changed };

    Kind kind;
    const Catalog& catalog;  ///< The one that has the rule; the newer, if both do.
    const CatalogRule* rule; ///< Null for a location's clients.
    const Entry& location;
    Served before;
    Served after;
    /// Which of the clients this is about, as in ", if Kea's subnet is 10.0.0.0/24". Empty for the
    /// usual ones.
    std::string condition;

    /// As in "lib-1 Gi1/0/7" or "subnet 192.0.2.0/24", and then the condition.
    std::string who() const;
};

/// Visits at least one change if any client would be served differently, and none otherwise.
void forEachChange(const Catalog& before, const Catalog& after,
                   const std::function<void(const Change&)>& visit,
                   const Checkpoint& checkpoint = {});

struct ChangeCounts {
    size_t added = 0;
    size_t removed = 0;
    size_t changed = 0;

    void count(const Change& change);
};

ChangeCounts countChanges(const Catalog& before, const Catalog& after,
                          const Checkpoint& checkpoint = {});

} // namespace civic
