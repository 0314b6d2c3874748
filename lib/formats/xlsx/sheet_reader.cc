#include "formats/xlsx/sheet_reader.h"

#include "base/text.h"
#include "formats/xlsx/part.h"

#include <cmath>

namespace civic {
namespace {

constexpr size_t MAX_CELLS = 8'000'000;
constexpr size_t MAX_MERGES = 1'000'000;
constexpr uint64_t MAX_MERGED_CELLS = 16'000'000;

// The depths of <sheetData> and <mergeCells>, of <row> and <mergeCell>, of <c>, and of <v>.
constexpr size_t SECTION = 2;
constexpr size_t ROW = 3;
constexpr size_t CELL = 4;
constexpr size_t VALUE = 5;

/// Whether General would show this just as it is stored.
bool isPlainInteger(std::string_view text) {
    return text.size() <= SIGNIFICANT_DIGITS && allDigits(text) && text[0] != '0';
}

class SheetReader : public PartHandler {
public:
    SheetReader(std::string_view name, const Styles& styles, TextPool& texts, bool probing)
        : name_(name), styles_(styles), texts_(texts), probing_(probing) {}

    SheetCells take() { return std::move(sheet_); }

    bool satisfied() const override { return probing_ && !sheet_.rows.empty(); }

    std::string* open(std::string_view name, size_t depth, PartAttributes attributes) override {
        if (in_cell_) {
            return openInCell(name, depth);
        }
        if (depth == CELL && in_row_ && name == "c") {
            openCell(attributes);
        } else if (depth == ROW) {
            in_row_ = in_data_ && name == "row";
            if (in_row_) {
                openRow(attributes);
            } else if (name == "mergeCell") {
                addMerge(attributes["ref"]);
            }
        } else if (depth == SECTION) {
            in_data_ = name == "sheetData";
        }
        return nullptr;
    }

    void close(size_t depth) override {
        if (depth == CELL && in_cell_) {
            in_cell_ = false;
            closeCell();
        }
    }

private:
    enum class Type : uint8_t { Number, Shared, Text, Boolean, Error, Date };

    FileError fault(const std::string& what) const {
        return damagedWorkbook(describeCell(name_, at_) + " " + what, at_.row);
    }

    FileError outside(std::string_view reference) const {
        return damagedWorkbook("sheet " + quote(name_) + " refers to " + quote(reference) +
                               ", which is not within the limit of 1,048,576 rows and 16,384 "
                               "columns");
    }

    void openRow(PartAttributes attributes) {
        std::string_view number;
        hidden_ = false;
        attributes.forEach([&](std::string_view name, const char* value) {
            if (name == "r") {
                number = value;
            } else if (name == "hidden") {
                hidden_ = hidden_ || attributes.isTrue(name);
            } else if (name == "ht") {
                hidden_ = hidden_ || std::string_view(value) == "0";
            }
        });
        at_.row = number.empty() ? at_.row + 1 : numberIn<uint32_t>(number).value_or(0);
        if (at_.row == 0 || at_.row > MAX_SHEET_ROWS) {
            throw outside("row " +
                          (number.empty() ? std::to_string(at_.row) : std::string(number)));
        }
        next_column_ = 0;
    }

    void openCell(PartAttributes attributes) {
        std::string_view reference;
        std::string_view type;
        style_ = 0;
        attributes.forEach([&](const char* name, const char* value) {
            const char letter = name[1] == '\0' ? name[0] : '\0';
            if (letter == 'r') {
                reference = value;
            } else if (letter == 't') {
                type = value;
            } else if (letter == 's') {
                style_ = numberIn<uint32_t>(value).value_or(0);
            }
        });
        const std::optional<CellPosition> position =
            reference.empty() ? CellPosition{at_.row, next_column_} : parseCellName(reference);
        if (!position || position->column >= MAX_SHEET_COLUMNS) {
            throw outside(position ? cellName(position->column, position->row) : reference);
        }
        at_ = *position;
        next_column_ = at_.column + 1;
        type_ = typeNamed(type);
        value_.clear();
        in_cell_ = true;
        in_string_ = has_formula_ = has_value_ = false;
    }

    Type typeNamed(std::string_view name) const {
        if (name == "s") {
            return Type::Shared;
        }
        if (name.empty() || name == "n") {
            return Type::Number;
        }
        if (name == "inlineStr" || name == "str") {
            return Type::Text;
        }
        if (name != "b" && name != "e" && name != "d") {
            throw fault("has the unknown type " + quote(name));
        }
        return name == "b" ? Type::Boolean : (name == "e" ? Type::Error : Type::Date);
    }

    std::string* openInCell(std::string_view name, size_t depth) {
        if (depth > VALUE) {
            return in_string_ && rich_.holdsText(name, depth - VALUE) ? &value_ : nullptr;
        }
        in_string_ = name == "is";
        has_formula_ = has_formula_ || name == "f";
        if (in_string_) {
            type_ = Type::Text;
        } else if (name != "v" || has_value_) {
            return nullptr;
        }
        has_value_ = true;
        value_.clear();
        return in_string_ ? nullptr : &value_;
    }

