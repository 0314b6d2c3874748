#include "kea/control/http_config.h"

#include "base/text.h"
#include "kea/config/values.h"

#include <nlohmann/json.hpp>

namespace civic {
namespace {

using nlohmann::json;

std::runtime_error faultIn(const KeaJson& config, const json& object,
                           const std::string& cause_and_fix) {
    return std::runtime_error(config.originOf(object).place().text() + ": " + cause_and_fix);
}

/// A server that listens on every address is reached on loopback.
std::string hostOf(const json& listener) {
    std::string host =
        textIn(listener, listener.contains("http-host") ? "http-host" : "socket-address");
    const std::optional<IpAddress> address = IpAddress::parse(host.empty() ? "127.0.0.1" : host);
    if (!address) {
        return host;
    }
    const bool wildcard = *address == address->first(0);
    if (address->isV4()) {
        return wildcard ? "127.0.0.1" : address->text();
    }
    return "[" + (wildcard ? "::1" : address->text()) + "]";
}

std::string portOf(const json& listener) {
    const json& port =
        member(listener, listener.contains("http-port") ? "http-port" : "socket-port");
    return port.is_number() ? port.dump() : "8000";
}

/// The value of `key`, or else the first line of the file that `key`-file names. Kea puts
/// `directory` before the file's name, even if that starts with a slash.
std::string valueOrFile(const json& client, const std::string& key, const std::string& directory) {
    const std::string file = textIn(client, key + "-file");
    if (file.empty()) {
        return textIn(client, key);
    }
    const bool has_slash = endsWith(directory, "/") || startsWith(file, "/");
    return readPasswordFile(directory + (has_slash ? "" : "/") + file);
}

/// Kea takes each octet of a user or a password for a Latin-1 character, and expects it in UTF-8.
std::string asKeaExpects(std::string_view octets) {
    std::string text;
    for (size_t i = 0; i < octets.size(); ++i) {
        const unsigned octet = octetAt(octets, i);
        if (octet < 0x80) {
            text += octets[i];
        } else {
            text += static_cast<char>(0xc0U | octet >> 6U);
            text += static_cast<char>(0x80U | (octet & 0x3fU));
        }
    }
    return text;
}

/// Takes the first client whose files can be read.
void logIn(const KeaJson& config, const json& authentication, HttpAccess& access) {
    const std::string directory = textIn(authentication, "directory");
    std::string first_fault;
    for (const json& client : listIn(authentication, "clients")) {
        try {
            access.user = asKeaExpects(valueOrFile(client, "user", directory));
            access.password = asKeaExpects(valueOrFile(client, "password", directory));
            // With no user, the password file holds USER:PASSWORD.
            if (const size_t colon = access.password.find(':');
                access.user.empty() && colon != std::string::npos) {
                access.user = access.password.substr(0, colon);
                access.password.erase(0, colon + 1);
            }
            if (access.user.empty()) {
                throw std::runtime_error(
                    R"(one has no user; add "user", or write USER:PASSWORD in its password file)");
            }
            return;
        } catch (const std::runtime_error& error) {
            first_fault = first_fault.empty() ? error.what() : first_fault;
        }
    }
    // With no clients at all, Kea lets anyone in.
    if (!first_fault.empty()) {
        throw faultIn(config, authentication,
                      R"(none of these "clients" can be used to log in: )" + first_fault);
    }
}

} // namespace

ControlClient httpClientFor(const KeaJson& config, const json& listener) {
    ControlClient client;
    client.http.trust_anchor = textIn(listener, "trust-anchor");
    const bool tls =
        !client.http.trust_anchor.empty() || textIn(listener, "socket-type") == "https";
    client.socket =
        (tls ? "https://" : "http://") + hostOf(listener) + ":" + portOf(listener) + "/";
    if (!urlFault(client.socket).empty()) {
        throw faultIn(config, listener,
                      "the address or the port for HTTP is not valid; give an IP address, and a "
                      "port from 1 to 65535");
    }
    // The file names no certificate for a client, so we show Kea its own.
    if (tls && member(listener, "cert-required") != false) {
        client.http.cert_file = textIn(listener, "cert-file");
        client.http.key_file = textIn(listener, "key-file");
    }
    logIn(config, member(listener, "authentication"), client.http);
    return client;
}

} // namespace civic
