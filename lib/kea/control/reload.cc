#include "kea/control/reload.h"

#include <algorithm>
#include <chrono>
#include <thread>

namespace civic {
namespace {

using Clock = std::chrono::steady_clock;

size_t serialOf(const Json& status) {
    return status.value(Json::json_pointer("/last-reload/serial"), size_t{0});
}

} // namespace

std::optional<Answer> reloadInBackground(const Server& server) {
    constexpr auto LONGEST_PAUSE = std::chrono::milliseconds(250);
    const Clock::time_point start = Clock::now();
    auto pause = std::chrono::milliseconds(5);
    for (;;) {
        const size_t before = serialOf(server.require("civic-status"));
        if (server.ask("civic-reload", {{"wait", false}}).result != Answer::SUCCESS) {
            return std::nullopt;
        }
        Answer status;
        do {
            if (std::chrono::duration<double>(Clock::now() - start).count() > server.timeout) {
                server.fail("the reload has not ended in time, and goes on; see kea-civic status, "
                            "or raise --timeout");
            }
            std::this_thread::sleep_for(pause);
            pause = std::min(pause * 2, LONGEST_PAUSE);
            status = server.ask("civic-status");
        } while (status.arguments.value("reloading", false));
        // Otherwise Kea was reconfigured meanwhile, which cancels a build.
        if (serialOf(status.arguments) > before) {
            return status;
        }
    }
}

} // namespace civic
