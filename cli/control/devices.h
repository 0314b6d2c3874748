// Live devices as the hook gives them, a page at a time.
#pragma once

#include "answers/located_device.h"
#include "cli/control/server.h"

#include <cstdint>
#include <string>

namespace civic::cli {

/// The answers of civic-clients, from the first page to the last.
///
///     for (DevicePages pages(kea, Json::object()); pages.hasMore();) {
///         const Json page = pages.next();
///     }
class DevicePages {
public:
    /// `arguments` go with every request.
    DevicePages(Server server, Json arguments);

    /// Throws if the last page named itself as the next, since the pages would never end.
    bool hasMore() const;
    /// Asks for a page, and returns the answer's arguments.
    Json next();
    /// Where the next page starts, as the hook put it. Empty before the first page.
    const std::string& position() const { return position_; }

private:
    enum class State : uint8_t { More, Ended, Repeating };

    Server server_;
    Json arguments_;
    std::string position_;
    State state_ = State::More;
};

/// One of the hook's clients. Throws ServerError if it is not one.
LocatedDevice readDevice(const Server& server, const Json& client);

} // namespace civic::cli
