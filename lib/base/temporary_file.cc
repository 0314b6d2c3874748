#include "base/temporary_file.h"

#include "base/text.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

namespace civic {
namespace {

std::string temporaryDirectory() {
    const char* const chosen = std::getenv("TMPDIR");
    return chosen != nullptr && *chosen != '\0' ? chosen : P_tmpdir;
}

} // namespace

TemporaryFile::TemporaryFile(std::string_view ending) {
    const auto make_in = [&](const std::string& directory) {
        path_ = directory + "/kea-civic-XXXXXX" + std::string(ending);
        directory_ = directory;
        return mkstemps(path_.data(), static_cast<int>(ending.size()));
    };
    int descriptor = make_in(temporaryDirectory());
    const int first_error = errno;
    // A container whose root is read-only still has this.
    descriptor = descriptor < 0 ? make_in("/dev/shm") : descriptor;
    if (descriptor < 0) {
        directory_ = temporaryDirectory();
        fail("made", first_error);
    }
    close(descriptor);
    stream_.open(path_, std::ios::in | std::ios::out | std::ios::binary);
    if (!stream_) {
        const int error = errno;
        unlink();
        fail("opened", error);
    }
    // Stop at the first write that fails, while errno still says why.
    stream_.exceptions(std::ios::badbit);
}

void TemporaryFile::fill(const std::function<void(std::ostream&)>& write) {
    try {
        write(stream_);
        stream_.flush();
    } catch (const std::ios::failure&) {
        fail("written", errno);
    }
}

void TemporaryFile::unlink() {
    if (!path_.empty()) {
        ::unlink(path_.c_str());
        path_.clear();
    }
}

void TemporaryFile::copyTo(std::ostream& out) {
    // `out << stream_.rdbuf()` would not tell of a failure halfway, on either side.
    std::string chunk(size_t{1} << 16U, '\0');
    try {
        stream_.clear();
        stream_.seekg(0);
        while (stream_ && out) {
            stream_.read(chunk.data(), static_cast<std::streamsize>(chunk.size()));
            out.write(chunk.data(), stream_.gcount());
        }
    } catch (const std::ios::failure&) {
        fail("read", errno);
    }
}

void TemporaryFile::fail(std::string_view verb, int error) const {
    throw std::runtime_error("a temporary file in " + printable(directory_) + " cannot be " +
                             std::string(verb) + ": " + std::generic_category().message(error) +
                             "; set TMPDIR to a directory that you can write to and that has room");
}

} // namespace civic
