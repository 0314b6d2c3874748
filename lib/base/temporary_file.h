// A file that only this user can read. It is in TMPDIR, or in /dev/shm if none can be made there.
#pragma once

#include <fstream>
#include <functional>
#include <string>
#include <string_view>

namespace civic {

/// Each member throws std::runtime_error, with the cause and the fix, if the system refuses.
class TemporaryFile {
public:
    TemporaryFile();
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() { release(); }

    /// Call it once.
    void fill(const std::function<void(std::ostream&)>& write);

    /// By which this process can open it. That is /dev/fd/N where the system has such paths. The
    /// file then has no name of its own, so nothing is left behind if a signal ends the process.
    const std::string& path() const { return path_; }

    void copyTo(std::ostream& out);

private:
    void release();
    [[noreturn]] void fail(std::string_view verb, int error) const;

    std::string directory_;
    std::string path_;
    int descriptor_ = -1;
    bool has_name_ = true;
    std::fstream stream_;
};

} // namespace civic
