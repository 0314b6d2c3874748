#include "match/observed_port.h"

#include "base/text.h"
#include "wire/options.h"

namespace civic {
namespace {

constexpr uint8_t PAD = 0;
constexpr uint8_t END = 255;
constexpr uint8_t AGENT_OPTION = 82;
constexpr uint8_t CIRCUIT_ID = 1;
constexpr uint8_t REMOTE_ID = 2;

/// Calls `visit` with each option's code and value. `top` is false for sub-options, which have no
/// pad option and no end option.
template <typename Visit> void visitOptions(std::string_view options, bool top, Visit visit) {
    while (options.size() >= 2 && !(top && octetAt(options, 0) == END)) {
        if (top && octetAt(options, 0) == PAD) {
            options.remove_prefix(1);
            continue;
        }
        const std::string_view value = options.substr(2, octetAt(options, 1));
        visit(octetAt(options, 0), value);
        options.remove_prefix(2 + value.size());
    }
}

bool repeatsAnId(std::string_view sub_options) {
    unsigned circuit_ids = 0;
    unsigned remote_ids = 0;
    visitOptions(sub_options, false, [&](unsigned code, std::string_view) {
        circuit_ids += code == CIRCUIT_ID ? 1 : 0;
        remote_ids += code == REMOTE_ID ? 1 : 0;
    });
    return circuit_ids > 1 || remote_ids > 1;
}

/// Whether a relay's link address identifies a link. A lightweight relay (RFC 6221) gives zero, and
/// a link-local address could be on any link.
bool namesLink(std::string_view link) {
    return link.find_first_not_of('\0') != std::string_view::npos &&
           !(octetAt(link, 0) == 0xfe && (octetAt(link, 1) & 0xc0U) == 0x80);
}

} // namespace

void addRelay6(ObservedPort& seen, std::string_view interface_id, std::string_view remote_id,
               std::string_view link) {
    seen.route = Route::Relayed;
    seen.ids.circuit_id = interface_id;
    seen.ids.remote_id = afterEnterpriseNumber(remote_id);
    if (namesLink(link)) {
        seen.ids.relay = link;
    }
}

Agents agentsIn(std::string_view options) {
    unsigned pieces = 0;
    std::string_view last;
    visitOptions(options, true, [&](unsigned code, std::string_view value) {
        if (code == AGENT_OPTION && !value.empty()) {
            ++pieces;
            last = value;
        }
    });
    if (pieces == 0) {
        return Agents::None;
    }
    if (pieces == 1) {
        return repeatsAnId(last) ? Agents::Several : Agents::One;
    }
    // One agent splits option 82 only if it is over 255 octets (RFC 3396). So several pieces that
    // are shorter than that in all must come from several agents.
    const std::string whole = joinedOption4(options, AGENT_OPTION);
    return whole.size() <= UINT8_MAX || repeatsAnId(whole) ? Agents::Several : Agents::One;
}

} // namespace civic