    /// Whether the cell has a formula whose result is not in the file. A library that cannot
    /// calculate either stores no result, or stores 0 and asks for a calculation when the
    /// file is opened.
    bool isUncomputed(std::string_view value) const {
        return has_formula_ &&
               (type_ == Type::Text ? !has_value_
                                    : value.empty() || (type_ == Type::Number && value == "0" &&
                                                        styles_.awaits_calculation));
    }

    void closeCell() {
        const std::string_view value = trim(value_);
        if (isUncomputed(value)) {
            store(texts_.add(""), CellKind::Uncomputed);
        } else if (value.empty()) {
            return;
        } else if (type_ == Type::Shared) {
            addShared(value);
        } else if (type_ == Type::Number) {
            addNumber(value);
        } else if (type_ == Type::Text) {
            decodeEscapes(value_);
            addText(value_, std::nullopt);
        } else if (type_ == Type::Boolean) {
            store(texts_.add(isOneOf(value, {"0", "false"}) ? "FALSE" : "TRUE"), CellKind::Plain);
        } else {
            store(texts_.add(value), type_ == Type::Date ? CellKind::Date : CellKind::Plain);
        }
    }

    void addShared(std::string_view value) {
        const std::optional<uint32_t> index = numberIn<uint32_t>(value);
        if (!index || *index >= texts_.sharedCount()) {
            throw fault("refers to a text that is missing");
        }
        addText(texts_[*index], index);
    }

    void addText(std::string_view text, std::optional<uint32_t> index) {
        if (text.size() > MAX_TEXT_OCTETS) {
            throw FileError(at_.row, describeCell(name_, at_) +
                                         " is longer than the limit of 64 KiB; shorten it");
        }
        if (trim(text).empty()) {
            return;
        }
        const NumberFormat& format = styles_.formatOf(style_);
        if (format.changesText()) {
            index = texts_.add(format.showText(text));
        }
        store(index ? *index : texts_.add(text), CellKind::Plain);
    }

    void addNumber(std::string_view value) {
        const NumberFormat& format = styles_.formatOf(style_);
        if (format.isGeneral() && isPlainInteger(value)) {
            store(texts_.add(value), CellKind::Plain);
            return;
        }
        const std::optional<double> number =
            numberIn<double>(value.substr(value[0] == '+' ? 1 : 0));
        if (!number || !std::isfinite(*number)) {
            throw fault("should hold a number, not " + quote(value));
        }
        const ShownNumber shown = format.show(*number);
        store(texts_.add(shown.text), shown.is_date ? CellKind::Date : CellKind::Plain);
    }

    void store(uint32_t text, CellKind kind) {
        if (!(last_stored_ < at_)) {
            throw fault("is repeated or out of order");
        }
        if (++stored_ > MAX_CELLS) {
            throw oversizedWorkbook("sheet " + quote(name_) +
                                    " is past the limit of 8 million filled cells");
        }
        if (last_stored_.row != at_.row) {
            sheet_.rows.push_back({at_.row, 0, hidden_});
        }
        last_stored_ = at_;
        ++sheet_.rows.back().cells;
        sheet_.cells.push_back({text, static_cast<uint16_t>(at_.column), kind});
    }

    void addMerge(std::string_view range) {
        const std::optional<CellPosition> a = parseCellName(range.substr(0, range.find(':')));
        const std::optional<CellPosition> b = parseCellName(range.substr(range.find(':') + 1));
        if (!a || !b) {
            throw outside(range);
        }
        const auto [top, bottom] = std::minmax(a->row, b->row);
        const auto [left, right] = std::minmax(a->column, b->column);
        merged_cells_ += uint64_t{bottom - top + 1} * (right - left + 1);
        if (merged_cells_ > MAX_MERGED_CELLS || sheet_.merges.size() == MAX_MERGES) {
            throw FileError(top, "sheet " + quote(name_) + ", cells " + quote(range) +
                                     ": the merges are past the limit of 1 million, or of 16 "
                                     "million cells in all; unmerge some");
        }
        sheet_.merges.push_back({{top, left}, {bottom, right}});
    }

    std::string_view name_;
    const Styles& styles_;
    TextPool& texts_;
    bool probing_;

    SheetCells sheet_;
    CellPosition last_stored_;
    size_t stored_ = 0;
    uint64_t merged_cells_ = 0;

    bool in_data_ = false;
    bool in_row_ = false;
    bool hidden_ = false;
    uint32_t next_column_ = 0;

    bool in_cell_ = false;
    CellPosition at_;
    Type type_ = Type::Number;
    uint32_t style_ = 0;
    bool has_formula_ = false;
    bool has_value_ = false;
    bool in_string_ = false;
    RichText rich_;
    std::string value_;
};

} // namespace

SheetCells readCells(Archive& archive, const SheetEntry& sheet, const Styles& styles,
                     TextPool& texts) {
    SheetReader reader(sheet.name, styles, texts, false);
    parsePart(archive, sheet.part, reader);
    return reader.take();
}

bool hasCells(Archive& archive, const SheetEntry& sheet, const Styles& styles, TextPool& texts) {
    SheetReader reader(sheet.name, styles, texts, true);
    parsePart(archive, sheet.part, reader);
    return reader.satisfied();
}

} // namespace civic
