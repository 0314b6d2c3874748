#include "cli/commands/live.h"

#include "base/text.h"
#include "kea/control/find_sockets.h"

#include <unistd.h>

#include <chrono>
#include <iostream>

namespace civic::cli {
namespace {

/// A line of progress that is shown while we wait for a page, and erased before the page's rows are
/// printed.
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

std::vector<ControlClient> findServers(const ServerOptions& options) {
    std::vector<ControlClient> servers;
    for (std::string& socket : findSockets(options.sockets, options.kea_configs)) {
        servers.push_back({std::move(socket), options.timeout});
    }
    return servers;
}

void forEachPage(const ControlClient& server, Json arguments,
                 const std::function<void(Json&)>& visit) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point patience = Clock::now() + std::chrono::seconds(1);
    const bool on_terminal = isatty(STDERR_FILENO) != 0;
    DevicePages pages(server, std::move(arguments));
    const auto fetch = [&] {
        const Waiting waiting(on_terminal && Clock::now() > patience, pages.position());
        return pages.next();
    };
    // After a failure to write there is no use in reading on, and main() reports it.
    while (pages.hasMore() && std::cout.flush()) {
        Json page = fetch();
        visit(page);
    }
}

} // namespace civic::cli
