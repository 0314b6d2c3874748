#include "formats/table/table.h"

#include "address/countries.h"
#include "base/file_error.h"
#include "base/text.h"
#include "formats/table/header.h"
#include "formats/table/spreadsheet_text.h"
#include "formats/table/street_line.h"
#include "geo/position_text.h"

#include <algorithm>

namespace civic {
namespace {

bool matters(const Heading& heading) {
    return heading.column.role == Role::Invisible || (heading.text().empty() && !heading.described);
}

FileFormat formatOf(const TableSource& source) {
    return source.sheet.empty() ? FileFormat::Csv : FileFormat::Sheet;
}

/// Whether the table gives its rows a country through the format's own names.
bool isSoundByOwnNames(const std::vector<Heading>& headings) {
    return std::any_of(headings.begin(), headings.end(), [](const Heading& each) {
        const Role role = each.column.role;
        return each.column.formal && !each.described &&
               (role == Role::Id || role == Role::Parent || role == Role::Country);
    });
}

/// A column is optional if the table is sound without it. Under `id,country,Stadt` that is true of
/// Stadt. Under `Land,Stadt` it is true of neither, since there is nothing else to fall back on.
/// An address is always sound without its coordinates, its ELIN, and its switch's or port's name.
/// For those names this covers only a fault in the cell itself, such as #REF!: the rule that
/// several such cells make together is as firm as its row.
Provenance provenanceOf(const Heading& heading, bool sound_by_own_names, FileFormat format) {
    const Column& column = heading.column;
    const bool guessed = !column.formal && !heading.described;
    const bool optional =
        column.isAboutSite() || (guessed && (sound_by_own_names || column.isAboutNamedPort()));
    return optional ? Provenance(format).optional() : Provenance(format);
}

std::vector<Heading> placed(std::vector<Heading> headings, const TableSource& source) {
    const bool sound_by_own_names = isSoundByOwnNames(headings);
    for (size_t i = 0; i < headings.size(); ++i) {
        Heading& heading = headings[i];
        heading.place.provenance = provenanceOf(heading, sound_by_own_names, formatOf(source));
        if (!source.sheet.empty()) {
            heading.place.letters = source.column_letters(i);
        }
    }
    return headings;
}

/// A street line with plain spaces between its words, and commas for its line ends.
std::string onOneLine(std::string_view cell) {
    const std::vector<std::string_view> lines = split(cell, "\r\n");
    std::string text = join({lines.begin(), lines.end()}, ", ");
    for (size_t i = 0; (i = text.find(NO_BREAK_SPACE, i)) != std::string::npos;) {
        text.replace(i, NO_BREAK_SPACE.size(), " ");
    }
    return text;
}

} // namespace

Table::Table(const TableSource& source, const Row& header, const std::vector<const Row*>& sample,
             bool above_header)
    : source_(source), provenance_(above_header ? Provenance(formatOf(source)).aboveHeader()
                                                : Provenance(formatOf(source))),
      headings_(placed(readHeadings(header, sample, source.description), source)),
      cells_(headings_, source.description), merged_cells_(headings_),
      builder_(source.label, provenance_, source.diagnostics),
      id_prefix_(withoutControls(source.label) + ":") {
    bool has_country = false;
    for (size_t i = 0; i < headings_.size(); ++i) {
        const Heading& heading = headings_[i];
        has_country |= heading.column.role == Role::Country;
        bare_id_ |= !heading.described && equalNoCase(heading.text(), "id");
        if (matters(heading)) {
            watched_.push_back(i);
        }
    }
    if (!has_country) {
        advice_ = source.description.path.empty()
                      ? adviseDescription(source.path, source.sheet, header)
                      : R"(a <constant is="country"> in )" + source.description.origin +
                            " would give every row one";
    }
}

bool Table::isOwnHeader(const Row& row) const {
    return row.cells.size() >= headings_.size() &&
           std::equal(headings_.begin(), headings_.end(), row.cells.begin(),
                      [](const Heading& heading, std::string_view cell) {
                          return heading.text() == trimCell(cell);
                      }) &&
           filledCells(row) > 1 &&
           std::all_of(row.cells.begin() + static_cast<long>(headings_.size()), row.cells.end(),
                       [](std::string_view cell) { return columnFor(cell).role >= Role::Ignored; });
}

std::vector<std::string> Table::ignoredColumns() const {
    std::vector<std::string> result;
    for (size_t i = 0; i < headings_.size(); ++i) {
        source_.checkpoint.pass();
        const Heading& heading = headings_[i];
        std::string note = heading.why_unread;
        if (matters(heading) ? std::binary_search(watched_.begin(), watched_.end(), i)
                             : heading.column.role != Role::Unknown) {
            continue;
        }
        if (heading.text().empty()) {
            const std::string& letters = heading.place.letters;
            result.push_back((letters.empty() ? "number " + std::to_string(i + 1) : letters) +
                             " (it has no heading)");
            continue;
        }
        if (heading.column.role == Role::Invisible) {
            note = "an LLDP or Wi-Fi id, which a DHCP server never sees";
        } else if (const auto meant = note.empty() ? suggestColumn(heading.text()) : std::nullopt) {
            note = "did you mean " + std::string(*meant) + "?";
        }
        result.push_back(quote(heading.text()) + (note.empty() ? "" : " (" + note + ")"));
    }
    return result;
}

void Table::readRow(const Row& row) {
    source_.checkpoint.pass(headings_.size());
    if (isComment(row)) {
        readComment(row);
        return;
    }
    builder_.start(row.line);
    Location& location = builder_.location();
    location.advice = advice_;
    checkRow(row);
    cells_.gather(row, builder_);
    merged_cells_.check(row, cells_, builder_);

    setIdentity(row);
    setCountry();
    const std::string language = cells_[Role::Language].value.empty()
                                     ? std::string()
                                     : builder_.language(cells_[Role::Language].value);
    if (!language.empty() && location.has_country) {
        builder_.addLanguage(language);
    }
    for (const Cell* const cell : cells_.elements()) {
        if (!cell->value.empty()) {
            addElement(language, *cell);
        }
    }
    builder_.moveToCell(nullptr);
    setSite();
    dropNotes();
    addRules(row, port_cells_, builder_);
    if (!location.broken || costOf(Fault::Value, provenance_).loss != Loss::Row) {
        source_.sink(location);
    }
}

void Table::checkRow(const Row& row) {
    if (source_.sheet.empty()) {
        checkWidth(row);
    } else if (row.cells.size() > headings_.size()) {
        // A sheet's cells cannot shift, so one beside the table is only a note.
        for (size_t i = headings_.size(); i < row.cells.size(); ++i) {
            if (!trimCell(row.cells[i]).empty()) {
                builder_.warn(Warning::IgnoredContent, [&] {
                    return "cell " + source_.column_letters(i) + std::to_string(row.line) +
                           " is under no heading, so " + quote(row.cells[i]) +
                           " is ignored; give its column one";
                });
            }
        }
    }
    if (row.hidden) {
        builder_.warn(Warning::HiddenRow, [] {
            return "the row is hidden, and is served all the same; show it, or delete it";
        });
    }
    if (!row.cells.empty() && startsWith(row.cells[0], "#") && !isSpreadsheetError(row.cells[0])) {
        builder_.warn(Warning::CommentedRow, [&] {
            return "the row " + quote(row.cells[0]) +
                   " is served; to make it a comment, put a space after the '#'";
        });
    }
    const auto has_value = [&](size_t i) {
        return i < row.cells.size() && !cellValue(row.cells[i]).empty() && !isNull(row.cells[i]);
    };
    watched_.erase(std::remove_if(watched_.begin(), watched_.end(), has_value), watched_.end());
}

void Table::checkWidth(const Row& row) {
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
            builder_.report(
                Fault::Rule,
                counts() + ", with " + quote(trimCell(row.cells[i])) +
                    " under no heading; put quotes around a value that holds the separator");
            return;
        }
    }
}

