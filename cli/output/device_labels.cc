#include "cli/output/device_labels.h"

#include "base/hex.h"
#include "base/text.h"
#include "base/utc.h"
#include "geo/position_text.h"
#include "wire/decode.h"

#include <stdexcept>

namespace civic::cli {

std::pair<std::string, std::string> degreesOf(const LocatedDevice& device) {
    if (!device.location || !device.location->site.position) {
        return {};
    }
    const Position& position = *device.location->site.position;
    return {decimalText(position.latitude), decimalText(position.longitude)};
}

std::string ipLabel(const LocatedDevice& device) {
    return printable(device.ip) +
           (device.prefix_length ? "/" + std::to_string(*device.prefix_length) : "");
}

std::string identityLabel(const LocatedDevice& device) {
    return printable(device.hw_address.empty() ? device.duid : device.hw_address);
}

std::string switchLabel(const LocatedDevice& device) {
    if (!device.switch_name.empty() || !device.remote_id.empty()) {
        return printable(device.switch_name.empty() ? device.remote_id : device.switch_name);
    }
    return device.relay.empty() ? "" : "via " + printable(device.relay);
}

std::string portLabel(const LocatedDevice& device) {
    return printable(device.port.empty() ? device.circuit_id : device.port);
}

std::string portSeenLabel(const LocatedDevice& device) {
    return device.port_seen ? utcText(*device.port_seen) : "";
}

const AddressBook::Entry& AddressBook::find(std::string_view payload) {
    constexpr size_t MOST_ENTRIES = 2000;
    const std::string key(payload);
    if (const auto known = entries_.find(key); known != entries_.end()) {
        return known->second;
    }
    if (entries_.size() == MOST_ENTRIES) {
        entries_.clear();
    }
    Entry entry;
    if (!payload.empty()) {
        std::optional<Address> address = decode(payload).address;
        if (!address) {
            throw std::runtime_error("the hook gave the payload " + quote(toHex(payload)) +
                                     ", which is no address; use the hook and command of one "
                                     "release");
        }
        entry.line = withoutControls(oneLine(*address));
        entry.address = std::move(*address);
    }
    return entries_.emplace(key, std::move(entry)).first->second;
}

} // namespace civic::cli
