#include "export/unmapped_ports.h"

#include "base/natural_order.h"
#include "base/text.h"
#include "export/csv_row.h"
#include "model/precision.h"
#include "model/rule.h"
#include "ports/names.h"

#include <algorithm>
#include <set>
#include <utility>

namespace civic {
namespace {

/// The columns that name a port. Those that a row does not use are empty.
constexpr std::array<const char*, 5> PORT_COLUMNS{"switch", "port", "remote-id", "relay",
                                                  "circuit-id"};
enum PortColumn : uint8_t { SWITCH, PORT, REMOTE_ID, RELAY, CIRCUIT_ID };
using PortCells = std::array<std::string_view, PORT_COLUMNS.size()>;

PortCells portOf(const LocatedDevice& device) {
    PortCells cells;
    const bool declared = !device.switch_name.empty();
    if (declared && !device.port.empty()) {
        cells[SWITCH] = device.switch_name;
        cells[PORT] = device.port;
        return cells;
    }
    cells[CIRCUIT_ID] = device.circuit_id;
    cells[REMOTE_ID] = device.remote_id;
    // A switch's relay address differs from one VLAN to the next, and between DHCPv4 and DHCPv6.
    // So the row has it only where it may be all that tells this switch from another.
    if (declared || device.remote_id.empty()) {
        cells[RELAY] = device.relay;
    }
    return cells;
}

/// Why these cells cannot be a rule for just that port. Empty if they can.
std::string faultOf(const PortCells& cells) {
    if (cells[SWITCH].empty() && cells[REMOTE_ID].empty() && cells[RELAY].empty()) {
        return "add a remote-id or this matches every switch";
    }
    for (const PortColumn column : {REMOTE_ID, CIRCUIT_ID}) {
        if (!cells[column].empty() &&
            !parseField(PORT_COLUMNS[column], cells[column]).fault.empty()) {
            return "an id is too long for a rule";
        }
    }
    return {};
}

/// The plain words for the two columns that the operator is there to fill in.
std::string headerOf(const std::string& label) {
    if (label == "FLR") {
        return "floor";
    }
    return label == "ROOM" ? "room" : label;
}

/// The used columns in their usual order. Extensions follow in the order in which they were met,
/// and the columns that the operator fills in come last.
std::vector<std::string> arrange(const std::set<std::string>& used,
                                 const std::vector<std::string>& as_met) {
    std::vector<std::string> order{"parent"};
    order.insert(order.end(), PORT_COLUMNS.begin(), PORT_COLUMNS.end());
    order.insert(order.end(), {"what", "lang", "country"});
    for (const BaseElement& element : BASE_ELEMENTS) {
        order.emplace_back(element.name);
    }
    order.insert(order.end(), as_met.begin(), as_met.end());
    order.insert(order.end(), {"floor", "room", "notes"});
    std::vector<std::string> headers;
    for (const std::string& header : order) {
        if (used.count(header) != 0 &&
            std::find(headers.begin(), headers.end(), header) == headers.end()) {
            headers.push_back(header);
        }
    }
    return headers;
}

} // namespace

void UnmappedPorts::add(const LocatedDevice& device, const std::string& ip_label) {
    constexpr size_t LONGEST_NAME = 64;
    std::string text;
    PortCells cells = portOf(device);
    const std::string_view spelling = cells[PORT];
    const std::string port = spelling.empty() ? "" : canonicalName(spelling);
    cells[PORT] = port; // Two spellings of one port must not make two rules.
    for (const std::string_view cell : cells) {
        text.append(cell).append(1, '\0');
    }
    const auto key_size = static_cast<uint16_t>(std::min<size_t>(text.size(), UINT16_MAX));
    text.append(spelling).append(1, '\0');
    const std::string name = printable(device.hostname);
    text += name.empty() || name.size() > LONGEST_NAME ? ip_label : name;

    // A location that a MAC address or DUID chose is no parent for a port: when that device
    // moves and its location is edited, the port would move too.
    const std::optional<LocationAnswer>& location = device.location;
    const bool may_be_parent = location && !device.generated_id && !startsWith(location->id, "#") &&
                               !startsWith(location->rule, "client");
    const auto position =
        positions_
            .try_emplace({may_be_parent ? location->id : "", std::string(device.payload())},
                         static_cast<uint32_t>(locations_.size()))
            .first;
    if (position->second == locations_.size()) {
        locations_.push_back(&position->first);
    }
    devices_.push_back({arena_.keep(text), position->second, key_size, device.uncertain});
}

size_t UnmappedPorts::write(std::ostream& out) {
    std::sort(devices_.begin(), devices_.end(), [](const SeenDevice& a, const SeenDevice& b) {
        return naturallyBefore(a.text, b.text);
    });
    std::set<std::string> used{"parent", "floor", "room", "notes"};
    std::vector<std::string> extensions;
    forEachRow([&](const HeadedValues& row) {
        for (const auto& [header, value] : row) {
            if (!value.empty() && used.insert(header).second) {
                extensions.push_back(header);
            }
        }
    });
    const std::vector<std::string> headers = arrange(used, extensions);
    out << csvRow(headers);
    size_t comments = 0;
    forEachRow([&](const HeadedValues& row) {
        std::vector<std::string> cells(headers.size());
        for (const auto& [header, value] : row) {
            const auto column = std::find(headers.begin(), headers.end(), header);
            if (column != headers.end()) {
                cells[static_cast<size_t>(column - headers.begin())] = value;
            }
        }
        // csvRow() would put an apostrophe before the '#', and the row would be no comment.
        const bool is_comment = startsWith(cells[0], "# ");
        comments += is_comment ? 1 : 0;
        out << (is_comment ? std::exchange(cells[0], "") : "") << csvRow(cells);
    });
    return comments;
}

void UnmappedPorts::forEachRow(const std::function<void(const HeadedValues&)>& visit) const {
    for (auto first = devices_.cbegin(); first != devices_.cend();) {
        const auto last = std::find_if(first, devices_.cend(), [&](const SeenDevice& each) {
            return each.key() != first->key();
        });
        visit(rowFor(first, last));
        first = last;
    }
}

Address UnmappedPorts::sharedBy(const Iterator& first, const Iterator& last) const {
    Address shared = decoder_(locations_[first->location]->second);
    shared.renditions.resize(std::min<size_t>(shared.renditions.size(), 1));
    for (auto other = first + 1; other != last; ++other) {
        if (other->location != (other - 1)->location) {
            shared = sharedPart(shared, decoder_(locations_[other->location]->second));
        }
    }
    return shared;
}

UnmappedPorts::HeadedValues UnmappedPorts::rowFor(const Iterator& first,
                                                  const Iterator& last) const {
    HeadedValues row;
    PortCells cells;
    std::string_view rest = first->text;
    const auto next = [&] {
        const std::string_view cell = rest.substr(0, rest.find('\0'));
        rest.remove_prefix(cell.size() + 1);
        return cell;
    };
    std::generate(cells.begin(), cells.end(), next);
    cells[PORT] = next();
    for (size_t i = 0; i < cells.size(); ++i) {
        row.emplace_back(PORT_COLUMNS[i], cells[i]);
    }
    const auto devices = static_cast<size_t>(last - first);
    const bool uncertain =
        std::any_of(first, last, [](const SeenDevice& each) { return each.uncertain; });
    row.emplace_back("notes", counted(devices, "device") + (devices == 1 ? ": " : " such as ") +
                                  std::string(rest) + (uncertain ? " (uncertain)" : ""));

    const bool one_location = std::all_of(
        first, last, [&](const SeenDevice& each) { return each.location == first->location; });
    const std::string parent = one_location ? locations_[first->location]->first : "";
    std::string fault = faultOf(cells);
    if (!parent.empty() && fault.empty()) {
        row.emplace_back("parent", parent);
        return row;
    }
    const Address shared = sharedBy(first, last);
    if (fault.empty() && shared.country.empty()) {
        fault = "put a parent here";
    }
    row.emplace_back("parent", fault.empty() ? "" : "# " + fault);
    row.emplace_back("country", shared.country);
    row.emplace_back("what", shared.what == What::Client ? "" : nameOf(shared.what));
    for (const Rendition& rendition : shared.renditions) {
        row.emplace_back("lang", rendition.language);
        for (const auto& [label, value] : rendition.labelled()) {
            row.emplace_back(headerOf(label), value);
        }
    }
    return row;
}

} // namespace civic
