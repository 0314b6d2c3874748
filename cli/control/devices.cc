#include "cli/control/devices.h"

namespace civic::cli {

DevicePages::DevicePages(Server server, Json arguments)
    : server_(std::move(server)), arguments_(std::move(arguments)) {}

bool DevicePages::hasMore() const {
    if (state_ == State::Repeating) {
        server_.fail("civic-clients gives the same page again; check the lease database");
    }
    return state_ == State::More;
}

Json DevicePages::next() {
    Json page = server_.require("civic-clients", arguments_);
    const std::string following = page.value("next", "");
    if (following.empty()) {
        state_ = State::Ended;
    } else if (following == position_) {
        state_ = State::Repeating;
    } else {
        arguments_["from"] = position_ = following;
    }
    return page;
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
