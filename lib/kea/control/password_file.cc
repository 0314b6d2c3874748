#include "kea/control/password_file.h"

#include "base/text.h"

#include <cerrno>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <system_error>

namespace civic {

std::string readPasswordFile(const std::string& path) {
    constexpr size_t LONGEST = 1024;
    const auto fault = [&](const std::string& cause_and_fix) {
        return std::runtime_error(printable(path) + ": " + cause_and_fix);
    };
    const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "re"), std::fclose);
    std::string line;
    while (file && line.size() <= LONGEST) {
        const int octet = std::fgetc(file.get());
        if (octet == EOF || octet == '\n') {
            break;
        }
        line += static_cast<char>(octet);
    }
    if (!file || std::ferror(file.get()) != 0) {
        const int error = errno;
        throw fault("the password file cannot be read: " + std::generic_category().message(error) +
                    (error == EACCES ? "; let this user read it" : "; check the path"));
    }
    if (line.size() > LONGEST || line.find('\0') != std::string::npos) {
        throw fault("the first line is too long for a password, or is not text; write the "
                    "password there in UTF-8");
    }
    if (endsWith(line, "\r")) {
        line.pop_back();
    }
    if (line.empty()) {
        throw fault("the first line is empty; write the password there");
    }
    return line;
}

} // namespace civic
