#include "server/config/secrets.h"

#include "base/text.h"
#include "base/utc.h"

#include <sys/stat.h>

namespace civic::server {
namespace {

void warnIfAnyoneCanRead(const Section& section, const std::string& key) {
    const std::string path = section.path(key).value_or("");
    if (struct stat status{}; stat(path.c_str(), &status) == 0 && (status.st_mode & S_IROTH) != 0) {
        section.warn(key, "every user may read " + printable(path) + "; run chmod o-r on it");
    }
}

} // namespace

std::optional<std::string> passwordOf(const Section& section) {
    // This refuses a pipe, which could hold up a reload for good.
    if (!section.contents("password-file")) {
        return std::nullopt;
    }
    try {
        warnIfAnyoneCanRead(section, "password-file");
        std::string password = readPasswordFile(section.path("password-file").value_or(""));
        if (trim(password) != password || startsWith(password, "\xef\xbb\xbf")) {
            section.warn("password-file", "this password has a space or a byte order mark at one "
                                          "end, which counts; remove it");
        }
        return password;
    } catch (const std::runtime_error& fault) {
        section.error("password-file", fault.what());
        return std::nullopt;
    }
}

bool hasPair(const Section& section, const std::string& one, const std::string& other) {
    if (section.has(one) != section.has(other)) {
        section.error(section.has(one) ? one : other,
                      quote(one) + " and " + quote(other) + " go together; give both, or neither");
    }
    return section.has(one) && section.has(other);
}

std::shared_ptr<const Certificate> certificateOf(const Section& section) {
    if (!hasPair(section, "cert-file", "key-file")) {
        return nullptr;
    }
    const std::optional<std::string> chain = section.contents("cert-file");
    const std::optional<std::string> key = section.contents("key-file");
    if (!chain || !key) {
        return nullptr;
    }
    try {
        auto certificate = std::make_shared<const Certificate>(*chain, *key);
        warnIfAnyoneCanRead(section, "key-file");
        if (certificate->expires() < std::time(nullptr)) {
            section.warn("cert-file", "the certificate expired at " +
                                          utcText(certificate->expires()) +
                                          ", so clients will refuse it; renew it");
        }
        return certificate;
    } catch (const std::runtime_error& fault) {
        section.error("cert-file", fault.what());
        return nullptr;
    }
}

} // namespace civic::server
