#include "kea/control/find_sockets.h"

#include "base/text.h"
#include "kea/config/values.h"
#include "kea/control/http_config.h"

#include <nlohmann/json.hpp>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <set>

namespace civic {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

/// The folders of Kea's configurations and of its sockets: first for packages, then for `make
/// install`.
constexpr std::array<std::pair<const char*, const char*>, 2> INSTALLATIONS{
    {{"/etc/kea", "/run/kea"}, {"/usr/local/etc/kea", "/usr/local/var/run/kea"}}};

bool loadsHook(const json& server) {
    const json& hooks = listIn(server, "hooks-libraries");
    return std::any_of(hooks.begin(), hooks.end(), [](const json& hook) {
        return textIn(hook, "library").find("libdhcp_civic") != std::string::npos;
    });
}

/// The path of the socket that the file `config` calls `name`. From Kea 2.6.3 the name may have no
/// directory, and the socket is then in the one directory that Kea allows.
std::string located(const fs::path& name, const std::string& config) {
    if (name.is_absolute()) {
        return name;
    }
    if (const char* const directory = std::getenv("KEA_CONTROL_SOCKET_DIR")) {
        return directory / name;
    }
    return INSTALLATIONS[startsWith(config, INSTALLATIONS[1].first) ? 1 : 0].second / name;
}

/// The edit that gives `server` a Unix socket. Kea refuses "control-socket" beside
/// "control-sockets", and either of them twice, so the edit depends on which the file has.
std::string socketAdvice(const json& server, const std::string& name, const std::string& path) {
    const auto entry = [](const std::string& socket) {
        return R"({ "socket-type": "unix", "socket-name": ")" + printable(socket) + R"(" })";
    };
    // Every Kea that has the list takes a bare name, wherever its own directory is.
    if (server.contains("control-sockets")) {
        return "add " + entry(name) + R"( to the list "control-sockets")";
    }
    if (server.contains("control-socket")) {
        return R"(change "control-socket" to )" + entry(located(name, path)) +
               " (from Kea 2.6.3, leave out the directory)";
    }
    return R"(add "control-socket": )" + entry(located(name, path)) +
           " (from Kea 2.6.3, leave out the directory)";
}

ControlClient socketOf(const KeaJson& config, const json& server, const std::string& family,
                       const std::string& path) {
    const std::string usual_name = "kea" + family + "-ctrl-socket";
    const auto fault = [&](const json& object, const std::string& cause_and_fix) {
        return std::runtime_error(config.originOf(object).place().text() + ": " + cause_and_fix +
                                  ", check the file with kea-dhcp" + family +
                                  " -t, and reload Kea");
    };
    json sockets = listIn(server, "control-sockets");
    sockets.push_back(member(server, "control-socket"));
    for (const json& each : sockets) {
        if (!each.is_object() || !isOneOf(textIn(each, "socket-type"), {"unix", ""})) {
            continue;
        }
        const std::string name = textIn(each, "socket-name");
        if (name.empty()) {
            throw fault(each, R"(this Unix control socket has no name; add "socket-name": ")" +
                                  usual_name + '"');
        }
        return {located(name, path)};
    }
    std::exception_ptr first_fault;
    for (const json& each : sockets) {
        try {
            if (isOneOf(textIn(each, "socket-type"), {"http", "https"})) {
                return httpClientFor(config, each);
            }
        } catch (const std::runtime_error&) {
            first_fault = first_fault ? first_fault : std::current_exception();
        }
    }
    if (first_fault) {
        std::rethrow_exception(first_fault);
    }
    throw fault(server,
                "this server has no control socket; " + socketAdvice(server, usual_name, path));
}

