#include "base/temporary_file.h"

#include "base/text.h"

#include <sys/stat.h>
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

bool leadsTo(const std::string& path, int descriptor) {
    struct stat by_path {};
    struct stat opened {};
    return stat(path.c_str(), &by_path) == 0 && fstat(descriptor, &opened) == 0 &&
           by_path.st_dev == opened.st_dev && by_path.st_ino == opened.st_ino;
}

} // namespace

TemporaryFile::TemporaryFile() {
    const auto make_in = [&](const std::string& directory) {
        directory_ = directory;
        path_ = directory + "/kea-civic-XXXXXX";
        descriptor_ = mkstemp(path_.data());
        return descriptor_ >= 0;
    };
    // A container whose root is read-only still has /dev/shm.
    if (!make_in(temporaryDirectory())) {
        if (const int error = errno; !make_in("/dev/shm")) {
            directory_ = temporaryDirectory();
            fail("made", error);
        }
    }
    stream_.open(path_, std::ios::in | std::ios::out | std::ios::binary);
    if (!stream_) {
        const int error = errno;
        release();
        fail("opened", error);
    }
    if (std::string nameless = "/dev/fd/" + std::to_string(descriptor_);
        leadsTo(nameless, descriptor_)) {
        unlink(path_.c_str());
        path_ = std::move(nameless);
        has_name_ = false;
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

void TemporaryFile::release() {
    if (has_name_) {
        unlink(path_.c_str());
    }
    close(descriptor_);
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
