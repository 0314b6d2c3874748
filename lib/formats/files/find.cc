#include "formats/files/find.h"

#include "base/text.h"
#include "formats/files/input_file.h"
#include "model/severity.h"

#include <dirent.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <set>

namespace civic {
namespace {

namespace fs = std::filesystem;

/// Hidden files, and those that Vim, Emacs, Excel and LibreOffice keep beside an open file.
bool isHiddenOrTemporary(std::string_view name) {
    return name[0] == '.' || name[0] == '#' || name[0] == '~' || name.back() == '~';
}

struct CloseDirectory {
    void operator()(DIR* stream) const { closedir(stream); }
};

class Finder {
public:
    Finder(Diagnostics& diagnostics, const Checkpoint& checkpoint)
        : diagnostics_(diagnostics), checkpoint_(checkpoint) {}

    void addNamed(const std::string& path) {
        const size_t before = matches_;
        const size_t errors = diagnostics_.errorCount();
        add(path, true);
        if (matches_ == before && diagnostics_.errorCount() == errors) {
            fail(path,
                 "there is no .xml, .csv or .tsv file in this directory; put the locations in it");
        }
    }

    FoundFiles take() {
        for (const std::string& path : workbooks_) {
            checkpoint_.pass(STEPS_PER_FILE);
            const std::optional<FileIdentity> identity = identityOf(path);
            if (!identity || seen_.insert(*identity).second) {
                found_.skipped_workbooks.push_back(path);
            }
        }
        return std::move(found_);
    }

private:
    void fail(const fs::path& path, std::string message) {
        found_.complete = false;
        report(diagnostics_, costOf(Fault::File, {}), {path.native(), 0},
               [&] { return std::move(message); });
    }

    // NOLINTNEXTLINE(misc-no-recursion): as deep as a path can be long.
    void add(const fs::path& path, bool named) {
        checkpoint_.pass(STEPS_PER_FILE);
        struct stat status {};
        const int error = stat(path.c_str(), &status) == 0 ? 0 : errno;
        const bool directory = error == 0 && S_ISDIR(status.st_mode);
        if (!named && !directory && !isTable(path) && endingOf(path) != ".xml") {
            skip(path, error);
            return;
        }
        // Links can lead to a file twice, or back to a directory above.
        const bool fresh = error != 0 || seen_.emplace(status.st_dev, status.st_ino).second;
        matches_ += !directory || !fresh ? 1 : 0;
        if (fresh && directory) {
            search(path);
        } else if (fresh) {
            found_.paths.push_back(path);
        }
    }

    void skip(const fs::path& path, int error) {
        std::error_code ignored;
        // Report a broken link whose name has no ending. It may have led to a directory that holds
        // a whole site's files.
        if (error != 0 && (error != ENOENT || !path.has_extension())) {
            fail(path, describeErrno(error));
        } else if (endingOf(path) == ".xlsx" || endingOf(path) == ".xls" ||
                   endingOf(path) == ".ods") {
            if (!fs::exists(fs::path(path).replace_extension(".csv"), ignored)) {
                workbooks_.push_back(path);
            }
        }
    }

    /// This avoids fs::directory_iterator, which in libstdc++ ends the process if
    /// an allocation fails.
    std::vector<std::string> namesIn(const fs::path& directory) {
        std::vector<std::string> names;
        const std::unique_ptr<DIR, CloseDirectory> stream(opendir(directory.c_str()));
        while (stream) {
            checkpoint_.pass();
            errno = 0; // Only errno tells a failure from the end of the directory.
            const dirent* const entry = readdir(stream.get());
            if (entry == nullptr) {
                break;
            }
            if (!isHiddenOrTemporary(entry->d_name)) {
                names.emplace_back(entry->d_name);
            }
        }
        if (const int error = errno; error != 0) {
            fail(directory, describeErrno(error));
        }
        std::sort(names.begin(), names.end());
        return names;
    }

    // NOLINTNEXTLINE(misc-no-recursion)
    void search(const fs::path& directory) {
        for (const std::string& name : namesIn(directory)) {
            add(directory / name, false);
        }
    }

    Diagnostics& diagnostics_;
    const Checkpoint& checkpoint_;
    std::set<FileIdentity> seen_;
    std::vector<std::string> workbooks_;
    size_t matches_ = 0;
    FoundFiles found_;
};

} // namespace

std::optional<FileIdentity> identityOf(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) {
        throwIfOutOfMemory(errno);
        return std::nullopt;
    }
    return FileIdentity(status.st_dev, status.st_ino);
}

std::string endingOf(const fs::path& path) {
    return toLower(path.extension().string());
}

bool isTable(const fs::path& path) {
    return endingOf(path) == ".csv" || endingOf(path) == ".tsv";
}

FoundFiles findFiles(const std::vector<std::string>& paths, Diagnostics& diagnostics,
                     const Checkpoint& checkpoint) {
    Finder finder(diagnostics, checkpoint);
    for (const std::string& path : paths) {
        finder.addNamed(path);
    }
    return finder.take();
}

} // namespace civic
