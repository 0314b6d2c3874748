// A device with a live lease, and where it is. The hook makes one and sends it as JSON, and the
// command reads it back. docs/devices.md explains each member, under the name of its key.
#pragma once

#include "answers/location_answer.h"
#include "model/precision.h"

#include <ctime>
#include <optional>
#include <string>
#include <vector>

namespace civic {

/// A text is empty if it is not known. One that the device chose, such as its host name, may hold
/// any octets, so print it only through printable().
struct LocatedDevice {
    std::string ip;
    std::optional<unsigned> prefix_length; ///< For a delegated prefix.
    std::string hw_address;                ///< In hex with colons, as is the DUID.
    std::string duid;
    std::string hostname;
    std::time_t last_seen = 0;
    std::optional<std::time_t> port_seen;

    std::string circuit_id; ///< This and the next two are spelt as in a locations file.
    std::string remote_id;
    std::string relay;
    std::string switch_name;
    std::string port;

    std::optional<LocationAnswer> location;
    std::string reason; ///< Why there is no location.
    bool generated_id = false;
    Precision precision = Precision::None;
    bool unmapped_port = false;
    bool uncertain = false;

    std::vector<std::string> other_leases;
    bool superseded = false;

    /// The address has no lease, so only it, the location and the precision are known.
    bool by_subnet = false;

    nlohmann::ordered_json toJson() const;
    /// Throws std::invalid_argument, with the cause, for what toJson() could not have written.
    static LocatedDevice fromJson(const nlohmann::ordered_json& object);

    /// The value of the key `by`.
    const char* foundBy() const { return by_subnet ? "subnet" : "lease"; }

    /// Empty if there is no location.
    std::string_view payload() const { return location ? location->payload : std::string_view(); }
};

/// Merges the answers about one device, of which there must be at least one. The result is the most
/// recent, with the others' addresses as its other leases. If two were last seen in the same second
/// it is the first of them, and it is uncertain if their locations differ.
LocatedDevice mostRecent(const std::vector<LocatedDevice>& answers);

} // namespace civic
