#include "load/read.h"

#include "formats/csv/reader.h"
#include "formats/files/find.h"
#include "formats/table/table_reader.h"
#include "formats/xlsx/workbook.h"
#include "formats/xml/reader.h"

#include <map>
#include <set>

namespace civic {
namespace {

using Tables = std::vector<TableDescription>;

bool isXml(const std::string& path, std::string_view head) {
    const size_t first = head.find_first_not_of(std::string_view(" \t\r\n\0", 5));
    return endingOf(path) == ".xml" ||
           (!isTable(path) && first != std::string_view::npos && head[first] == '<');
}

/// By content: some tools give CSV the ending .xls.
bool isWorkbook(const std::string& path) {
    return !isTable(path) && endingOf(path) != ".xml" && isArchive(InputFile(path).read(0));
}

std::string columnLetters(size_t column) {
    std::string name = cellName(column, 1);
    name.pop_back();
    return name;
}

/// Whether the word "table" is anywhere in the file. That is far cheaper to learn than parsing it.
bool mayHoldTable(TextFile& file) {
    constexpr std::string_view WORD = "table";
    size_t matched = 0;
    for (std::string_view text = file.next(); !text.empty(); text = file.next()) {
        for (const char c : text) {
            const auto letter = static_cast<char>(c | 0x20);
            matched =
                letter == WORD[matched] ? matched + 1 : static_cast<size_t>(letter == WORD[0]);
            if (matched == WORD.size()) {
                return true;
            }
        }
    }
    return false;
}

class Reader {
public:
    Reader(const LoadOptions& options, CatalogBuilder& builder, Diagnostics& diagnostics,
           const Checkpoint& checkpoint)
        : options_(options), builder_(builder), diagnostics_(diagnostics), checkpoint_(checkpoint),
          sink_([&](const Location& location) { builder.add(location); }) {}

    bool run(const FoundFiles& files) {
        // A description may come after the file that it describes.
        bool after_table = false;
        for (const std::string& path : files.paths) {
            if (after_table && !isTable(path)) {
                claim(peekAtTables(path));
            }
            after_table |= endingOf(path) != ".xml";
        }
        for (const std::string& path : files.paths) {
            if (endingOf(path) == ".xml" || !isClaimed(path)) {
                readWithItsTables(path);
            }
        }
        for (const std::string& path : files.skipped_workbooks) {
            if (!isClaimed(path)) {
                diagnostics_.warn(Warning::IgnoredContent, {path, 0}, [&] {
                    return std::string("a workbook is not read from a directory; ") +
                           (endingOf(path) == ".xlsx" ? "" : "save it as .xlsx, and ") +
                           "name it by its own path or in a <table>";
                });
            }
        }
        return complete_ && files.complete;
    }

private:
    /// The file's descriptions alone. Its faults are reported when its turn comes.
    Tables peekAtTables(const std::string& path) {
        Tables tables;
        try {
            if (TextFile probe(path, progressOf(path));
                isXml(path, probe.head()) && mayHoldTable(probe)) {
                TextFile file(path, progressOf(path));
                Diagnostics unheard(0, 0);
                readXml(
                    file, path, [](const Location&) {}, tables, unheard);
            }
        } catch (const FileError& error) {
            faults_in_peeking_.emplace(path, error);
        }
        return tables;
    }

    /// A fault that has passed, such as a lack of file descriptors, still counts. It hid the file's
    /// descriptions, so their tables may have been read without them.
    void repeatFaultInPeeking(const std::string& path) const {
        if (const auto found = faults_in_peeking_.find(path); found != faults_in_peeking_.end()) {
            throw FileError(found->second);
        }
    }

    void claim(const Tables& tables) {
        for (const TableDescription& table : tables) {
            checkpoint_.pass(STEPS_PER_FILE);
            if (const std::optional<FileIdentity> identity = identityOf(table.path)) {
                claimed_.insert(*identity);
            }
        }
    }