void Table::setIdentity(const Row& row) {
    Location& location = builder_.location();
    const Cell& id = cells_[Role::Id];
    location.generated_id = id.value.empty();
    if (!location.generated_id) {
        builder_.moveToCell(&id.heading->place);
        builder_.setId(id.value);
        location.generated_id = id.heading->place.provenance.isOptional() &&
                                findUnprintable(id.value) != std::string_view::npos;
        location.bare_id = bare_id_;
    }
    if (location.generated_id) {
        location.id = collapse(id_prefix_ + std::to_string(row.line));
    }
    if (!cells_[Role::Parent].value.empty()) {
        location.parent = collapse(cells_[Role::Parent].value);
    }
    if (const Cell& what = cells_[Role::What]; !what.value.empty()) {
        builder_.moveToCell(&what.heading->place);
        builder_.setWhat(what.value);
    }
    builder_.moveToCell(nullptr);
}

void Table::setCountry() {
    const Cell& cell = cells_[Role::Country];
    if (cell.value.empty()) {
        return;
    }
    std::string_view code = cell.value;
    if (code.size() != 2 || !allLetters(code)) {
        if (last_country_.first != code) {
            last_country_ = {std::string(code), countryCodeFor(code).value_or("")};
        }
        code = trim(code).size() <= 2 && last_country_.second.empty() && cell.heading->column.formal
                   ? code
                   : last_country_.second;
    }
    builder_.moveToCell(&cell.heading->place);
    if (code.empty()) {
        const Loss loss = builder_.report(
            Fault::Value,
            "country " + quote(cell.value) +
                " is not a two-letter code, or a name that we know; use the code in ISO "
                "3166, such as US or DE");
        // If the row is at fault already, it is not told again that it has no country.
        builder_.location().has_country = loss != Loss::Value;
    } else {
        builder_.setCountry(code);
    }
    builder_.moveToCell(nullptr);
}

