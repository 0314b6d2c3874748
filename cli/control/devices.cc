#include "cli/control/devices.h"

#include "base/text.h"
#include "cli/control/find_sockets.h"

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

} // namespace civic::cli