    bool isClaimed(const std::string& path) const {
        checkpoint_.pass(STEPS_PER_FILE);
        const std::optional<FileIdentity> identity =
            claimed_.empty() ? std::nullopt : identityOf(path);
        return identity && claimed_.count(*identity) > 0;
    }

    void readWithItsTables(const std::string& path) {
        Tables tables;
        const bool whole = read(path, {}, tables);
        // Even a broken description keeps its file from being read without it.
        claim(tables);
        for (const TableDescription& table : tables) {
            Tables none;
            complete_ &= whole && !table.broken && read(table.path, table, none);
        }
    }

    bool read(const std::string& path, const TableDescription& description, Tables& tables) {
        checkpoint_.pass(STEPS_PER_FILE);
        builder_.beginFile(path);
        const bool described = !description.path.empty();
        try {
            if (isWorkbook(path)) {
                readSheet(sheetOf(path, description.sheet.value_or("")), path, description);
                return true;
            }
            TextFile file(path, progressOf(path));
            if (description.sheet || (described && isXml(path, file.head()))) {
                throw FileError(0, description.sheet
                                       ? "this is not a workbook, and has no sheets; remove sheet"
                                       : "this is XML, not a table; load it by its own path");
            }
            if (isXml(path, file.head())) {
                readXml(file, path, sink_, tables, diagnostics_);
                repeatFaultInPeeking(path);
            } else {
                readCsv(file, options_.csv_encoding,
                        {path, {}, path, description, sink_, diagnostics_, checkpoint_});
            }
            return true;
        } catch (const FileError& error) {
            const bool from = described && error.line() == 0;
            builder_.refuseFile(
                error.line(),
                error.what() + (from ? " (for the <table> at " + description.origin + ")" : ""));
            return false;
        }
    }

    TextFile::Progress progressOf(const std::string& path) const {
        return [this, step = "reading " + path](uint64_t done, uint64_t total) {
            if (options_.progress) {
                options_.progress(step, done, total);
            }
        };
    }

    /// A workbook's sheets share one list of strings, which must not be read again for each. So a
    /// workbook stays open once a second sheet is wanted of it. Most give one, and take no memory
    /// afterwards.
    Sheet sheetOf(const std::string& path, std::string_view name) {
        constexpr size_t MOST_OPEN = 8;
        if (workbooks_read_.insert(path).second) {
            return Workbook(path, progressOf(path)).read(name);
        }
        if (open_workbooks_.size() == MOST_OPEN && open_workbooks_.count(path) == 0) {
            open_workbooks_.clear();
        }
        return open_workbooks_.try_emplace(path, path, progressOf(path)).first->second.read(name);
    }

    void readSheet(const Sheet& sheet, const std::string& path,
                   const TableDescription& description) {
        const std::string label = path + "[" + sheet.name() + "]";
        builder_.labelFile(label);
        const TableSource source{path,  sheet.name(), label,       description,
                                 sink_, diagnostics_, checkpoint_, columnLetters};
        TableReader reader(source);
        sheet.forEachRow([&](const Row& row) { reader.add(row); }, checkpoint_);
        reader.finish();
    }

    const LoadOptions& options_;
    CatalogBuilder& builder_;
    Diagnostics& diagnostics_;
    const Checkpoint& checkpoint_;
    LocationSink sink_;
    std::set<FileIdentity> claimed_;
    std::map<std::string, FileError> faults_in_peeking_;
    std::set<std::string> workbooks_read_;
    std::map<std::string, Workbook> open_workbooks_;
    bool complete_ = true;
};

} // namespace

bool readFiles(const std::vector<std::string>& paths, const LoadOptions& options,
               CatalogBuilder& builder, Diagnostics& diagnostics, const Checkpoint& checkpoint) {
    return Reader(options, builder, diagnostics, checkpoint)
        .run(findFiles(paths, diagnostics, checkpoint));
}

} // namespace civic
