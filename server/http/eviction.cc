#include "server/http/eviction.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace civic::server {

std::optional<size_t> chooseToClose(const std::vector<Occupant>& occupants, TimePoint now) {
    std::map<IpAddress, size_t> held;
    size_t users = 0;
    for (const Occupant& each : occupants) {
        ++held[each.source];
        users += each.has_user ? 1 : 0;
    }
    const auto rank = [&](const Occupant& each) {
        return std::tuple(!each.has_user, held[each.source], now - each.since);
    };
    std::optional<size_t> chosen;
    for (size_t i = 0; i < occupants.size(); ++i) {
        const Occupant& each = occupants[i];
        const bool spared = each.is_awaiting || (each.has_user && 2 * users <= occupants.size());
        if (!spared && (!chosen || rank(each) > rank(occupants[*chosen]))) {
            chosen = i;
        }
    }
    // Wait for that one's time to be up, and do not close a quieter address's connection instead.
    return chosen && now - occupants[*chosen].since >= SHORTEST_STAY ? chosen : std::nullopt;
}

} // namespace civic::server
