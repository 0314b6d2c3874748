// A listener's certificate chain and private key, ready for GnuTLS.
#pragma once

#include <gnutls/gnutls.h>

#include <ctime>
#include <memory>
#include <string>
#include <type_traits>

namespace civic::server {

class Certificate {
public:
    /// From the text of two PEM files. Throws std::runtime_error, with the cause and the fix.
    Certificate(const std::string& chain, const std::string& key);

    gnutls_certificate_credentials_t credentials() const { return credentials_.get(); }
    std::time_t expires() const { return expires_; }

private:
    std::unique_ptr<std::remove_pointer_t<gnutls_certificate_credentials_t>,
                    decltype(&gnutls_certificate_free_credentials)>
        credentials_{nullptr, gnutls_certificate_free_credentials};
    std::time_t expires_ = 0;
};

/// A view of `octets`, for the functions of GnuTLS that only read them.
inline gnutls_datum_t datumOf(std::string_view octets) {
    return {reinterpret_cast<unsigned char*>(const_cast<char*>(octets.data())),
            static_cast<unsigned>(octets.size())};
}

} // namespace civic::server
