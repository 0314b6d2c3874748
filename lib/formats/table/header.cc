#include "formats/table/header.h"

#include "base/text.h"
#include "formats/table/spreadsheet_text.h"

namespace civic {
namespace {

constexpr size_t CELLS_TO_TRY = 200;

/// Whether the cell is a number, an IP or MAC address, or a port like Gi1/0/7. No header looks like
/// any of these.
bool isNumeric(std::string_view cell) {
    bool has_letters = false;
    for (size_t i = 0; i < cell.size(); ++i) {
        has_letters |= isLetter(cell[i]);
        if (i > 0 && i + 1 < cell.size() && (cell[i] == '/' || cell[i] == ':') &&
            isDigit(cell[i - 1]) && isDigit(cell[i + 1])) {
            return cell[0] != '{';
        }
    }
    return !cell.empty() && isDigit(cell[0]) && !has_letters;
}

/// What a row's cells would mean as headers.
struct Tally {
    size_t filled = 0;
    size_t known = 0;
    size_t formal = 0;
    size_t described = 0;
    size_t meanings = 0;   ///< Distinct meanings among the cells.
    size_t words = 0;      ///< Meanings other than A1 to A6, which also name buildings.
    size_t structural = 0; ///< Meanings other than elements: ids, rules, the country.
    bool has_data = false;

    Tally(const Row& row, const TableDescription& description) {
        std::vector<Column> seen;
        for (size_t i = 0; i < row.cells.size() && filled < CELLS_TO_TRY; ++i) {
            const std::string_view text = trimCell(row.cells[i]);
            if (text.empty()) {
                continue;
            }
            ++filled;
            const auto* const given = description.find(text);
            described += given != nullptr ? 1 : 0;
            has_data |= given == nullptr && isNumeric(text);
            Column column = given != nullptr ? given->column : columnFor(text);
            known += column.role != Role::Unknown ? 1 : 0;
            formal += column.isUsed() && column.formal ? 1U : 0U;
            if (column.isUsed() && std::none_of(seen.begin(), seen.end(), [&](const Column& other) {
                    return other.meansSameAs(column);
                })) {
                words += text.size() != 2 || !isDigit(text[1]) ? 1U : 0U;
                structural += column.role != Role::Element ? 1 : 0;
                seen.push_back(std::move(column));
            }
        }
        meanings = seen.size();
    }

    bool isClear(const TableDescription& description) const {
        if (described > 1 && described >= description.columns.size()) {
            return true;
        }
        // Demand several known words, because a row of data may well hold one or two: a location
        // "lobby" may have the parent "building".
        return !has_data && structural > 0 && (words > 2 || structural > 1) &&
               (known * 2 > filled || words > 3);
    }
};

} // namespace

size_t filledCells(const Row& row) {
    return static_cast<size_t>(
        std::count_if(row.cells.begin(), row.cells.end(),
                      [](const auto& cell) { return !trimCell(cell).empty(); }));
}

bool isBlank(const Row& row) {
    return row.uncomputed.empty() &&
           std::all_of(row.cells.begin(), row.cells.end(),
                       [](const auto& cell) { return trimCell(cell).empty(); });
}

bool isComment(const Row& row) {
    return !row.cells.empty() &&
           (startsWith(row.cells[0], "# ") || (row.cells[0] == "#" && filledCells(row) == 1));
}

bool isOnlyCountryCode(std::string_view cell) {
    return cell.size() == 2 && allLetters(cell) &&
           !isOneOf(cell, {"ID", "No", "Nr", "PC", "RD", "CP"});
}

bool isClearHeader(const Row& row, const TableDescription& description) {
    // This runs for every row, so quick tests rule out nearly all rows before a Tally is made.
    const auto is_data = [&](const std::string& cell) {
        return isNumeric(cell) &&
               std::none_of(description.columns.begin(), description.columns.end(),
                            [&](const auto& given) { return given.text == cell; });
    };
    const auto is_word = [](const std::string& cell) {
        return !cell.empty() && std::none_of(cell.begin(), cell.end(), isDigit);
    };
    // Search for data from the right, because floors and rooms tend to come last.
    if (std::any_of(row.cells.rbegin(), row.cells.rend(), is_data) || isComment(row) ||
        std::count_if(row.cells.begin(), row.cells.end(), is_word) < 2) {
        return false;
    }
    return Tally(row, description).isClear(description);
}

std::optional<HeaderChoice> findHeader(const std::vector<Row>& rows,
                                       const TableDescription& description) {
    std::vector<Tally> tallies;
    for (size_t i = 0; i < std::min(rows.size(), ROWS_TO_TRY); ++i) {
        tallies.emplace_back(rows[i], description);
    }
    const auto best = [&](auto score) {
        const auto less = [&](const Tally& a, const Tally& b) { return score(a) < score(b); };
        return static_cast<size_t>(std::max_element(tallies.begin(), tallies.end(), less) -
                                   tallies.begin());
    };
    const auto clear = [&](size_t i) {
        return tallies[i].isClear(description) && !isComment(rows[i]);
    };
    const auto score = [](const Tally& tally) {
        return tally.described * CELLS_TO_TRY + tally.meanings;
    };
    const size_t richest = best(score);
    if (tallies.empty() || score(tallies[richest]) == 0) {
        return std::nullopt;
    }
    size_t main = best([](const Tally& tally) { return tally.formal; });
    const bool holds_data = tallies[main].has_data && !tallies[richest].has_data;
    if (tallies[main].formal == 0 || tallies[richest].described > 0 ||
        (!clear(main) && (clear(richest) || (holds_data && tallies[main].formal == 1)))) {
        main = richest;
    }
    size_t first = 0;
    while (first < main && !(clear(first) && tallies[first].described >= tallies[main].described)) {
        ++first;
    }
    return HeaderChoice{first, main, score(tallies[main]) + tallies[main].formal};
}

} // namespace civic