void Table::setSite() {
    Location& location = builder_.location();
    PositionCells cells;
    bool any = false;
    for (size_t i = 0; i < cells.size(); ++i) {
        cells[i] = cells_[static_cast<Role>(static_cast<size_t>(Role::Latitude) + i)].value;
        any |= !cells[i].empty();
    }
    if (any) {
        ParsedPosition parsed = parsePosition(cells);
        location.site.position = parsed.position;
        location.position_line = builder_.line();
        if (!parsed.position) {
            builder_.report(Fault::Coordinates, std::move(parsed.fault));
        }
    }
    if (const std::string_view text = cells_[Role::Elin].value; !text.empty()) {
        ParsedElin parsed = parseElin(text);
        location.site.elin = std::move(parsed.digits);
        if (!parsed.fault.empty()) {
            builder_.report(Fault::Elin, std::move(parsed.fault));
        }
    }
}

void Table::addElement(std::string_view language, const Cell& cell) {
    const Heading& heading = *cell.heading;
    const ElementName& name = heading.column.element;
    builder_.moveToCell(&heading.place);
    // A firm value is measured later, when the dialect is known. A weak one must be dropped here.
    if (!builder_.provenance().isFirm() &&
        cell.value.size() + name.qualified.size() + (name.isExtension() ? 1 : 0) >
            MAX_VALUE_OCTETS) {
        builder_.report(Fault::Value,
                        quote(cell.value) + " is longer than the limit of 255 octets; shorten it");
    } else if (name.type != STREET_LINE) {
        builder_.addElement(language, name, cell.value);
        if (!cell.date && looksReformatted(name, cell.value)) {
            builder_.warn(Warning::ReformattedNumber, [&] {
                return "column " + quote(heading.text()) + " holds " + quote(cell.value) +
                       ", which is sent as written; if a spreadsheet has rewritten it, format the "
                       "column as text and type it again";
            });
        }
    } else if (isNetworkAddress(cell.value)) {
        builder_.warn(Warning::DoubtfulCell, [&] {
            return "column " + quote(heading.text()) + " holds " + quote(cell.value) +
                   ", which is no street line and is not used; move it to a column of its own";
        });
    } else {
        builder_.addElement(language, name, onOneLine(cell.value));
    }
}

} // namespace civic