std::vector<ControlClient> serversOfAgent(const KeaJson& config, const json& agent) {
    std::vector<ControlClient> servers;
    for (const char* const service : {"dhcp4", "dhcp6"}) {
        if (member(member(agent, "control-sockets"), service).is_object()) {
            servers.push_back(httpClientFor(config, agent));
            servers.back().http.service = service;
        }
    }
    if (servers.empty()) {
        throw std::runtime_error(config.originOf(agent).place().text() +
                                 R"(: this Control Agent reaches no DHCP server; add dhcp4 or )"
                                 R"(dhcp6 to its "control-sockets", and restart it)");
    }
    return servers;
}

std::vector<ControlClient> socketsIn(const std::string& path, bool only_with_hook) {
    if (access(path.c_str(), R_OK) != 0 && errno == EACCES) {
        throw std::runtime_error(printable(path) + ": permission denied; run this with sudo, or "
                                                   "name the control socket with --socket");
    }
    Diagnostics diagnostics;
    const std::optional<KeaJson> config = KeaJson::read(path, diagnostics);
    if (!config) {
        const Diagnostic fault = diagnostics.sorted().at(0);
        throw std::runtime_error(Place{fault.file, fault.line}.text() + ": " + fault.message +
                                 "; or name the control socket with --socket");
    }
    if (const json& agent = member(config->root(), "Control-agent");
        agent.is_object() && !only_with_hook) {
        return serversOfAgent(*config, agent);
    }
    std::vector<ControlClient> sockets;
    for (const std::string family : {"4", "6"}) {
        const json& server = member(config->root(), "Dhcp" + family);
        if (server.is_object() && (!only_with_hook || loadsHook(server))) {
            sockets.push_back(socketOf(*config, server, family, path));
        }
    }
    if (sockets.empty() && !only_with_hook) {
        throw std::runtime_error(printable(path) +
                                 ": this has no Dhcp4 or Dhcp6; give the configuration of "
                                 "kea-dhcp4, kea-dhcp6 or kea-ctrl-agent");
    }
    return sockets;
}

/// Packages install both servers' configurations, whether or not both are used, so only those that
/// load the hook count.
std::vector<ControlClient> installedSockets() {
    std::vector<ControlClient> sockets;
    std::vector<std::string> seen;
    for (const auto& installation : INSTALLATIONS) {
        for (const char* const name : {"/kea-dhcp4.conf", "/kea-dhcp6.conf"}) {
            const std::string path = installation.first + std::string(name);
            if (access(path.c_str(), F_OK) == 0 || errno == EACCES) {
                const std::vector<ControlClient> more = socketsIn(path, true);
                sockets.insert(sockets.end(), more.begin(), more.end());
                seen.push_back(path);
            }
        }
    }
    if (sockets.empty()) {
        throw std::runtime_error(
            (seen.empty() ? "Kea's configuration is not in /etc/kea or /usr/local/etc/kea;"
                          : "the hook is not loaded by " + join(seen, " or ") +
                                R"(; add libdhcp_civic.so to "hooks-libraries", or)") +
            " name the server with --socket or --kea-config");
    }
    return sockets;
}

/// The same for two names of one socket.
std::string identityOf(const ControlClient& kea) {
    if (isUrl(kea.socket)) {
        return kea.name();
    }
    std::error_code error;
    const fs::path canonical = fs::weakly_canonical(kea.socket, error);
    return error ? kea.socket : canonical.string();
}

} // namespace

std::vector<ControlClient> findSockets(const std::vector<std::string>& sockets,
                                       const std::vector<std::string>& kea_configs) {
    std::vector<ControlClient> all;
    if (sockets.empty() && kea_configs.empty()) {
        all = installedSockets();
    }
    for (const std::string& socket : sockets) {
        all.push_back({socket});
    }
    for (const std::string& path : kea_configs) {
        const std::vector<ControlClient> more = socketsIn(path, false);
        all.insert(all.end(), more.begin(), more.end());
    }
    std::vector<ControlClient> result;
    std::set<std::string> known;
    for (const ControlClient& kea : all) {
        if (known.insert(identityOf(kea)).second) {
            result.push_back(kea);
        }
    }
    return result;
}

} // namespace civic
