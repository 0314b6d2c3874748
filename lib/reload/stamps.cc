#include "reload/stamps.h"

#include "formats/files/find.h"

#include <sys/stat.h>

namespace civic {
namespace {

Stamp stampOf(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) {
        return {};
    }
    return {{status.st_dev, status.st_ino, static_cast<uint64_t>(status.st_size)},
            std::chrono::seconds(status.st_ctim.tv_sec) +
                std::chrono::nanoseconds(status.st_ctim.tv_nsec)};
}

} // namespace

Stamps stampFiles(const std::vector<std::string>& locations, const std::vector<std::string>& others,
                  const Checkpoint& checkpoint) {
    Diagnostics problems;
    Stamps stamps;
    for (const std::string& path : findFiles(locations, problems, checkpoint).paths) {
        checkpoint.pass(STEPS_PER_FILE);
        stamps.emplace(path, stampOf(path));
    }
    for (const std::string& path : others) {
        checkpoint.pass(STEPS_PER_FILE);
        stamps.emplace(path, stampOf(path));
    }
    // A directory that cannot be searched gets a stamp of its own. Mending the directory then
    // changes the stamps, even if it holds no files.
    for (const Diagnostic& problem : problems.sorted()) {
        if (!problem.warning) {
            stamps.emplace(problem.file, Stamp());
        }
    }
    return stamps;
}

} // namespace civic
