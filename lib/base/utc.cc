#include "base/utc.h"

#include <array>

namespace civic {
namespace {

constexpr const char* LAYOUT = "%Y-%m-%dT%H:%M:%SZ";

} // namespace

std::string utcText(std::time_t time) {
    std::tm parts{};
    gmtime_r(&time, &parts);
    std::array<char, 32> text{};
    return {text.data(), std::strftime(text.data(), text.size(), LAYOUT, &parts)};
}

std::optional<std::time_t> parseUtc(const std::string& text) {
    std::tm parts{};
    if (strptime(text.c_str(), LAYOUT, &parts) != text.c_str() + text.size()) {
        return std::nullopt;
    }
    return timegm(&parts);
}

} // namespace civic
