// Asks the hook for live devices: all of them, a page at a time, or one by its address or id.
#pragma once

#include "answers/located_device.h"
#include "kea/control/client.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace civic {

/// The answers of civic-clients, from the first page to the last.
///
///     for (DevicePages pages(kea, Json::object()); pages.hasMore();) {
///         const Json page = pages.next();
///     }
class DevicePages {
public:
    /// `arguments` go with every request.
    DevicePages(ControlClient kea, Json arguments);

    /// Throws if the last page named itself as the next, since the pages would never end.
    bool hasMore() const;
    /// Asks for a page, and returns the answer's arguments.
    Json next();
    /// Where the next page starts, as the hook put it. Empty before the first page.
    const std::string& position() const { return position_; }

private:
    enum class State : uint8_t { More, Ended, Repeating };

    ControlClient kea_;
    Json arguments_;
    std::string position_;
    State state_ = State::More;
};

/// Reads one entry of a page's `clients`, or an answer of civic-locate. Throws ControlError if it
/// is not a device.
LocatedDevice readDevice(const ControlClient& kea, const Json& client);

/// The arguments of civic-locate that `text` may stand for, the likeliest first. For example,
/// 00:03:00:01:00:00:5e:01 may be an IPv6 address, a DUID or a hardware address. Empty if the text
/// is none of these.
std::vector<Json> locateQuestions(const std::string& text);

/// One answer of civic-locate. Where Kea has no index for a search, the hook goes through the
/// leases a part at a time.
struct LocatePart {
    std::optional<LocatedDevice> device;
    std::optional<Json> next_question; ///< If some leases have yet to be searched.
};

LocatePart askLocate(const ControlClient& kea, const Json& question);

/// Puts each question to every server, and returns the answers to the first question that finds a
/// lease. A server that fails is reported to `failed` and is removed from `servers`, so one that is
/// down does not hide what another knows.
std::vector<LocatedDevice> locateDevice(std::vector<ControlClient>& servers,
                                        const std::vector<Json>& questions,
                                        const std::function<void(const ControlError&)>& failed);

} // namespace civic
