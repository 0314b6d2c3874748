#include "formats/files/input_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <new>
#include <system_error>

namespace civic {
namespace {

void requireReadable(const struct stat& status) {
    if (!S_ISREG(status.st_mode)) {
        throw FileError(0, "this is not a regular file; use a file or a link to one, not a pipe, "
                           "device or socket");
    }
    if (static_cast<uint64_t>(status.st_size) > MAX_FILE_OCTETS) {
        throw FileError(0, "the file is larger than the limit of 1 GiB; split it into several");
    }
}

} // namespace

void throwIfOutOfMemory(int error) {
    if (error == ENOMEM) {
        throw std::bad_alloc();
    }
}

std::string describeErrno(int error) {
    throwIfOutOfMemory(error);
    std::string fix = "check the path";
    if (error == EACCES) {
        fix = "let Kea's user read it; under AppArmor, keep it in /etc/kea";
    } else if (error == ELOOP) {
        fix = "mend the link loop";
    }
    return "cannot be read: " + std::generic_category().message(error) + "; " + fix;
}

InputFile::InputFile(const std::string& path) {
    // Check the file's type before opening it, because merely opening a device can have effects.
    if (stat(path.c_str(), &opened_) != 0) {
        throw FileError(0, describeErrno(errno));
    }
    requireReadable(opened_);
    buffer_.resize(CHUNK);
    descriptor_ = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (descriptor_ < 0) {
        throw FileError(0, describeErrno(errno));
    }
}

InputFile::~InputFile() {
    close(descriptor_);
}

std::string_view InputFile::read(uint64_t offset) {
    const size_t wanted = std::min<uint64_t>(CHUNK, size() - std::min(offset, size()));
    size_t got = 0;
    while (got < wanted) {
        const ssize_t count =
            pread(descriptor_, &buffer_[got], wanted - got, static_cast<off_t>(offset + got));
        if (count < 0 && errno != EINTR) {
            throw FileError(0, describeErrno(errno));
        }
        if (count == 0) {
            throw FileError(0, "the file shrank while it was being read; load it again");
        }
        got += static_cast<size_t>(std::max<ssize_t>(count, 0));
    }
    return {buffer_.data(), got};
}

void InputFile::checkUnchanged() const {
    struct stat now {};
    if (fstat(descriptor_, &now) != 0 || now.st_ino != opened_.st_ino ||
        now.st_size != opened_.st_size || now.st_mtim.tv_sec != opened_.st_mtim.tv_sec ||
        now.st_mtim.tv_nsec != opened_.st_mtim.tv_nsec) {
        throw FileError(0, "the file changed while it was being read; load it again");
    }
}

} // namespace civic
