// The part of Table that decides which of a row's cells make rules.
#include "base/text.h"
#include "formats/table/header.h"
#include "formats/table/subnets.h"
#include "formats/table/table.h"

#include <algorithm>
#include <utility>

namespace civic {

/// Beside a narrower rule, an optional column may be only a note. In the row of one port, `Network`
/// says which subnet the port is on, and must not give that whole subnet the port's room.
void Table::dropNotes() {
    const auto has = [&](Role role) { return !cells_[role].value.empty(); };
    const auto drop = [&](Role role, std::string_view reason) {
        if (!std::exchange(reported_notes_, true)) {
            builder_.warn(Warning::DoubtfulRule, [&] {
                return "column " + quote(cells_[role].heading->text()) +
                       " makes no rule in a row " + std::string(reason) +
                       "; give each rule a row of its own";
            });
        }
        cells_.clear(role);
    };
    const Cell& type = cells_[Role::NetworkType];
    if (has(Role::Subnet) && !cells_[Role::Subnet].heading->column.formal &&
        type.heading != nullptr && !equalNoCase(type.value, "subnet")) {
        builder_.warn(Warning::IgnoredContent, [&] {
            return "the " + quote(type.value) + " " + quote(cells_[Role::Subnet].value) +
                   " makes no rule, since a DHCP server never sees LLDP or Wi-Fi ids; name ports "
                   "by switch and port";
        });
        cells_.clear(Role::Subnet);
    }
    if (has(Role::Subnet) && cells_[Role::Subnet].heading->place.provenance.isOptional() &&
        (has(Role::CircuitId) || has(Role::RemoteId) || has(Role::Relay) ||
         std::any_of(DEVICE_COLUMNS.begin(), DEVICE_COLUMNS.end(),
                     [&](DeviceColumn column) { return has(column.role); }))) {
        drop(Role::Subnet, "that has a narrower one");
    }
    if (has(Role::HwAddress) && cells_[Role::HwAddress].heading->place.provenance.isOptional() &&
        has(Role::CircuitId)) {
        drop(Role::HwAddress, "that has a port's");
    }
}

PortCells Table::makePortCells(LocationBuilder& builder) const {
    PortCells port_cells(builder);
    for (const Heading& heading : headings_) {
        port_cells.addColumn(heading.column, heading.described ? "" : heading.text());
    }
    for (const TableDescription::Given& constant : source_.description.constants) {
        port_cells.addColumn(constant.column, "");
    }
    return port_cells;
}

void Table::addDeviceRules(LocationBuilder& builder) {
    for (const auto& [role, kind] : DEVICE_COLUMNS) {
        if (const Cell& cell = cells_[role]; !cell.value.empty()) {
            builder.moveToCell(&cell.heading->place);
            builder.addDeviceRule(kind, cell.value);
        }
    }
    builder.moveToCell(nullptr);
}

void Table::addRules(const Row& row, PortCells& port_cells, LocationBuilder& builder) {
    RoleCells kept = cells_.byRole();
    port_cells.readRow(kept, row.cells);
    for (const Role role : {Role::Subnet, Role::HwAddress}) {
        if (kept[static_cast<size_t>(role)].empty()) {
            cells_.clear(role);
        }
    }
    const Cell& subnet = cells_[Role::Subnet];
    const Cell& mask = cells_[Role::Mask];
    if (!subnet.value.empty() && (!mask.faulty || subnet.heading->column.formal ||
                                  subnet.value.find('/') != std::string_view::npos)) {
        addSubnetRules(subnet.value, subnet.heading->place, mask.value,
                       mask.value.empty() ? nullptr : &mask.heading->place, builder);
    }
    addDeviceRules(builder);
    const Cell& fallback = cells_[Role::Default];
    if (fallback.value.empty() || isOneOf(fallback.value, {"no", "n", "false", "0"})) {
        return;
    }
    builder.moveToCell(&fallback.heading->place);
    if (isOneOf(fallback.value, {"yes", "y", "true", "1", "x"})) {
        builder.addDefault();
    } else {
        builder.report(Fault::Value,
                       "default is " + quote(fallback.value) + "; write yes, or leave it empty");
    }
    builder.moveToCell(nullptr);
}

void Table::readComment(const Row& row) {
    Row bare = row;
    bare.cells[0].erase(0, 1);
    Diagnostics unheard(0, 0);
    LocationBuilder trial(source_.label, provenance_, unheard);
    trial.start(row.line);
    cells_.gather(bare, trial);
    PortCells port_cells = makePortCells(trial);
    addRules(bare, port_cells, trial);
    // Any words make a circuit-id, so those count only in a row that has all its cells.
    const auto is_rule = [&](const PlacedRule& placed_rule) {
        const RuleKind kind = Rule::kindOf(placed_rule.key);
        return row.cells.size() >= headings_.size() || kind == RuleKind::Prefix ||
               kind == RuleKind::NetworkStart || kind == RuleKind::HwAddress;
    };
    const std::vector<PlacedRule>& rules = trial.location().rules;
    const auto rule = std::find_if(rules.begin(), rules.end(), is_rule);
    // A constant's rule is in every row, and says nothing of this one.
    if (rule != rules.end() && (filledCells(row) > 1 || source_.description.constants.empty())) {
        builder_.start(row.line);
        builder_.warn(Warning::CommentedRow, [&] {
            return "the row " + quote(row.cells[0]) + " is a comment, so its rule " +
                   trial.location().spelt(*rule).text() +
                   " is not used; remove the row, or the '# ' before it";
        });
    }
}

} // namespace civic
