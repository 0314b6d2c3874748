#include "formats/table/row_cells.h"

#include "base/text.h"
#include "formats/table/spreadsheet_text.h"
#include "formats/table/street_line.h"

namespace civic {
namespace {

constexpr auto ROLES = static_cast<size_t>(Role::Element);

bool holds(const std::vector<size_t>& columns, size_t column) {
    return !columns.empty() && std::binary_search(columns.begin(), columns.end(), column);
}

bool isGuarded(std::string_view text) {
    return !text.empty() && (text[0] == '\'' || text[0] == '=');
}

void refuse(const Heading& heading, const std::string& message, LocationBuilder& builder) {
    builder.moveToCell(&heading.place);
    builder.report(heading.column.isRule() ? Fault::Rule : Fault::Value, message);
    builder.moveToCell(nullptr);
}

bool isOptional(const Heading& heading) {
    return heading.place.provenance.isOptional();
}

/// How a message names the column. The message for an optional cell starts with its name already.
std::string subject(const Heading& heading) {
    return isOptional(heading) ? "it" : "column " + quote(heading.text());
}

bool mayHoldPlaceholder(const Column& column, std::string_view value) {
    return (column.role == Role::Element || (column.isRule() && column.role != Role::Default)) &&
           !(column.is(CaType::A3) && value == "Same"); // A town in Tanzania.
}

void warnOfPlaceholders(const std::vector<Cell>& cells, LocationBuilder& builder) {
    builder.moveToCell(&cells[0].heading->place);
    builder.warn(Warning::Placeholder, [&] {
        std::vector<std::string> parts;
        parts.reserve(cells.size());
        for (const Cell& cell : cells) {
            parts.push_back(quote(cell.value) + " under " + quote(cell.heading->text()) +
                            (cell.faulty ? " is not used" : " is taken as written"));
        }
        return join(parts, ", ") + "; type the real value in each row, or leave the cell empty";
    });
    builder.moveToCell(nullptr);
}

} // namespace

RowCells::RowCells(const std::vector<Heading>& headings, const TableDescription& description)
    : headings_(headings) {
    for (const bool optional : {false, true}) {
        for (size_t i = 0; i < headings.size(); ++i) {
            const Column& column = headings[i].column;
            if (column.isUsed() && isOptional(headings[i]) == optional) {
                used_columns_.push_back({i, cellFor(column)});
                has_port_columns_ |= column.isAboutNamedPort();
            }
        }
    }
    for (const TableDescription::Given& given : description.constants) {
        constants_.push_back(
            {{{given.name, {}, {}}, given.column, true, {}}, given.text, cellFor(given.column)});
    }
    cells_.resize(ROLES + element_meanings_.size());
}

size_t RowCells::cellFor(const Column& column) {
    if (column.role != Role::Element) {
        return static_cast<size_t>(column.role);
    }
    const ElementName& name = column.element;
    return element_meanings_
        .try_emplace({name.type, name.qualified, column.occurrence},
                     ROLES + element_meanings_.size())
        .first->second;
}

void RowCells::gather(const Row& row, LocationBuilder& builder) {
    std::fill(cells_.begin(), cells_.end(), Cell());
    elements_.clear();
    placeholders_.clear();
    null_id_ = nullptr;
    for (const UsedColumn& used : used_columns_) {
        if (used.column < row.cells.size() &&
            (!row.cells[used.column].empty() || !row.uncomputed.empty())) {
            take(row, used, builder);
        }
    }
    if (!placeholders_.empty()) {
        warnOfPlaceholders(placeholders_, builder);
    }
    fillConstants();
    if (has_port_columns_ || null_id_ != nullptr) {
        withholdDoubtfulRules(builder);
    }
}

void RowCells::take(const Row& row, const UsedColumn& used, LocationBuilder& builder) {
    const Heading& heading = headings_[used.column];
    const Column& column = heading.column;
    const std::string_view text = trimCell(row.cells[used.column]);
    Cell fresh{isGuarded(text) ? cellValue(text) : text, &heading, false,
               holds(row.dates, used.column)};
    if (isNull(text)) {
        null_id_ =
            column.role == Role::CircuitId || column.role == Role::RemoteId ? &heading : null_id_;
        return;
    }
    if (holds(row.uncomputed, used.column)) {
        refuse(heading,
               subject(heading) + " holds a formula whose value was not saved; open the workbook "
                                  "in a spreadsheet and save it again",
               builder);
        fresh.faulty = true;
    } else if (fresh.value.empty()) {
        return;
    } else if (isSpreadsheetError(text)) {
        refuse(heading,
               subject(heading) + " holds the spreadsheet error " + quote(text) +
                   "; mend the formula and save again",
               builder);
        fresh.faulty = isOptional(heading) || !column.formal;
    } else if (mayHoldPlaceholder(column, fresh.value) && isPlaceholder(fresh.value)) {
        fresh.faulty = !column.formal;
        placeholders_.push_back(fresh);
    } else if (fresh.date) {
        fresh.faulty = column.isAboutNamedPort();
        builder.moveToCell(&heading.place);
        builder.warn(Warning::DateCell, [&] {
            return "column " + quote(heading.text()) + " holds the date or time " +
                   quote(fresh.value) +
                   (fresh.faulty ? ", which is not used" : ", which is taken as written") +
                   "; format the column as text and type the value again";
        });
        builder.moveToCell(nullptr);
    }
    put(cells_[used.cell], fresh, builder);
}

void RowCells::put(Cell& cell, const Cell& fresh, LocationBuilder& builder) {
    const Heading& heading = *fresh.heading;
    if (cell.heading == nullptr) {
        cell = fresh;
        cell.value = fresh.faulty ? std::string_view() : fresh.value;
        if (heading.column.role == Role::Element) {
            elements_.push_back(&cell);
        }
        return;
    }
    if (cell.faulty) {
        return;
    }
    const bool outranked = outranks(cell.heading->place.provenance, heading.place.provenance);
    if (!fresh.faulty) {
        if (collapse(cell.value) == collapse(fresh.value) ||
            (isOptional(heading) && equalNoCase(cell.value, fresh.value))) {
            return;
        }
        // "Network" holds the address, and "CIDR" the same with its length.
        if (heading.column.role == Role::Subnet && !heading.column.formal && !outranked) {
            if (startsWith(fresh.value, std::string(cell.value) + "/")) {
                cell = fresh;
            }
            if (startsWith(std::string(cell.value) + "/", std::string(fresh.value) + "/")) {
                return;
            }
        }
        refuse(heading,
               "columns " + quote(cell.heading->text()) + " and " + quote(heading.text()) +
                   " mean the same but hold " + quote(cell.value) + " and " + quote(fresh.value) +
                   (outranked ? ", and the first is used" : "") + "; keep one",
               builder);
    }
    if (isOptional(heading) && !outranked) {
        cell.value = {};
        cell.faulty = true;
    }
}

void RowCells::fillConstants() {
    for (const Constant& constant : constants_) {
        Cell& cell = cells_[constant.cell];
        const Column& column = constant.heading.column;
        const bool in_line = (column.is(CaType::RD) || column.is(CaType::HNO)) &&
                             std::any_of(elements_.begin(), elements_.end(), [](const Cell* each) {
                                 return each->heading->column.is(STREET_LINE);
                             });
        if (cell.heading == nullptr && !in_line) {
            cell = {constant.value, &constant.heading, false, false};
            if (column.role == Role::Element) {
                elements_.push_back(&cell);
            }
        }
    }
}

/// A rule that has lost one of its cells would match more clients than were meant. If the port is
/// #REF!, the switch beside it must not give all its ports that room.
void RowCells::withholdDoubtfulRules(LocationBuilder& builder) {
    const auto has = [&](Role role) { return !(*this)[role].value.empty(); };
    const auto faulty = [&](Role role) { return (*this)[role].faulty; };
    bool keep_ids = true;
    if (null_id_ != nullptr && !has(Role::Port) && !has(null_id_->column.role) &&
        (has(Role::CircuitId) || has(Role::RemoteId) || has(Role::Relay))) {
        keep_ids = false;
        builder.warn(Warning::DoubtfulRule, [&] {
            return "column " + quote(null_id_->text()) +
                   " is <Null>, so the row makes no port or switch rule; if the wider rule is "
                   "meant, empty the cell";
        });
    } else if (faulty(Role::Switch) || faulty(Role::Port) || faulty(Role::Style) ||
               faulty(Role::FirstPort)) {
        // A circuit-id's rule stands without these cells, unless only they named its switch.
        keep_ids = has(Role::CircuitId) && (has(Role::RemoteId) || has(Role::Relay) ||
                                            (*this)[Role::Switch].heading == nullptr);
        // Beside a port, a subnet or a MAC address is only a note. It must not become a rule
        // because the port is lost.
        if (!has(Role::CircuitId) && (*this)[Role::Port].heading != nullptr) {
            clear(Role::Subnet);
            clear(Role::HwAddress);
        }
    } else {
        return;
    }
    for (const Role role : {Role::Switch, Role::Port, Role::Style, Role::FirstPort}) {
        clear(role);
    }
    for (const Role role : {Role::CircuitId, Role::RemoteId, Role::Relay}) {
        if (!keep_ids) {
            clear(role);
        }
    }
}

RoleCells RowCells::byRole() const {
    RoleCells values;
    for (size_t i = 0; i < ROLES; ++i) {
        values[i] = cells_[i].value;
    }
    return values;
}

} // namespace civic
