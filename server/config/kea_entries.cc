#include "server/config/kea_entries.h"

#include "base/text.h"
#include "kea/control/find_sockets.h"
#include "server/config/secrets.h"

#include <filesystem>

namespace civic::server {
namespace {

/// The keys of an entry in "kea" that only a URL has.
const Section::Keys HTTP_KEYS{"service",      "user",      "password-file",
                              "trust-anchor", "cert-file", "key-file"};

std::string trustAnchorOf(const Section& section) {
    std::string path = section.path("trust-anchor").value_or("");
    if (std::error_code ignored; !std::filesystem::is_directory(path, ignored)) {
        const std::optional<std::string> text = section.contents("trust-anchor");
        if (text && text->find("CERTIFICATE-----") == std::string::npos) {
            section.error("trust-anchor", printable(path) + " has no certificate; give one in PEM");
        }
    }
    return path;
}

ControlClient httpClient(const Section& section) {
    const std::optional<std::string> url = section.text("url");
    ControlClient kea{url.value_or("")};
    kea.http.service = section.text("service").value_or("");
    if (hasPair(section, "user", "password-file")) {
        kea.http.user = section.text("user").value_or("");
        kea.http.password = passwordOf(section).value_or("");
    }
    for (const char* const key : {"trust-anchor", "cert-file"}) {
        if (section.has(key) && !isHttps(kea.socket)) {
            section.error(key, quote(key) + " is for TLS; start the URL with https://");
        }
    }
    kea.http.trust_anchor = trustAnchorOf(section);
    if (certificateOf(section)) {
        kea.http.cert_file = section.path("cert-file").value_or("");
        kea.http.key_file = section.path("key-file").value_or("");
    }
    if (const std::string& name = kea.http.service;
        !name.empty() && name != "dhcp4" && name != "dhcp6") {
        section.error("service", "there is no service " + quote(name) + "; use dhcp4 or dhcp6");
    }
    if (!url) {
        return kea;
    }
    if (const std::string fault = urlFault(*url).empty() ? httpFault() : urlFault(*url);
        !fault.empty()) {
        section.error("url", fault);
    } else if (kea.exposesPassword()) {
        section.warn("url", "Kea's password crosses the network in clear; use https");
    }
    return kea;
}

void addKea(const Section& section, Settings& settings) {
    if (section.has("socket") == section.has("url")) {
        section.error("url", "a server has either a 'socket' or a 'url'; give exactly one");
        return;
    }
    ControlClient kea;
    if (section.has("url")) {
        kea = httpClient(section);
    } else {
        kea.socket = section.path("socket").value_or("");
        if (kea.socket.find("://") != std::string::npos) {
            section.error("socket", "'socket' is for a path; give a URL as 'url'");
        }
        for (const std::string_view key : HTTP_KEYS) {
            if (section.has(std::string(key))) {
                section.error(std::string(key), quote(key) + " is only for a 'url'; remove it");
            }
        }
    }
    // Each entry has its own share of Kea's time, so two would double it.
    for (const ControlClient& other : settings.keas) {
        if (!kea.socket.empty() && other.name() == kea.name()) {
            section.error("", "this server is listed twice; remove one");
        }
    }
    settings.keas.push_back(std::move(kea));
}

} // namespace

void addKeas(const Section& top, Settings& settings) {
    Section::Keys keys{"socket", "url"};
    keys.insert(keys.end(), HTTP_KEYS.begin(), HTTP_KEYS.end());
    for (const Section& section : top.sections("kea", keys)) {
        addKea(section, settings);
    }
    if (top.isEmptyList("kea")) {
        top.error("kea", "there is no server to ask; list one, or remove 'kea' to use this "
                         "machine's own");
    }
    try {
        if (!top.has("kea")) {
            settings.keas = findSockets({}, {});
        }
    } catch (const std::runtime_error& fault) {
        // What follows the cause is advice about the command's flags.
        const std::string message = fault.what();
        top.error("", "Kea was not found: " + message.substr(0, message.find(';')) +
                          R"(; mend that, or add "kea": [ { "socket": "PATH" } ])");
    }
}

} // namespace civic::server
