// Reads a regular file of bounded size. Pipes, devices and sockets are refused, since opening or
// reading them could block.
#pragma once

#include "base/file_error.h"

#include <sys/stat.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace civic {

constexpr uint64_t MAX_FILE_OCTETS = 1ULL << 30U;

/// Throws std::bad_alloc for ENOMEM, which is no fault of the file that was being read.
void throwIfOutOfMemory(int error);

/// Cause and fix for an errno value from opening a file or directory. It throws for ENOMEM.
std::string describeErrno(int error);

class InputFile {
public:
    static constexpr size_t CHUNK = 65536;

    explicit InputFile(const std::string& path);
    InputFile(const InputFile&) = delete;
    InputFile& operator=(const InputFile&) = delete;
    ~InputFile();

    uint64_t size() const { return static_cast<uint64_t>(opened_.st_size); }

    /// Up to CHUNK octets, valid until the next call. Empty at the end.
    std::string_view read(uint64_t offset);

    /// Throws if someone has written to the file since it was opened.
    void checkUnchanged() const;

private:
    int descriptor_ = -1;
    struct stat opened_ {};
    std::string buffer_;
};

} // namespace civic
