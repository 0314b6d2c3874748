#include "server/config/certificate.h"

#include <gnutls/x509.h>

#include <new>
#include <stdexcept>

namespace civic::server {
namespace {

/// When the first certificate of the chain, which is the server's own, expires.
std::time_t expiryOf(gnutls_certificate_credentials_t credentials) {
    gnutls_datum_t octets{};
    gnutls_x509_crt_t certificate = nullptr;
    if (gnutls_certificate_get_crt_raw(credentials, 0, 0, &octets) < 0 ||
        gnutls_x509_crt_init(&certificate) < 0) {
        throw std::bad_alloc();
    }
    gnutls_x509_crt_import(certificate, &octets, GNUTLS_X509_FMT_DER);
    const std::time_t expiry = gnutls_x509_crt_get_expiration_time(certificate);
    gnutls_x509_crt_deinit(certificate);
    return expiry;
}

} // namespace

Certificate::Certificate(const std::string& chain, const std::string& key) {
    gnutls_certificate_credentials_t made = nullptr;
    if (gnutls_certificate_allocate_credentials(&made) < 0) {
        throw std::bad_alloc();
    }
    credentials_.reset(made);
    const gnutls_datum_t chain_octets = datumOf(chain);
    const gnutls_datum_t key_octets = datumOf(key);
    const int result =
        gnutls_certificate_set_x509_key_mem(made, &chain_octets, &key_octets, GNUTLS_X509_FMT_PEM);
    if (result == GNUTLS_E_CERTIFICATE_KEY_MISMATCH) {
        throw std::runtime_error("the key is not the certificate's; give the pair that were made "
                                 "together, with the server's own certificate first in its file");
    }
    if (result < 0) {
        throw std::runtime_error(std::string("the certificate or its key cannot be read (") +
                                 gnutls_strerror(result) +
                                 "); give both in PEM, and the key without a passphrase");
    }
    expires_ = expiryOf(made);
}

} // namespace civic::server
