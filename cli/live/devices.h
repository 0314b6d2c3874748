// Live devices as the hook gives them, a page at a time.
#pragma once

#include "address/address.h"
#include "control/server.h"
#include "live/commands.h"

#include <functional>
#include <unordered_map>

namespace civic::cli {

std::vector<Server> findServers(const ServerOptions& options);

/// Calls `visit` with the arguments of each answer of civic-clients. On a terminal, shows progress
/// once that has taken a second.
void forEachPage(const Server& server, Json arguments, const std::function<void(Json&)>& visit);

/// One of the hook's clients. A key that it lacks reads as empty or false.
class Device {
public:
    explicit Device(const Json& client) : client_(client) {}

    const Json& json() const { return client_; }
    std::string_view text(const char* key) const;
    bool flag(const char* key) const;
    /// The text, with anything that could steer a terminal or reorder a line as \xNN.
    std::string shown(const char* key) const;

    /// The latitude and the longitude, or two empty texts.
    std::pair<std::string, std::string> degrees() const;
    /// With the length, for a delegated prefix.
    std::string ip() const;
    /// The hardware address, or else the DUID.
    std::string identity() const;
    /// The names if they are known, or else the ids.
    std::string switchLabel() const;
    std::string portLabel() const;

private:
    const Json& client_;
};

/// Decodes payloads, and remembers some: most devices share theirs with others.
class AddressBook {
public:
    struct Entry {
        Address address;
        std::string line;
    };

    /// Empty for no payload. Valid until the next call.
    const Entry& find(std::string_view hex);

private:
    std::unordered_map<std::string, Entry> entries_;
};

} // namespace civic::cli
