#include "server/config/settings.h"

#include "base/text.h"
#include "base/utc.h"
#include "kea/control/find_sockets.h"
#include "server/config/section.h"

#include <sys/stat.h>

#include <filesystem>

namespace civic::server {
namespace {

constexpr size_t SHORTEST_SAFE_PASSWORD = 12;

void warnIfAnyoneCanRead(const Section& section, const std::string& key) {
    const std::string path = section.path(key).value_or("");
    if (struct stat status{}; stat(path.c_str(), &status) == 0 && (status.st_mode & S_IROTH) != 0) {
        section.warn(key, "every user may read " + printable(path) + "; run chmod o-r on it");
    }
}

std::optional<std::string> passwordOf(const Section& section) {
    // This refuses a pipe, which could hold up a reload for good.
    if (!section.contents("password-file")) {
        return std::nullopt;
    }
    try {
        warnIfAnyoneCanRead(section, "password-file");
        return readPasswordFile(section.path("password-file").value_or(""));
    } catch (const std::runtime_error& fault) {
        section.error("password-file", fault.what());
        return std::nullopt;
    }
}

/// Whether the section has both keys. One without the other is an error.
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

void addListener(const Section& section, Settings& settings) {
    section.require("address", R"("127.0.0.1")");
    section.require("port", "8099");
    const std::optional<std::string> text = section.text("address");
    const std::optional<IpAddress> address = IpAddress::parse(text.value_or(""));
    const std::optional<uint16_t> port = section.port("port");
    std::shared_ptr<const Certificate> certificate = certificateOf(section);
    const bool plain_passwords = section.flag("plain-passwords");
    if (text && !address) {
        section.error("address", quote(*text) + " is not an IP address; give one of this "
                                                "machine's, or \"::\" for all of them");
    }
    if (!address || !port) {
        return;
    }
    for (const Listener& other : settings.listeners) {
        const IpAddress& taken = other.endpoint.address;
        if (other.endpoint.port == *port && taken.isV4() == address->isV4() &&
            (taken == *address || isWildcard(taken) || isWildcard(*address))) {
            section.error("port", "the listener on " + other.endpoint.text() +
                                      " has this port already; remove one, or change its port");
        }
    }
    settings.listeners.push_back(
        {{*address, *port}, std::move(certificate), plain_passwords, section.origin()});
}

void addUser(const Section& section, Settings& settings) {
    section.require("name", R"("pbx")");
    section.require("password-file", R"("/etc/kea/civic-pbx.password")");
    section.require("role", R"("locate")");
    const std::optional<std::string> name = section.text("name");
    const std::optional<std::string> password = passwordOf(section);
    const std::optional<std::string> role = section.text("role");
    std::vector<Prefix> networks = section.networks("networks");
    if (name && (name->find(':') != std::string::npos || printable(*name) != *name)) {
        section.error("name", "HTTP cannot carry the name " + quote(*name) +
                                  "; remove its colons and control characters");
    } else if (name && settings.userNamed(*name) != nullptr) {
        section.error("name", "there are two users named " + quote(*name) + "; rename one");
    }
    if (role && role != "locate" && role != "view") {
        section.error("role", "there is no role " + quote(*role) + "; " +
                                  advice(*role, {"locate", "view"}));
    }
    if (section.isEmptyList("networks")) {
        section.error("networks", "this user could log in from nowhere; list a network, or remove "
                                  "'networks' to allow any");
    }
    for (const Prefix& network : networks) {
        for (const Prefix& phones : settings.self_networks) {
            if (role == "locate" && network.holds(phones.address) &&
                network.length <= phones.length) {
                section.warn("networks", "the phones in " + phones.text() +
                                             " would share what is kept free for a PBX; list only "
                                             "the PBX's own addresses");
            }
        }
    }
    if (password && password->size() < SHORTEST_SAFE_PASSWORD) {
        section.warn("password-file", "this password is short enough to guess; make one with "
                                      "openssl rand -hex 16");
    }
    if (name && password) {
        settings.users.push_back({*name, Password(*password),
                                  role == "view" ? Role::View : Role::Locate, std::move(networks)});
    }
}

/// The keys of an entry in "kea" that only a URL has.
const Section::Keys HTTP_KEYS{"service",      "user",      "password-file",
                              "trust-anchor", "cert-file", "key-file"};

ControlClient httpClient(const Section& section) {
    const std::optional<std::string> url = section.text("url");
    const auto readable = [&](const std::string& key) {
        if (section.has(key) && !isHttps(url.value_or(""))) {
            section.error(key, quote(key) + " is for TLS; start the URL with https://");
        }
        const std::string path = section.path(key).value_or("");
        std::error_code ignored;
        const bool has_many = key == "trust-anchor" && std::filesystem::is_directory(path, ignored);
        return has_many || section.contents(key) ? path : "";
    };
    ControlClient kea{url.value_or("")};
    kea.http.service = section.text("service").value_or("");
    kea.http.trust_anchor = readable("trust-anchor");
    if (hasPair(section, "user", "password-file")) {
        kea.http.user = section.text("user").value_or("");
        kea.http.password = passwordOf(section).value_or("");
    }
    if (hasPair(section, "cert-file", "key-file")) {
        kea.http.cert_file = readable("cert-file");
        kea.http.key_file = readable("key-file");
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

Settings settingsIn(const Section& top) {
    Settings settings;
    top.require("listeners", R"([ { "address": "127.0.0.1", "port": 8099 } ])");
    for (const Section& section : top.sections(
             "listeners", {"address", "port", "cert-file", "key-file", "plain-passwords"})) {
        addListener(section, settings);
    }
    if (top.isEmptyList("listeners")) {
        top.error("listeners", "there is nothing to listen on; list an address and a port");
    }
    addKeas(top, settings);
    settings.self_networks = top.networks("self-networks");
    for (const Section& section :
         top.sections("users", {"name", "password-file", "role", "networks"})) {
        addUser(section, settings);
    }
    settings.log_requests = top.flag("log-requests");
    const auto lacks = [&](const char* key) { return !top.has(key) || top.isEmptyList(key); };
    if (lacks("users") && lacks("self-networks")) {
        top.warn("", "nobody may ask for a location; add 'users' for a PBX, or 'self-networks' "
                     "for phones");
    }
    return settings;
}

} // namespace

const Listener* Settings::listenerAt(const Endpoint& endpoint) const {
    const auto found = std::find_if(listeners.begin(), listeners.end(), [&](const Listener& each) {
        return each.endpoint == endpoint;
    });
    return found == listeners.end() ? nullptr : &*found;
}

const User* Settings::userNamed(std::string_view name) const {
    const auto found = std::find_if(users.begin(), users.end(),
                                    [&](const User& each) { return each.name == name; });
    return found == users.end() ? nullptr : &*found;
}

std::string Problem::text() const {
    return origin.place().text() + (is_error ? ": error: " : ": warning: ") + message;
}

std::optional<Settings> readSettings(const std::string& path, std::vector<Problem>& problems) {
    Diagnostics diagnostics;
    const std::optional<KeaJson> file = KeaJson::read(path, diagnostics, KeaJson::Owner::Us);
    if (!file) {
        const Diagnostic fault = diagnostics.sorted().at(0);
        problems.push_back({{fault.file, fault.line}, true, fault.message});
        return std::nullopt;
    }
    if (!file->root().contains("CivicServer")) {
        problems.push_back({file->originOf(file->root()), true,
                            R"(this is not the location server's configuration; )"
                            R"(write { "CivicServer": { ... } })"});
        return std::nullopt;
    }
    const std::optional<Section> top =
        Section(*file, file->root(), {"CivicServer"}, problems)
            .section("CivicServer", {"listeners", "kea", "self-networks", "users", "log-requests"});
    std::optional<Settings> settings = top ? std::optional(settingsIn(*top)) : std::nullopt;
    std::stable_sort(problems.begin(), problems.end(), [](const Problem& a, const Problem& b) {
        return std::tie(a.origin.file, a.origin.line) < std::tie(b.origin.file, b.origin.line);
    });
    // A key that is read twice, as a path and for its contents, would give its fault twice.
    const auto same = [](const Problem& a, const Problem& b) { return a.text() == b.text(); };
    problems.erase(std::unique(problems.begin(), problems.end(), same), problems.end());
    if (std::any_of(problems.begin(), problems.end(),
                    [](const Problem& p) { return p.is_error; })) {
        settings.reset();
    }
    return settings;
}

} // namespace civic::server
