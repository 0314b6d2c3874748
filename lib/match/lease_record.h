// The text that keeps a client's relay ids in its lease. cltt is the lease's "client last
// transaction time", and the ids are in hex.
//
//     1/1797746400/4769/7377/c0000201      version/cltt/circuit-id/remote-id/relay
//
// The record is one string because a map of five members, in every lease, costs Kea a tenth of its
// speed. Every later release must read this layout: docs/rules.md publishes it.
//
// The time at which a packet last showed those ids, "port-seen", is kept in a second text. It
// cannot be a sixth field, because kea-civic 1.1 refuses such a record, and this server's HA
// partner may run 1.1.
//
//     1797746400/1797744600                cltt/port-seen
//     1797746400                           where the two are equal, as they are in every new lease
//
// When 1.1 renews a lease, it rewrites the record and leaves the second text as it was. So the
// second text repeats the record's cltt, and counts only while the two agree.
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

    /// Whether the record was written at the lease's last transaction. If the record is older, the
    /// lease was renewed while the hook was not recording, and the client may have moved since.
    bool isCurrent(std::time_t cltt, uint32_t valid_lifetime) const;
};

std::string recordText(std::time_t transaction, const RelayIds& ids);

/// The second text that is described above. It serves for port-seen, and for any other time that is
/// valid only until the lease's next transaction.
std::string timeBeside(std::time_t transaction, std::time_t time);
/// Nothing if the text is damaged, or was written beside another `transaction`.
std::optional<std::time_t> parseTimeBeside(std::string_view text, std::time_t transaction);

} // namespace civic
