#include "formats/table/port_cells.h"

#include "base/text.h"
#include "formats/table/spreadsheet_text.h"
#include "ports/names.h"

#include <algorithm>

namespace civic {
namespace {

std::string_view& at(RoleCells& cells, Role role) {
    return cells[static_cast<size_t>(role)];
}

RelayCells::Cell given(const RoleCells& cells, Role role) {
    const std::string_view cell = cells[static_cast<size_t>(role)];
    return cell.empty() ? std::nullopt : std::optional(cell);
}

bool hasRuleOfAnotherKind(const RoleCells& cells) {
    return given(cells, Role::Subnet) || given(cells, Role::Default) ||
           std::any_of(DEVICE_COLUMNS.begin(), DEVICE_COLUMNS.end(),
                       [&](DeviceColumn column) { return given(cells, column.role).has_value(); });
}

bool holdsAny(const std::string& header, std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
        return startsWith(header, word) ||
               header.find("switch" + std::string(word)) != std::string::npos;
    });
}

} // namespace

bool namesRoom(const Address& address) {
    return address.find(CaType::ROOM) != nullptr || address.find(CaType::SEAT) != nullptr ||
           address.find(CaType::UNIT) != nullptr || address.find(CaType::LOC) != nullptr;
}

void PortCells::addColumn(const Column& column, std::string_view header) {
    has_switch_column_ |=
        column.role == Role::Switch || column.role == Role::RemoteId || column.role == Role::Relay;
    has_port_column_ |= column.role == Role::Port;
    if (!column.isUsed()) {
        const std::string word = foldWord(header);
        const bool is_module =
            holdsAny(word, {"modul", "slot", "member", "stack", "blade", "card", "linecard"});
        if (is_module || holdsAny(word, {"port", "interface", "ifname", "ifindex", "circuit"})) {
            unread_.push_back({columns_, std::string(header), is_module});
        }
    }
    ++columns_;
}

void PortCells::note(Note kind, std::string_view message) {
    if ((std::exchange(noted_, noted_ | kind) & kind) == 0) {
        builder_.warn(Warning::WiremapNote, [&] { return std::string(message); });
    }
}

/// The row is about one port, so its subnet must not take that port's room either.
void PortCells::withhold(RoleCells& cells, const std::string& message) {
    builder_.warn(Warning::WithheldRule, [&] { return message; });
    at(cells, Role::Subnet) = {};
}

const PortCells::Unread* PortCells::unreadIn(const std::vector<std::string>& row,
                                             bool is_module) const {
    const auto found = std::find_if(unread_.begin(), unread_.end(), [&](const Unread& column) {
        return column.is_module == is_module && column.position < row.size() &&
               !trimCell(row[column.position]).empty();
    });
    return found != unread_.end() ? &*found : nullptr;
}

void PortCells::dropNotes(RelayCells& relay) {
    if (!relay.port) {
        return;
    }
    if (relay.circuit_id) {
        note(BESIDE_CIRCUIT_ID,
             "a port beside a circuit-id is only a note, here and below; to match "
             "the port by name on any VLAN, remove the circuit-id");
    } else if (!has_switch_column_) {
        note(NO_SWITCHES,
             "the table names no switch, so its ports are ignored; add a column switch, "
             "remote-id or relay");
    } else if (isVlanInterface(*relay.port)) {
        note(VLAN, "a VLAN's interface is no place, so it is only a note, here and below; give the "
                   "VLAN's subnet, or name the switch's own ports");
        // Without its port, the row must not come to mean the whole switch.
        relay.switch_name.reset();
    } else {
        return;
    }
    relay.port.reset();
}

