#include "export/lldp/syntax.h"

#include "base/text.h"
#include "wire/decode.h"
#include "wire/fit.h"

#include <algorithm>

namespace civic {
namespace {

constexpr size_t NPOS = std::string_view::npos;

/// False, with nothing moved, if the address has both a street and an A6.
bool moveStreetToA6(Address& address) {
    if (address.find(CaType::RD) != nullptr && address.find(CaType::A6) != nullptr) {
        return false;
    }
    for (Rendition& rendition : address.renditions) {
        for (Element& element : rendition.elements) {
            element.name.type = element.name.type == CaType::RD ? CaType::A6 : element.name.type;
        }
    }
    normalize(address);
    return true;
}

void keepFirstLanguage(Address& address, PortCommands& commands) {
    if (address.renditions.size() > 1) {
        // If only the second language gives the room, the room is kept: it translates nothing.
        address.renditions = {completed(address).renditions[0]};
        normalize(address);
        commands.left_out.emplace_back("the translations");
    }
}

/// Drops the optional elements that the syntax cannot write. If it cannot write one that a
/// responder needs, returns that element and the reason.
std::string dropObstacles(Address& address, const Address& original, const AddressLimits& limits,
                          PortCommands& commands) {
    for (Rendition& rendition : address.renditions) {
        for (Element& element : rendition.elements) {
            const std::string obstacle = limits.obstacle ? limits.obstacle(element) : "";
            if (obstacle.empty()) {
                continue;
            }
            if (!isExpendable(element.name, original)) {
                return element.name.label() + " " + quote(element.value) + " " + obstacle;
            }
            commands.left_out.push_back(element.name.label());
            element.value.clear();
        }
    }
    normalize(address);
    return {};
}

} // namespace

std::optional<FittedAddress> fitAddress(const PortLocation& port, const ExportOptions& options,
                                        const AddressLimits& limits, PortCommands& commands) {
    if (port.payload.empty()) {
        return std::nullopt;
    }
    const Decoded decoded = decode(port.payload);
    const Address& original = decoded.address.value();
    const size_t left_out_before = commands.left_out.size();
    const auto refuse = [&](const std::string& cause) {
        commands.left_out.resize(left_out_before);
        commands.faults.push_back("gets no address: " + cause);
        return std::nullopt;
    };

    Address address = original;
    if (limits.one_language) {
        keepFirstLanguage(address, commands);
    }
    if (options.street_in_a6 && !moveStreetToA6(address)) {
        return refuse("it has both RD and A6, so the street cannot move to CAtype 6; leave out "
                      "--street-catype");
    }
    if (const std::string obstacle = dropObstacles(address, original, limits, commands);
        !obstacle.empty()) {
        return refuse(obstacle);
    }
    std::string excess;
    const std::optional<Trimmed> trimmed =
        trimUntil(encode(address, decoded.dialect), original.find(CaType::RD) != nullptr,
                  [&](std::string_view payload) {
                      excess = limits.excess(addressOf(payload), decoded.dialect);
                      return excess.empty();
                  });
    if (!trimmed) {
        return refuse("even without its optional parts it " + excess);
    }
    commands.left_out.insert(commands.left_out.end(), trimmed->dropped.begin(),
                             trimmed->dropped.end());
    return FittedAddress{addressOf(trimmed->payload), decoded.dialect};
}

bool isPlainPortName(std::string_view name, std::string_view marks) {
    const auto is_alphanumeric = [](char c) { return isLetter(c) || isDigit(c); };
    return !name.empty() && is_alphanumeric(name[0]) &&
           std::all_of(name.begin(), name.end(),
                       [&](char c) { return is_alphanumeric(c) || marks.find(c) != NPOS; });
}

std::string obstacleInText(std::string_view value, const ExportOptions& options) {
    if (const size_t at = value.find_first_of("\"\\?;"); at != NPOS) {
        return "holds " + quote(value.substr(at, 1)) +
               ", which the switch could take for part of a command; remove it";
    }
    const bool ascii =
        std::all_of(value.begin(), value.end(), [](char c) { return c >= ' ' && c <= '~'; });
    if (!ascii && withoutControls(value) != value) {
        return "holds a line separator; remove it";
    }
    return ascii || options.unconfirmed ? ""
                                        : "is not ASCII, which the switch may change; spell it in "
                                          "ASCII, or try --unconfirmed";
}

std::vector<std::pair<unsigned, std::string>> pairsOf(const Address& address, Dialect dialect) {
    const std::string payload = encode(address, dialect);
    std::vector<std::pair<unsigned, std::string>> pairs;
    for (size_t at = 3; at < payload.size(); at += 2U + octetAt(payload, at + 1)) {
        pairs.emplace_back(octetAt(payload, at), payload.substr(at + 2, octetAt(payload, at + 1)));
    }
    return pairs;
}

bool hasElinWithin(size_t fewest, size_t most, const PortLocation& port, PortCommands& commands) {
    const bool fits = port.elin.size() >= fewest && port.elin.size() <= most;
    if (!fits && !port.elin.empty()) {
        commands.faults.push_back("gets no ELIN: " + std::string(port.elin) + " has " +
                                  counted(port.elin.size(), "digit") + ", and this format takes " +
                                  std::to_string(fewest) + " to " + std::to_string(most) +
                                  "; give the whole number, with its area code");
    }
    return fits;
}

} // namespace civic
