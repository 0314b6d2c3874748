#include "cli/control/devices.h"

#include "base/hex.h"
#include "base/text.h"
#include "base/utc.h"
#include "cli/control/find_sockets.h"
#include "geo/position_text.h"
#include "wire/decode.h"

#include <unistd.h>

#include <chrono>
#include <iostream>

namespace civic::cli {
namespace {

/// Stands on the terminal while we wait for a page, and is gone while rows are printed.
class Waiting {
public:
    Waiting(bool shown, const std::string& position) : shown_(shown) {
        if (shown_) {
            std::cerr << "Reading leases: at " + printable(position);
        }
    }
    Waiting(const Waiting&) = delete;
    Waiting& operator=(const Waiting&) = delete;
    ~Waiting() { std::cerr << (shown_ ? "\r\033[K" : ""); }

private:
    bool shown_;
};

} // namespace

std::vector<Server> findServers(const ServerOptions& options) {
    std::vector<Server> servers;
    for (std::string& socket : findSockets(options.sockets, options.kea_configs)) {
        servers.push_back({std::move(socket), options.timeout});
    }
    return servers;
}

void forEachPage(const Server& server, Json arguments, const std::function<void(Json&)>& visit) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point patience = Clock::now() + std::chrono::seconds(1);
    const bool on_terminal = isatty(STDERR_FILENO) != 0;
    std::string from;
    const auto fetch = [&] {
        const Waiting waiting(on_terminal && Clock::now() > patience, from);
        return server.require("civic-clients", arguments);
    };
    // After a failure to write there is no use in reading on, and main() reports it.
    while (std::cout.flush()) {
        Json page = fetch();
        visit(page);
        const std::string next = page.value("next", "");
        if (next.empty()) {
            return;
        }
        if (next == from) {
            server.fail("civic-clients gives the same page again; check the lease database");
        }
        arguments["from"] = from = next;
    }
}

LocatedDevice readDevice(const Server& server, const Json& client) {
    try {
        return LocatedDevice::fromJson(client);
    } catch (const std::invalid_argument& error) {
        server.fail(std::string("the hook gave a client that cannot be read: ") + error.what() +
                    "; use the hook and command of one release");
    }
}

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
