// Finds where one device is, from every Kea. The most recent lease wins. An IP address that has
// none gets what its subnet gives it.
#pragma once

#include "answers/located_device.h"
#include "server/access/naming.h"
#include "server/kea/kea_queue.h"
#include "server/runtime/event_loop.h"

namespace civic::server {

struct Finding {
    enum class Status : uint8_t {
        Answered,
        NoKea, ///< No server that could know has answered.
        Busy,  ///< This kind of asker has used its share of Kea's time.
    };

    Status status = Status::Answered;
    std::optional<LocatedDevice> device = {}; ///< Nothing if no lease has the MAC address or DUID.
    std::vector<std::string> unheard = {};    ///< The servers that failed or were too slow.
};

/// Calls `done` on the loop, within KEA_TIMEOUT, and perhaps before it returns.
void inquire(EventLoop& loop, const Keas& keas, Asker asker, const Identifier& device,
             std::function<void(Finding)> done);

} // namespace civic::server
