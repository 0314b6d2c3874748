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

/// A text is empty if it is not known. What a device chose, such as its host name, is any octets.
struct LocatedDevice {
    std::string ip;
    std::optional<unsigned> prefix_length; ///< For a delegated prefix.
    std::string hw_address;                ///< In hex with colons, as is the DUID.
    std::string duid;
    std::string hostname;
    std::time_t last_seen = 0;
    std::optional<std::time_t> port_seen;

    std::string circuit_id; ///< These three are spelt as the files take them.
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

    nlohmann::ordered_json toJson() const;
    /// Throws std::invalid_argument, with the cause, for what toJson() could not have written.
    static LocatedDevice fromJson(const nlohmann::ordered_json& object);

    /// Empty if there is no location.
    std::string_view payload() const { return location ? location->payload : std::string_view(); }
};

/// One answer from several about the same device: the most recent, with the others' leases added.
/// Of two in one second it is the first, and is uncertain if they differ. There must be one.
LocatedDevice mostRecent(const std::vector<LocatedDevice>& answers);

} // namespace civic
