#include "formats/xlsx/workbook.h"

#include "base/text.h"
#include "formats/xlsx/sheet_reader.h"

namespace civic {
namespace {

std::string listOf(const std::vector<SheetEntry>& sheets) {
    constexpr size_t MOST = 20;
    std::vector<std::string> names;
    for (size_t i = 0; i < std::min(sheets.size(), MOST); ++i) {
        names.push_back(quote(sheets[i].name) + (sheets[i].hidden ? " (hidden)" : ""));
    }
    return join(names, ", ") +
           (sheets.size() > MOST ? " and " + std::to_string(sheets.size() - MOST) + " more" : "");
}

} // namespace

Workbook::Workbook(const std::string& path, TextFile::Progress progress)
    : archive_(path, std::move(progress)), contents_(readContents(archive_)) {
    for (const SheetEntry& sheet : sheets()) {
        by_name_.emplace(sheet.name, &sheet);
    }
}

const Workbook::Shared& Workbook::shared() {
    if (fault_in_shared_) {
        throw FileError(*fault_in_shared_);
    }
    if (shared_) {
        return *shared_;
    }
    try {
        archive_.renewAllowance();
        return shared_.emplace(Shared{readStyles(archive_, contents_),
                                      readSharedStrings(archive_, contents_.strings_part),
                                      archive_.unpacked()});
    } catch (const FileError& error) {
        fault_in_shared_ = error;
        throw;
    }
}

const SheetEntry& Workbook::named(std::string_view name) const {
    if (const auto found = by_name_.find(name); found != by_name_.end()) {
        return *found->second;
    }
    for (const SheetEntry& sheet : sheets()) {
        if (equalNoCase(trim(sheet.name), trim(name))) {
            return sheet;
        }
    }
    throw FileError(0, "the workbook has no sheet " + quote(name) + "; its sheets are " +
                           listOf(sheets()));
}

const SheetEntry& Workbook::onlyFilled(const Styles& styles, TextPool& texts) {
    std::vector<SheetEntry> filled;
    const SheetEntry* chosen = nullptr;
    for (const SheetEntry& sheet : sheets()) {
        if (!sheet.hidden && hasCells(archive_, sheet, styles, texts)) {
            filled.push_back(sheet);
            chosen = &sheet;
        }
    }
    if (chosen == nullptr) {
        throw FileError(0, "no visible sheet holds anything; put a header and rows in one, or "
                           "name one in <table file=\"...\" sheet=\"...\"/>; the sheets are " +
                               listOf(sheets()));
    }
    if (filled.size() > 1) {
        throw FileError(0, "the workbook has several sheets that are not empty: " + listOf(filled) +
                               "; name one in a locations file, as in <table file=\"...\" "
                               "sheet=\"...\"/>, or hide the others");
    }
    return *chosen;
}

Sheet Workbook::read(std::string_view name) {
    const SheetEntry* entry = name.empty() ? nullptr : &named(name);
    const auto& [styles, strings, unpacked] = shared();
    archive_.renewAllowance(unpacked);
    TextPool texts(strings);
    if (entry == nullptr) {
        entry = &onlyFilled(styles, texts);
    }
    SheetCells cells = readCells(archive_, *entry, styles, texts);
    archive_.checkUnchanged();
    if (cells.rows.empty()) {
        throw FileError(0, "sheet " + quote(entry->name) + " is empty; the workbook's sheets are " +
                               listOf(sheets()));
    }
    return {entry->name, std::move(texts), std::move(cells), archive_.checkpoint()};
}

} // namespace civic
