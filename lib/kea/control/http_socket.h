// Carries one command to Kea, and its answer back, over HTTP or HTTPS.
//
// Each thread keeps its connections for its later commands. Certificates are always verified. No
// redirect is followed and no proxy is used, so a password goes only to the host that the URL
// names.
#pragma once

#include <string>

namespace civic {

/// What Kea's HTTP interface may need beside its URL. Each may be empty.
struct HttpAccess {
    std::string user = {};
    std::string password = {};
    /// A file or a directory of certificates, which are trusted in place of the system's.
    std::string trust_anchor = {};
    /// Our own certificate and its key, for a Kea that has "cert-required".
    std::string cert_file = {};
    std::string key_file = {};
    /// "dhcp4" or "dhcp6": the server to which a Control Agent passes each command.
    std::string service = {};
};

/// Empty if libcurl can be loaded, and otherwise the cause and the fix.
std::string httpFault();

/// The text of the answer, within the bounds of AnswerBuffer. `timeout` is the seconds for all of
/// it, from looking up the host's name. Throws a ControlError that starts with `name`.
std::string askHttpSocket(const std::string& name, const std::string& url, const HttpAccess& access,
                          double timeout, const std::string& request);

} // namespace civic
