#include "kea/control/http_failure.h"

#include "kea/control/url.h"

#include <cerrno>
#include <system_error>

namespace civic {
namespace {

ControlError refusal(const std::string& name, const HttpAccess& access, long status) {
    const std::string number = " (HTTP " + std::to_string(status) + ")";
    if (status == 401 && access.user.empty()) {
        return {name, "Kea wants a user and a password" + number,
                "give --user and --password-file"};
    }
    if (status == 401) {
        // Kea 2.2 takes all of a file, line end included, and Kea 3.0 only its first word.
        return {name,
                "Kea refused the user " + quote(access.user) + " or its password" + number +
                    R"(; compare them with "authentication" in Kea's configuration, and keep )"
                    "Kea's own copy to ASCII, with no space and no line end"};
    }
    if (status == 403) {
        return {name, "the command is forbidden" + number +
                          "; allow it to this user, and do not use the port that High "
                          "Availability has to itself"};
    }
    if (status >= 300 && status < 400) {
        return {name, "the answer is a redirect" + number +
                          ", which is never followed; give Kea's own URL"};
    }
    if (status >= 500) {
        return {name, "Kea, or a proxy before it, failed" + number + "; see its log"};
    }
    return {name, "the answer is not Kea's" + number +
                      "; give the URL of kea-dhcp4, kea-dhcp6 or their Control Agent"};
}

/// The connection was made, and no HTTP came back.
ControlError silence(const std::string& name, const std::string& url, const HttpAccess& access,
                     const std::string& detail) {
    if (!isHttps(url)) {
        return {name, "no HTTP came back" + detail +
                          "; if this port uses TLS, start the URL with https://, and otherwise "
                          "check the port and Kea's log"};
    }
    if (access.cert_file.empty()) {
        return {
            name,
            "Kea closed the connection" + detail +
                R"(, as it does to a client with no certificate unless "cert-required" is false)",
            "give --cert-file and --key-file, or see Kea's log"};
    }
    return {name, "Kea closed the connection" + detail + "; check that its trust anchor signed " +
                      printable(access.cert_file) + ", and see its log"};
}

} // namespace

ControlError httpFailure(const std::string& name, const std::string& url, const HttpAccess& access,
                         const HttpOutcome& outcome) {
    if (outcome.status >= 300 || (outcome.code == CURLE_OK && outcome.status != 200)) {
        return refusal(name, access, outcome.status);
    }
    const std::string detail = " (" + printable(outcome.detail) + ")";
    const auto mentions = [&](const char* words) {
        return outcome.detail.find(words) != std::string::npos;
    };
    switch (outcome.code) {
    case CURLE_COULDNT_RESOLVE_HOST:
        return {name, "the host's name is not known; check it, or give its address"};
    case CURLE_COULDNT_CONNECT:
        if (outcome.system_error == ECONNREFUSED) {
            return {name, "nothing listens there; start Kea or its Control Agent, or check the "
                          "address and the port"};
        }
        return {name,
                "cannot connect: " +
                    (outcome.system_error == 0 ? printable(outcome.detail)
                                               : std::generic_category().message(
                                                     static_cast<int>(outcome.system_error))) +
                    "; check the address, the route and any firewall"};
    case CURLE_PEER_FAILED_VERIFICATION:
        // libcurl has one code for both faults, with either TLS library.
        if (mentions("subject name")) {
            return {name, "Kea's certificate is for another name" + detail +
                              "; use a URL with a name or an address that it has"};
        }
        return {name, "Kea's certificate is not trusted" + detail,
                "check its dates, and give the authority that signed it with --trust-anchor"};
    case CURLE_SSL_CACERT_BADFILE:
        return {name, "the trust anchor cannot be used" + detail + "; give certificates in PEM"};
    case CURLE_SSL_CERTPROBLEM:
        return {name, "our certificate or its key cannot be used" + detail +
                          "; give a matching pair in PEM, with no passphrase"};
    case CURLE_SSL_CONNECT_ERROR:
        if (mentions("alert")) {
            return silence(name, url, access, detail);
        }
        return {name, "TLS could not be started" + detail +
                          "; if this port does not use TLS, start the URL with http://"};
    case CURLE_WRITE_ERROR: // AnswerBuffer refused it.
        return {name, HTTP_ANSWER_IS_NOT_KEAS};
    case CURLE_PARTIAL_FILE:
        return {name, ANSWER_IS_CUT_SHORT};
    case CURLE_GOT_NOTHING:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_WEIRD_SERVER_REPLY:
    case CURLE_UNSUPPORTED_PROTOCOL: // An answer with no status line counts as HTTP/0.9.
        return outcome.status == 0 ? silence(name, url, access, detail)
                                   : ControlError(name, ANSWER_IS_CUT_SHORT);
    default:
        return {name, "the request failed" + detail + "; check the URL, and see Kea's log"};
    }
}

} // namespace civic
