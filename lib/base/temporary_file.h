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
    /// `ending` is the end of its name, such as ".csv".
    explicit TemporaryFile(std::string_view ending);
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() { unlink(); }

    /// Call it once.
    void fill(const std::function<void(std::ostream&)>& write);

    /// Empty after unlink().
    const std::string& path() const { return path_; }
    /// Removes its name, so that nothing is left behind if a signal ends the process. It can still
    /// be copied.
    void unlink();

    void copyTo(std::ostream& out);

private:
    [[noreturn]] void fail(std::string_view verb, int error) const;

    std::string directory_;
    std::string path_;
    std::fstream stream_;
};

} // namespace civic
