// Tells whether files have changed, without reading them.
#pragma once

#include "base/checkpoint.h"

#include <array>
#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace civic {

struct Stamp {
    std::array<uint64_t, 3> identity{}; ///< Device, inode and size; zeros if there is no file.
    /// The file's ctime: the last change to its content, mode or links. Unlike mtime, no program
    /// can set it back.
    std::chrono::nanoseconds changed{};

    friend bool operator==(const Stamp& a, const Stamp& b) {
        return a.identity == b.identity && a.changed == b.changed;
    }
};

using Stamps = std::map<std::string, Stamp>;

/// The stamps of the files that `locations` lead to now, following links, and of
/// the files `others`.
Stamps stampFiles(const std::vector<std::string>& locations, const std::vector<std::string>& others,
                  const Checkpoint& checkpoint);

} // namespace civic
