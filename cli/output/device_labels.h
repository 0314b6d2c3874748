// What the reports show of a live device, as text that is safe to print.
#pragma once

#include "address/address.h"
#include "answers/located_device.h"

#include <string>
#include <unordered_map>
#include <utility>

namespace civic::cli {

/// The latitude and the longitude, or two empty texts.
std::pair<std::string, std::string> degreesOf(const LocatedDevice& device);
/// With the length, for a delegated prefix.
std::string ipLabel(const LocatedDevice& device);
/// The hardware address, or else the DUID.
std::string identityLabel(const LocatedDevice& device);
/// The names if they are known, or else the ids.
std::string switchLabel(const LocatedDevice& device);
std::string portLabel(const LocatedDevice& device);
/// Empty if it is not known.
std::string portSeenLabel(const LocatedDevice& device);

/// Decodes payloads, and remembers some: most devices share theirs with others.
class AddressBook {
public:
    struct Entry {
        Address address;
        std::string line; ///< It keeps the operator's direction marks.
    };

    /// Empty for no payload. Valid until the next call.
    const Entry& find(std::string_view payload);

private:
    std::unordered_map<std::string, Entry> entries_;
};

} // namespace civic::cli
