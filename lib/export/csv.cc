#include "export/csv.h"

#include "base/text.h"
#include "export/csv_row.h"
#include "formats/table/header.h"
#include "formats/table/port_cells.h"
#include "formats/table/spreadsheet_text.h"
#include "geo/position_text.h"

#include <algorithm>
#include <set>

namespace civic {
namespace {

using Cells = std::vector<std::pair<std::string, std::string>>; // Header and value.

void addSite(const Site& site, Cells& cells) {
    if (site.position) {
        for (const auto& [name, number] : cellsOf(*site.position)) {
            cells.emplace_back(name, decimalText(number));
        }
    }
    if (!site.elin.empty()) {
        cells.emplace_back("elin", site.elin);
    }
}

/// A row holds one rule and one language, so a location with two subnets and three languages takes
/// three rows. They all have its id.
void forEachRow(const FlatLocation& location, const std::function<void(const Cells&)>& visit) {
    const Address& address = location.address;
    // A row with a switch, a room and no port is read as a jack that is not patched, and makes no
    // rule. So a room's switch rule goes in a row below its address.
    const bool apart = namesRoom(address) &&
                       std::any_of(location.rules.begin(), location.rules.end(),
                                   [](const Rule& rule) { return rule.kind == RuleKind::Switch; });
    const size_t first_rule = apart ? address.renditions.size() : 0;
    const size_t rows =
        std::max({size_t{1}, first_rule + location.rules.size(), address.renditions.size()});
    for (size_t i = 0; i < rows; ++i) {
        Cells cells{{"id", std::string(location.id)}};
        if (i == 0) {
            cells.emplace_back("country", address.country);
        }
        if (i == 0 && address.what != What::Client) {
            cells.emplace_back("what", nameOf(address.what));
        }
        if (i == 0) {
            addSite(location.site, cells);
        }
        if (i >= first_rule && i - first_rule < location.rules.size()) {
            const auto columns = location.rules[i - first_rule].columns();
            cells.insert(cells.end(), columns.begin(), columns.end());
        }
        if (i < address.renditions.size()) {
            if (!address.renditions[i].language.empty()) {
                cells.emplace_back("lang", address.renditions[i].language);
            }
            const Cells elements = address.renditions[i].labelled();
            cells.insert(cells.end(), elements.begin(), elements.end());
        }
        visit(cells);
    }
}

/// The columns: a fixed part, then the extensions. Extensions are sent in the order of their
/// columns. So if one location has PN before MP and another has MP before PN, the header is
/// PN,MP,PN, and each row fills the two columns that are in its own order.
class Columns {
public:
    Columns()
        : headers_{"id",         "what",      "subnet", "switch", "port",
                   "circuit-id", "remote-id", "relay",  "style",  "first-port"} {
        for (const RuleKindInfo& info : RULE_KINDS) {
            if (info.goes_by == GoesBy::Device) {
                headers_.emplace_back(info.column);
            }
        }
        headers_.insert(headers_.end(), {"default", "lang", "country"});
        for (const BaseElement& element : BASE_ELEMENTS) {
            headers_.emplace_back(element.name);
        }
        headers_.insert(headers_.end(), POSITION_CELLS.begin(), POSITION_CELLS.end());
        headers_.emplace_back("elin");
        fixed_ = headers_.size();
    }

    /// The row's values by column, with columns added as needed.
    std::vector<std::string_view> place(const Cells& cells) {
        std::vector<std::string_view> row;
        size_t next_extension = fixed_;
        for (const auto& [header, value] : cells) {
            size_t column = find(header, 0);
            if (column >= fixed_) {
                column = find(header, next_extension);
                next_extension = column + 1;
            }
            if (column == headers_.size()) {
                headers_.push_back(header);
            }
            used_.insert(column);
            row.resize(std::max(row.size(), column + 1));
            row[column] = value;
        }
        return row;
    }

    void write(std::ostream& out, const std::vector<std::string_view>& row) const {
        for (const size_t column : used_) {
            out << (column == 0 ? "" : ",") << csvCell(column < row.size() ? row[column] : "");
        }
        out << '\n';
    }

    void writeHeader(std::ostream& out) const { write(out, {headers_.begin(), headers_.end()}); }

private:
    size_t find(const std::string& header, size_t from) const {
        while (from < headers_.size() && headers_[from] != header) {
            ++from;
        }
        return from;
    }

    std::vector<std::string> headers_;
    size_t fixed_ = 0;
    std::set<size_t> used_{0};
};

} // namespace

void writeLocationsCsv(std::ostream& out, const FlatLocations& locations) {
    Columns columns;
    locations([&](const FlatLocation& location) {
        forEachRow(location, [&](const Cells& cells) { columns.place(cells); });
    });
    columns.writeHeader(out);
    locations([&](const FlatLocation& location) {
        forEachRow(location, [&](const Cells& cells) { columns.write(out, columns.place(cells)); });
    });
}

std::string explainCsvMisreading(const FlatLocation& location) {
    std::string fault;
    forEachRow(location, [&](const Cells& cells) {
        Row row;
        bool plainly_data = false;
        for (const auto& [header, value] : cells) {
            row.cells.push_back(guardCell(value));
            plainly_data |= header == "country" && isOnlyCountryCode(value);
            if ((header == "switch" || header == "port") && isPlaceholder(value)) {
                fault =
                    "a table would take the " + header + " " + quote(value) + " for a placeholder";
            }
        }
        if (!plainly_data && isClearHeader(row, {})) {
            fault = "a table would take a row of " + quote(location.id) + " for a header";
        }
    });
    return fault.empty() ? "" : fault + "; rename it, or convert to XML";
}

} // namespace civic
