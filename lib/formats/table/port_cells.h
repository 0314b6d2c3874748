// The rules that a row makes of its switch, port and device cells. A wiremap has much that looks
// like a rule and is only a note, and a cell that is left out must never make a rule wider.
#pragma once

#include "formats/table/columns.h"
#include "model/relay_rules.h"

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// A row's cell for each role, empty where it has none.
using RoleCells = std::array<std::string_view, static_cast<size_t>(Role::Element)>;

/// Whether it has a ROOM, SEAT, UNIT or LOC.
bool namesRoom(const Address& address);

class PortCells {
public:
    explicit PortCells(LocationBuilder& builder) : builder_(builder), rules_(builder) {}

    /// Call for each column, in order, before the rows.
    void addColumn(const Column& column, std::string_view header);

    /// Adds the row's port or switch rule, once its elements are in the location, and empties the
    /// cells that must then make no rule. `row` is all its cells.
    void readRow(RoleCells& cells, const std::vector<std::string>& row);
    void finish();

private:
    /// A column that we do not read, and whose header suggests that it narrows a switch or a port.
    struct Unread {
        size_t position;
        std::string header;
        bool is_module;
    };
    enum Note : uint8_t {
        BESIDE_PORT = 1,
        BESIDE_CIRCUIT_ID = 2,
        VLAN = 4,
        SWITCH = 8,
        NO_SWITCHES = 16
    };

    void note(Note kind, std::string_view message);
    void withhold(RoleCells& cells, const std::string& message);
    const Unread* unreadIn(const std::vector<std::string>& row, bool is_module) const;
    void dropNotes(RelayCells& relay);
    void readPort(const RelayCells& relay, RoleCells& cells, const std::vector<std::string>& row);
    void readCircuitId(const RelayCells& relay, const RoleCells& cells);
    void readSwitch(RelayCells relay, RoleCells& cells, const std::vector<std::string>& row);

    LocationBuilder& builder_;
    RelayRules rules_;
    size_t columns_ = 0;
    bool has_switch_column_ = false; ///< switch, remote-id or relay.
    bool has_port_column_ = false;
    std::vector<Unread> unread_;
    unsigned noted_ = 0;
    bool any_row_has_switch_ = false;
    std::vector<uint32_t> lines_without_switch_;
};

} // namespace civic
