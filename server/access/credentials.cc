#include "server/access/credentials.h"

#include "base/text.h"
#include "server/config/certificate.h"

namespace civic::server {

std::optional<Credentials> credentialsIn(std::string_view authorization) {
    const std::vector<std::string_view> words = split(authorization, " \t");
    if (words.empty() || !equalNoCase(words[0], "Basic")) {
        return std::nullopt;
    }
    const gnutls_datum_t encoded = datumOf(words.back());
    gnutls_datum_t decoded{};
    if (words.size() != 2 || gnutls_base64_decode2(&encoded, &decoded) < 0) {
        return Credentials();
    }
    const std::string pair(reinterpret_cast<const char*>(decoded.data), decoded.size);
    gnutls_free(decoded.data);
    const size_t colon = pair.find(':');
    return colon == std::string::npos ? Credentials()
                                      : Credentials{pair.substr(0, colon), pair.substr(colon + 1)};
}

} // namespace civic::server
