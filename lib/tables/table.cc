#include "tables/table.h"

#include "base/text.h"
#include "files/input_file.h"
#include "tables/cells.h"

#include <algorithm>

namespace civic {
namespace {

size_t filledCells(const CsvRow& row) {
    return static_cast<size_t>(
        std::count_if(row.cells.begin(), row.cells.end(),
                      [](const auto& cell) { return !trimCell(cell).empty(); }));
}

} // namespace

void CsvTable::readTitle(const CsvRow& row) {
    if (filledCells(row) > widest_title_ && !startsWith(row.cells[0], "#")) {
        widest_title_ = filledCells(row);
        widest_title_line_ = row.line;
    }
}

void CsvTable::readHeader(const CsvRow& row) {
    header_line_ = row.line;
    if (widest_title_ > std::max<size_t>(2, filledCells(row) / 2)) {
        builder_.moveTo(widest_title_line_);
        builder_.warn(Warning::IgnoredContent, [] {
            return "this row is above the header, so it is skipped; if it is a location, move it "
                   "below";
        });
    }
    builder_.moveTo(row.line);
    size_t width = row.cells.size();
    while (trimCell(row.cells[width - 1]).empty()) {
        --width;
    }
    for (size_t i = 0; i < width; ++i) {
        const std::string_view text = trimCell(row.cells[i]);
        Heading heading{std::string(text), columnFor(text), i, false};
        if (!heading.column.fault.empty()) {
            throw FileError(row.line, "column " + quote(text) + ": " + heading.column.fault);
        }
        if (heading.column.role == Role::Invisible) {
            builder_.warn(Warning::UnknownColumn, [&] {
                return "column " + quote(text) +
                       " is an LLDP or Wi-Fi id, which a DHCP server never "
                       "sees, so it is ignored; name ports by circuit-id and remote-id";
            });
        }
        for (size_t k = i; heading.column.isUsed() && k-- > 0;) {
            heading.first_alike =
                headings_[k].column.meansSameAs(heading.column) ? k : heading.first_alike;
        }
        if (heading.column.role == Role::Unknown && !text.empty()) {
            builder_.warn(Warning::UnknownColumn, [&] {
                const std::optional<std::string_view> suggestion = suggestColumn(text);
                return "column " + quote(text) + " is unknown and is ignored; " +
                       (suggestion ? "did you mean " + std::string(*suggestion) + "?"
                                   : "if it is part of the address, name it after an element, such "
                                     "as LOC");
            });
        }
        headings_.push_back(std::move(heading));
    }
}

bool CsvTable::isNotData(const CsvRow& row) const {
    const size_t filled = filledCells(row);
    if (filled == 0 || (filled == 1 && startsWith(row.cells[0], "# "))) {
        return true;
    }
    // Joined exports repeat their header.
    return row.cells.size() >= headings_.size() && filled > 1 &&
           std::equal(headings_.begin(), headings_.end(), row.cells.begin(),
                      [](const Heading& heading, std::string_view cell) {
                          return heading.text == trimCell(cell);
                      });
}

void CsvTable::checkWidth(const CsvRow& row) {
    const auto counts = [&] {
        return "the row has " + counted(row.cells.size(), "cell") + " and the header " +
               std::to_string(headings_.size());
    };
    if (row.cells.size() < headings_.size()) {
        if (!row.terminated) {
            throw FileError(row.line, counts() +
                                          ", and the file ends here; if it is not cut short, "
                                          "end the line");
        }
        builder_.warn(Warning::ShortRow, [&] {
            return counts() + "; if a separator is missing, values are in the wrong columns";
        });
    }
    for (size_t i = headings_.size(); i < row.cells.size(); ++i) {
        if (!trimCell(row.cells[i]).empty()) {
            // The cells have shifted, so the rules among them may be the wrong ones too.
            builder_.ruleError(
                counts() + ", with " + quote(trimCell(row.cells[i])) +
                " under no heading; put quotes around a value that holds the separator");
            return;
        }
    }
}

void CsvTable::gatherCells(const CsvRow& row) {
    by_first_column_.assign(headings_.size(), {});
    by_role_.fill({});
    element_columns_.clear();
    for (size_t i = 0; i < std::min(headings_.size(), row.cells.size()); ++i) {
        Heading& heading = headings_[i];
        const std::string_view value = cellValue(row.cells[i]);
        if (!value.empty() && heading.text.empty() && !std::exchange(heading.reported, true)) {
            builder_.warn(Warning::UnknownColumn, [&] {
                return "column " + std::to_string(i + 1) + " has no heading, so " + quote(value) +
                       " is ignored; give it one";
            });
        }
        if (value.empty() || !heading.column.isUsed()) {
            continue;
        }
        std::string_view& known = by_first_column_[heading.first_alike];
        const auto refuse = [&](const std::string& message) {
            builder_.location().lost_rule |= heading.column.isRule();
            builder_.error(message);
        };
        if (isSpreadsheetError(trimCell(row.cells[i]))) {
            refuse("column " + quote(heading.text) + " holds the spreadsheet error " +
                   quote(value) + "; mend the formula and save again");
        }
        if (!known.empty() && collapse(known) != collapse(value)) {
            refuse("columns " + quote(headings_[heading.first_alike].text) + " and " +
                   quote(heading.text) + " mean the same but hold " + quote(known) + " and " +
                   quote(value) + "; keep one");
        } else if (known.empty() && heading.column.role == Role::Element) {
            element_columns_.push_back(i);
        } else if (known.empty()) {
            by_role_[static_cast<size_t>(heading.column.role)] = value;
        }
        known = known.empty() ? value : known;
    }
}

void CsvTable::addRules() {
    const std::string_view subnets = cell(Role::Subnet);
    const bool spaced = subnets.find(" /") != std::string_view::npos ||
                        subnets.find("/ ") != std::string_view::npos;
    for (const std::string_view subnet : split(subnets, spaced ? ",;\r\n" : ",;\r\n ")) {
        builder_.addSubnet(subnet);
    }
    addWiremapRules(by_role_, builder_);
    if (cell(Role::Default).empty() || isOneOf(cell(Role::Default), {"no", "n", "false", "0"})) {
        return;
    }
    if (isOneOf(cell(Role::Default), {"yes", "y", "true", "1", "x"})) {
        builder_.addDefault();
    } else {
        builder_.error("default is " + quote(cell(Role::Default)) +
                       "; write yes, or leave it empty");
    }
}

void CsvTable::readRow(const CsvRow& row) {
    if (isNotData(row)) {
        return;
    }
    has_rows_ = true;
    builder_.start(row.line);
    checkWidth(row);
    gatherCells(row);

    Location& location = builder_.location();
    location.table_row = true;
    location.generated_id = cell(Role::Id).empty();
    builder_.setId(location.generated_id ? Place{path_, row.line}.text() : cell(Role::Id));
    location.parent = collapse(cell(Role::Parent));
    if (!cell(Role::What).empty()) {
        builder_.setWhat(cell(Role::What));
    }
    if (!cell(Role::Country).empty()) {
        builder_.setCountry(cell(Role::Country));
    }
    const std::string language = builder_.language(cell(Role::Language));
    if (!language.empty() && location.has_country) {
        builder_.addLanguage(language);
    }
    for (const size_t i : element_columns_) {
        const Heading& heading = headings_[i];
        const std::string_view value = by_first_column_[heading.first_alike];
        builder_.addElement(language, heading.column.element, value);
        if (looksReformatted(heading.column.element, value)) {
            builder_.warn(Warning::ReformattedNumber, [&] {
                return "column " + quote(heading.text) + " holds " + quote(value) +
                       ", which is sent as written; if a spreadsheet has rewritten it, format the "
                       "column as text and type it again";
            });
        }
    }
    addRules();
    sink_(location);
}

void CsvTable::finish() {
    if (!has_rows_) {
        builder_.moveTo(header_line_);
        builder_.warn(Warning::IgnoredContent,
                      [] { return "the table has a header but no rows; is it cut short?"; });
    }
}

} // namespace civic