void PortCells::readPort(const RelayCells& relay, RoleCells& cells,
                         const std::vector<std::string>& row) {
    const Unread* const module =
        relay.port->find('/') == std::string_view::npos ? unreadIn(row, true) : nullptr;
    if (!relay.hasSwitch()) {
        withhold(
            cells,
            "the port " + quote(*relay.port) +
                " has no switch, so the row makes no rule; if cells were merged, fill each row");
    } else if (module != nullptr) {
        rules_.declare(relay);
        withhold(cells, "column " + quote(module->header) + " is not read, and without it " +
                            quote(*relay.port) +
                            " may be another module's port, so the row makes no "
                            "rule; write the port's whole name, as in Gi2/0/7");
    } else {
        rules_.add(relay);
        if (given(cells, Role::Subnet) || given(cells, Role::HwAddress)) {
            note(BESIDE_PORT,
                 "a subnet or a hardware address in a port's row is only a note, here and "
                 "below; to make it a rule, give it a row of its own");
        }
    }
    at(cells, Role::Subnet) = {};
    at(cells, Role::HwAddress) = {};
}

void PortCells::readCircuitId(const RelayCells& relay, const RoleCells& cells) {
    rules_.add(relay);
    if (!relay.hasSwitch() && has_switch_column_) {
        lines_without_switch_.push_back(builder_.line());
    }
    if (given(cells, Role::Subnet) && namesRoom(builder_.location().address)) {
        builder_.warn(Warning::WideRule, [] {
            return "the subnet is a rule of its own, so all of it gets this room; if it only says "
                   "which network the port is on, remove it";
        });
    }
}

void PortCells::readSwitch(RelayCells relay, RoleCells& cells,
                           const std::vector<std::string>& row) {
    const bool room = namesRoom(builder_.location().address);
    const Unread* const port = unreadIn(row, false);
    if (!relay.hasIds() && hasRuleOfAnotherKind(cells) && !(room && has_port_column_)) {
        rules_.declare(relay);
        note(SWITCH, "a switch beside another kind of rule is only a note, here and below; to give "
                     "the whole switch an address, give it a row of its own");
    } else if (room && (relay.switch_name || has_port_column_)) {
        rules_.declare(relay);
        withhold(cells,
                 "the row has a room and a switch but no port, so it makes no rule; add the "
                 "port, or if the whole switch is in that room, give the switch a row of its "
                 "own with the same id");
    } else if (port != nullptr && !relay.hasIds()) {
        rules_.declare(relay);
        withhold(cells, "column " + quote(port->header) +
                            " is not read, and without it the row "
                            "would mean the whole switch, so it makes no rule; if it holds ports, "
                            "name it port");
    } else {
        rules_.add(relay);
        if (room || port != nullptr) {
            builder_.warn(Warning::WideRule, [&] {
                return "the row has no port that we read, so every port of the switch gets its " +
                       std::string(room ? "room" : "address") +
                       "; if one port is meant, add its circuit-id or port";
            });
        }
    }
}

void PortCells::readRow(RoleCells& cells, const std::vector<std::string>& row) {
    RelayCells relay{given(cells, Role::Switch),    given(cells, Role::Port),
                     given(cells, Role::CircuitId), given(cells, Role::RemoteId),
                     given(cells, Role::Relay),     given(cells, Role::Style),
                     given(cells, Role::FirstPort)};
    any_row_has_switch_ |= relay.hasSwitch();
    dropNotes(relay);
    if (!relay.hasSwitch() && (relay.style || relay.first_port)) {
        builder_.warn(Warning::IgnoredContent, [] {
            return "the row has a style or a first-port, and no switch for it; add the switch";
        });
        relay.style = relay.first_port = std::nullopt;
    }
    if (relay.circuit_id) {
        readCircuitId(relay, cells);
    } else if (relay.port) {
        readPort(relay, cells, row);
    } else if (relay.hasSwitch()) {
        readSwitch(relay, cells, row);
    }
}

void PortCells::finish() {
    for (const uint32_t line :
         any_row_has_switch_ ? lines_without_switch_ : std::vector<uint32_t>()) {
        builder_.moveTo(line);
        builder_.warn(Warning::WideRule, [] {
            return "other rows name a switch and this one does not, so its circuit-id matches on "
                   "every switch; if cells were merged, fill each row";
        });
    }
}

} // namespace civic
