#include "live/devices.h"

#include "base/hex.h"
#include "base/text.h"
#include "control/find_sockets.h"
#include "geo/cells.h"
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

bool reordersText(char32_t c) {
    return c == 0x61c || c == 0x200e || c == 0x200f || (c >= 0x202a && c <= 0x202e) ||
           (c >= 0x2066 && c <= 0x2069);
}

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

std::string_view Device::text(const char* key) const {
    const auto found = client_.find(key);
    return found != client_.end() && found->is_string() ? found->get_ref<const std::string&>()
                                                        : std::string_view();
}

bool Device::flag(const char* key) const {
    const auto found = client_.find(key);
    return found != client_.end() && *found == true;
}

std::string Device::shown(const char* key) const {
    const std::string_view value = text(key);
    if (std::all_of(value.begin(), value.end(), [](char c) { return c >= ' ' && c <= '~'; })) {
        return std::string(value);
    }
    std::string result;
    for (size_t offset = 0; offset < value.size();) {
        const size_t start = offset;
        const char32_t c = nextCharacter(value, offset);
        const std::string_view octets = value.substr(start, offset - start);
        result += reordersText(c) ? "\\x" + toHex(octets, "\\x") : printable(octets);
    }
    return result;
}

std::pair<std::string, std::string> Device::degrees() const {
    const auto coordinates = client_.find("coordinates");
    if (coordinates == client_.end()) {
        return {};
    }
    return {decimalText(coordinates->at("latitude")), decimalText(coordinates->at("longitude"))};
}

std::string Device::ip() const {
    const auto length = client_.find("prefix-length");
    return shown("ip") + (length == client_.end() ? "" : "/" + length->dump());
}

std::string Device::identity() const {
    return shown(text("hw-address").empty() ? "duid" : "hw-address");
}

std::string Device::switchLabel() const {
    if (!text("switch").empty() || !text("remote-id").empty()) {
        return shown(text("switch").empty() ? "remote-id" : "switch");
    }
    return text("relay").empty() ? "" : "via " + shown("relay");
}

std::string Device::portLabel() const {
    return shown(text("port").empty() ? "circuit-id" : "port");
}

const AddressBook::Entry& AddressBook::find(std::string_view hex) {
    constexpr size_t MOST_ENTRIES = 2000;
    const std::string key(hex);
    if (const auto known = entries_.find(key); known != entries_.end()) {
        return known->second;
    }
    if (entries_.size() == MOST_ENTRIES) {
        entries_.clear();
    }
    Entry entry;
    if (!hex.empty()) {
        std::optional<Address> address = decode(parseHex(hex).value_or("")).address;
        if (!address) {
            throw std::runtime_error("the hook gave the payload " + quote(hex) +
                                     ", which is no address; use the hook and command of one "
                                     "release");
        }
        entry.line = printable(oneLine(*address));
        entry.address = std::move(*address);
    }
    return entries_.emplace(key, std::move(entry)).first->second;
}

} // namespace civic::cli
