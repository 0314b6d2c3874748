// The text that keeps a client's ids in its lease.
//
//     1/1797746400/4769/7377/c0000201      version/cltt/circuit-id/remote-id/relay
//
// It is one string because a map of five members, in every lease, costs Kea a tenth of its speed.
// Every later release must read this layout: docs/rules.md publishes it.
//
// The time at which a packet last showed those ids is in a second text, because 1.1 refuses a
// record that has another field, and may be this server's HA partner.
//
//     1797746400/1797744600                cltt/port-seen
//     1797746400                           where the two are equal, as they are in every new lease
//
// That release rewrites the record and leaves the second text as it was. So the second text repeats
// the record's cltt, and counts only while the two agree.
#pragma once

#include "match/client_facts.h"

#include <cstdint>
#include <ctime>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

struct LeaseRecord {
    std::time_t transaction = 0; ///< The lease's cltt when the record was written.
    RelayIds ids;

    /// Nothing if the text is damaged, or of a later version.
    static std::optional<LeaseRecord> parse(std::string_view text);

    /// Whether the record was written at the lease's last transaction. An older one means that the
    /// lease was renewed while we were not watching, and the client may have moved since.
    bool isCurrent(std::time_t cltt, uint32_t valid_lifetime) const;
};

std::string recordText(std::time_t transaction, const RelayIds& ids);

/// That second text, for port-seen or any other time that holds only until the next transaction.
std::string timeBeside(std::time_t transaction, std::time_t time);
/// Nothing if the text is damaged, or was written beside another `transaction`.
std::optional<std::time_t> parseTimeBeside(std::string_view text, std::time_t transaction);

} // namespace civic
