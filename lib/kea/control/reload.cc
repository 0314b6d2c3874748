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

std::optional<ControlAnswer> reloadInBackground(const ControlClient& kea) {
    constexpr auto LONGEST_PAUSE = std::chrono::milliseconds(250);
    const Clock::time_point start = Clock::now();
    auto pause = std::chrono::milliseconds(5);
    for (;;) {
        const size_t before = serialOf(kea.require("civic-status"));
        if (kea.ask("civic-reload", {{"wait", false}}).result != ControlAnswer::SUCCESS) {
            return std::nullopt;
        }
        ControlAnswer status;
        do {
            if (std::chrono::duration<double>(Clock::now() - start).count() > kea.timeout) {
                kea.fail("the reload has not ended in time, and goes on",
                         "see kea-civic status, or raise --timeout");
            }
            std::this_thread::sleep_for(pause);
            pause = std::min(pause * 2, LONGEST_PAUSE);
            status = kea.ask("civic-status");
        } while (status.arguments.value("reloading", false));
        // If the serial has not risen, Kea was reconfigured meanwhile. That cancels a reload, so we
        // ask for another.
        if (serialOf(status.arguments) > before) {
            return status;
        }
    }
}

} // namespace civic
