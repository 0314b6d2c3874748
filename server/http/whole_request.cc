#include "server/http/whole_request.h"

#include "base/text.h"

#include <sys/socket.h>

#include <array>

namespace civic::server {

bool looksWhole(std::string_view octets, bool encrypted) {
    if (encrypted) {
        constexpr size_t HEADER = 5; // It ends with the length of the record.
        return octets.size() > HEADER &&
               octets.size() - HEADER >= (size_t{octetAt(octets, 3)} << 8U | octetAt(octets, 4));
    }
    const size_t blank_line = octets.find("\r\n\r\n");
    if (blank_line == std::string_view::npos) {
        return false;
    }
    const std::string_view body = octets.substr(blank_line + 4);
    for (const std::string_view line : split(octets.substr(0, blank_line), "\r\n")) {
        const std::string_view name = line.substr(0, line.find(':'));
        const std::string_view value = trim(line.substr(std::min(name.size() + 1, line.size())));
        if (equalNoCase(name, "Content-Length")) {
            return parseNumber(value).value_or(UINT32_MAX) <= body.size();
        }
        if (equalNoCase(name, "Transfer-Encoding")) {
            return endsWith(body, "\r\n0\r\n\r\n");
        }
    }
    return true;
}

bool hasWholeRequest(int socket, bool encrypted) {
    std::array<char, 4096> buffer;
    const ssize_t size = recv(socket, buffer.data(), buffer.size(), MSG_PEEK | MSG_DONTWAIT);
    return size > 0 && looksWhole({buffer.data(), static_cast<size_t>(size)}, encrypted);
}

} // namespace civic::server
