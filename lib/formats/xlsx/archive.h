// libzip behind a small interface: the parts of a workbook, within a limit on their unpacked size.
#pragma once

#include "base/checkpoint.h"
#include "formats/files/text_file.h"

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace civic {

/// The limit on all the parts that are read to get one sheet. Pictures and other sheets
/// do not count.
constexpr uint64_t MAX_UNPACKED_OCTETS = 256U << 20U;

/// The error for a file that no spreadsheet program would have written.
FileError damagedWorkbook(const std::string& cause, uint32_t row = 0);
/// The error for a file of another format. `kind` is a phrase such as "a binary .xlsb workbook".
FileError otherFormat(std::string_view kind);
/// The error for a workbook that is past a limit.
FileError oversizedWorkbook(const std::string& cause, uint32_t row = 0);

class Archive {
public:
    Archive(const std::string& path, TextFile::Progress progress);
    Archive(const Archive&) = delete;
    Archive& operator=(const Archive&) = delete;
    ~Archive();

    /// A part's name has no leading slash, and its letter case does not matter.
    bool has(std::string_view part) const;

    /// Calls `take` with each piece of the part, and last with an empty piece. It stops early if
    /// `take` returns false.
    void unpack(std::string_view part, const std::function<bool(std::string_view)>& take);

    /// How many octets count towards MAX_UNPACKED_OCTETS so far.
    uint64_t unpacked() const { return unpacked_; }
    /// Restarts that count at `used`.
    void renewAllowance(uint64_t used = 0) { unpacked_ = used; }

    void checkUnchanged() const;

    /// A checkpoint for work on what has been unpacked. It calls the progress function,
    /// with no total.
    Checkpoint checkpoint() const;

private:
    class Zip;

    std::unique_ptr<Zip> zip_;
    TextFile::Progress progress_;
    std::map<std::string, uint64_t> indexes_;
    uint64_t unpacked_ = 0;
};

} // namespace civic
