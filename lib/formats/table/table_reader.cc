#include "formats/table/table_reader.h"

#include "base/file_error.h"
#include "base/text.h"
#include "formats/table/header.h"
#include "formats/table/spreadsheet_text.h"

namespace civic {
namespace {

constexpr size_t SAMPLE_ROWS = 50;
constexpr size_t MOST_HELD_OCTETS = 2U << 20U;

std::string textOf(const Row& row) {
    return collapse(join(row.cells, " "));
}

/// The element that a title gives, as "Floor 3" gives FLR and "North Hall" gives BLD. Nothing if a
/// column gives that element too.
std::optional<ElementName> elementInTitle(std::string_view title,
                                          const std::vector<Heading>& headings) {
    const std::vector<std::string_view> words = split(title, " :,;=-()");
    for (size_t i = 0; words.size() > 1 && i < std::min<size_t>(words.size(), 20); ++i) {
        Column column = columnFor(words[i]);
        if (isOneOf(words[i], {"hall", "tower", "haus", "level", "OG"})) {
            column = columnFor(isOneOf(words[i], {"level", "OG"}) ? "FLR" : "BLD");
        }
        if ((column.is(CaType::BLD) || column.is(CaType::FLR)) &&
            std::none_of(headings.begin(), headings.end(),
                         [&](const Heading& each) { return each.column.meansSameAs(column); })) {
            return column.element;
        }
    }
    return std::nullopt;
}

} // namespace

void TableReader::add(const Row& row) {
    if (isBlank(row)) {
        return;
    }
    if (table_ && held_.empty()) {
        if (table_->isOwnHeader(row)) {
            return;
        }
        if (!startsTable(row)) {
            has_rows_ |= !isComment(row);
            table_->readRow(row);
            return;
        }
    }
    hold(row);
}

bool TableReader::startsTable(const Row& row) const {
    if (row.line == main_header_line_) {
        return true;
    }
    for (size_t i = 0; table_ && i < std::min(row.cells.size(), table_->headings().size()); ++i) {
        if (table_->headings()[i].column.role == Role::Country && isOnlyCountryCode(row.cells[i])) {
            return false;
        }
    }
    return isClearHeader(row, source_.description);
}

void TableReader::hold(const Row& row) {
    held_.push_back(row);
    for (const std::string& cell : row.cells) {
        held_octets_ += sizeof(std::string) + cell.size();
    }
    if (held_.size() > (table_ ? 0 : ROWS_TO_TRY) + SAMPLE_ROWS ||
        held_octets_ > MOST_HELD_OCTETS) {
        readHeld();
    }
}

void TableReader::readHeld() {
    const bool first_table = !table_;
    const size_t header = first_table ? skipTitles() : 0;
    beginTable(header);
    if (first_table) {
        checkTitles(header);
    }
    for (size_t i = header + 1; i < held_.size(); ++i) {
        if (held_[i].line != main_header_line_ && table_->isOwnHeader(held_[i])) {
            continue;
        }
        if (startsTable(held_[i])) {
            beginTable(i);
        } else {
            has_rows_ |= !isComment(held_[i]);
            table_->readRow(held_[i]);
        }
    }
    held_.clear();
    held_octets_ = 0;
}

size_t TableReader::skipTitles() {
    const TableDescription& description = source_.description;
    if (const std::optional<HeaderChoice> choice = findHeader(held_, description)) {
        first_header_line_ = held_[choice->first].line;
        main_header_line_ = held_[choice->main].line;
        return choice->first;
    }
    const auto widest = std::max_element(
        held_.begin(), held_.begin() + static_cast<long>(std::min(held_.size(), ROWS_TO_TRY)),
        [](const Row& a, const Row& b) { return filledCells(a) < filledCells(b); });
    if (widest != held_.end() && !description.columns.empty()) {
        return static_cast<size_t>(widest - held_.begin()); // Missing columns are reported later.
    }
    throw FileError(widest == held_.end() ? 1 : widest->line,
                    "there is no header row with a name that we know; start with column names, "
                    "such as id,subnet,country,city,street,house number" +
                        (widest == held_.end()
                             ? ""
                             : "; " + adviseDescription(source_.path, source_.sheet, *widest)));
}

void TableReader::beginTable(size_t header) {
    source_.checkpoint.pass(held_[header].cells.size());
    // If the previous header had no rows, it was the upper half of a header that takes two rows,
    // and not a table to finish.
    if (has_rows_) {
        endTable();
    }
    std::vector<const Row*> sample;
    for (size_t i = header + 1; i < held_.size() && !startsTable(held_[i]); ++i) {
        if (!isComment(held_[i])) {
            sample.push_back(&held_[i]);
        }
    }
    header_line_ = held_[header].line;
    has_rows_ = false;
    table_.emplace(source_, held_[header], sample, header_line_ < main_header_line_);
}

void TableReader::endTable() {
    table_->finish();
    for (std::string& column : table_->ignoredColumns()) {
        if (ignored_once_.insert(column).second) {
            ignored_.push_back(std::move(column));
        }
    }
}

void TableReader::checkTitles(size_t header) const {
    size_t widest = std::max<size_t>(2, filledCells(held_[header]) / 2);
    uint32_t widest_line = 0;
    for (size_t i = 0; i < header; ++i) {
        const std::string title = textOf(held_[i]);
        if (startsWith(title, "#")) {
            continue;
        }
        if (filledCells(held_[i]) > widest) {
            widest = filledCells(held_[i]);
            widest_line = held_[i].line;
        }
        const std::optional<ElementName> element = elementInTitle(title, table_->headings());
        const auto& constants = source_.description.constants;
        if (element && std::none_of(constants.begin(), constants.end(), [&](const auto& given) {
                return given.column.element == *element;
            })) {
            source_.diagnostics.warn(Warning::TitleRow, {source_.label, held_[i].line}, [&] {
                return "the title " + quote(title) + " is not sent; if it holds for the rows " +
                       "below, give them a column or a <constant> for " + element->label();
            });
        }
    }
    if (widest_line != 0) {
        source_.diagnostics.warn(Warning::IgnoredContent, {source_.label, widest_line}, [] {
            return "this row is above the header, so it is skipped; if it is a location, move it "
                   "below";
        });
    }
}

void TableReader::finish() {
    if (!table_ || !held_.empty()) {
        readHeld();
    }
    endTable();
    if (!ignored_.empty()) {
        source_.diagnostics.warn(Warning::UnknownColumn, {source_.label, first_header_line_}, [&] {
            return (ignored_.size() == 1 ? "this column is ignored: "
                                         : "these columns are ignored: ") +
                   join(ignored_, ", ") +
                   "; name a part of the address after its element, such as LOC, or say in a "
                   "<table> what each column is";
        });
    }
    if (!has_rows_) {
        source_.diagnostics.warn(Warning::IgnoredContent, {source_.label, header_line_}, [] {
            return "the table has a header but no rows; is it cut short?";
        });
    }
}

} // namespace civic
