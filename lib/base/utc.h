// Times as we print them: 2026-12-21T03:22:00Z.
#pragma once

#include <ctime>
#include <optional>
#include <string>

namespace civic {

std::string utcText(std::time_t time);
std::optional<std::time_t> parseUtc(const std::string& text);

} // namespace civic
