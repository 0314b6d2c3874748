#include "server/config/password.h"

#include <gnutls/crypto.h>
#include <gnutls/gnutls.h>

#include <stdexcept>

namespace civic::server {

Password::Password(std::string_view text) {
    if (gnutls_hash_fast(GNUTLS_DIG_SHA256, text.data(), text.size(), digest_.data()) < 0) {
        throw std::runtime_error("GnuTLS has no SHA-256");
    }
}

bool Password::is(std::string_view guess) const {
    return gnutls_memcmp(Password(guess).digest_.data(), digest_.data(), digest_.size()) == 0;
}

} // namespace civic::server
