// The location server's configuration file.
#include "server/config/settings.h"

#include "base/temporary_file.h"
#include "server.h"

namespace civic::server {
namespace {

using fuzz::require;

void check(std::string_view text) {
    TemporaryFile file;
    file.fill([&](std::ostream& out) { out << text; });
    std::vector<Problem> problems;
    const std::optional<Settings> settings = readSettings(file.path(), problems);
    bool has_error = false;
    for (const Problem& problem : problems) {
        has_error |= problem.is_error;
        require(printable(problem.text()) == problem.text(), "a message is not text", text);
    }
    require(settings.has_value() != has_error, "it is refused with no error", text);
    require(!settings || (!settings->listeners.empty() && !settings->keas.empty()),
            "it can serve nobody", text);
}

} // namespace
} // namespace civic::server

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    civic::server::check({reinterpret_cast<const char*>(data), size});
    return 0;
}
