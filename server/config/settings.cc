#include "server/config/settings.h"

#include "base/text.h"
#include "server/config/kea_entries.h"
#include "server/config/secrets.h"

namespace civic::server {
namespace {

constexpr size_t SHORTEST_SAFE_PASSWORD = 12;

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

void checkNetworksOfPbx(const Section& section, const std::vector<Prefix>& networks,
                        const Settings& settings) {
    const bool takes_passwords_from_afar =
        std::any_of(settings.listeners.begin(), settings.listeners.end(),
                    [](const Listener& each) { return each.certificate || each.plain_passwords; });
    for (const Prefix& network : networks) {
        for (const Prefix& phones : settings.self_networks) {
            if (network.holds(phones.address) || phones.holds(network.address)) {
                section.warn("networks", network.text() + " overlaps the self-network " +
                                             phones.text() +
                                             ", so a PBX could be taken for a phone, and a phone "
                                             "for a PBX; keep them apart");
            }
        }
    }
    const auto is_here = [](const Prefix& network) { return isLoopback(network.address); };
    if (!networks.empty() && !takes_passwords_from_afar &&
        std::none_of(networks.begin(), networks.end(), is_here)) {
        section.warn("networks", "no listener takes a password from another machine; give one a "
                                 "cert-file and a key-file");
    }
}

void addUser(const Section& section, Settings& settings) {
    section.require("name", R"("pbx")");
    section.require("password-file", R"("/etc/kea/pbx.password")");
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
    if (role == "locate") {
        checkNetworksOfPbx(section, networks, settings);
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
