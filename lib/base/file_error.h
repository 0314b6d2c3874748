// The one fault in an operator's data that is thrown, and not collected.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace civic {

/// The file cannot be read to its end, so nothing in it counts.
class FileError : public std::runtime_error {
public:
    FileError(uint32_t line, const std::string& message)
        : std::runtime_error(message), line_(line) {}
    uint32_t line() const { return line_; }

private:
    uint32_t line_;
};

} // namespace civic
