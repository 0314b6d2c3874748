#include "cli/commands/live.h"

#include "base/text.h"
#include "cli/output/printing.h"
#include "kea/control/find_sockets.h"

#include <unistd.h>

#include <chrono>
#include <iostream>
#include <set>

namespace civic::cli {
namespace {

/// A line of progress that is shown while we wait for a page, and erased before the page's rows are
/// printed.
class Waiting {
public:
    Waiting(bool shown, const std::string& position) : shown_(shown) {
        if (shown_) {
            std::cerr << "Reading leases: at " + printable(position);
        }
    }
    Waiting(const Waiting&) = delete;
    Waiting& operator=(const Waiting&) = delete;
    ~Waiting() { std::cerr << (shown_ ? "\r\033[K" : ""); }

private:
    bool shown_;
};

void checkUsage(const ServerOptions& options) {
    for (const std::string& socket : options.sockets) {
        if (isUrl(socket)) {
            throw UsageError("--socket takes a path; give a URL with --url");
        }
    }
    for (const std::string& url : options.urls) {
        if (const std::string fault = urlFault(url); !fault.empty()) {
            throw UsageError(printable(withoutCredentials(url)) + ": " + fault);
        }
    }
    if (options.user.find(':') != std::string::npos) {
        throw UsageError("--user takes only a name; put the password in the --password-file");
    }
    if ((!options.trust_anchor.empty() || !options.cert_file.empty()) &&
        std::none_of(options.urls.begin(), options.urls.end(), isHttps)) {
        throw UsageError("--trust-anchor and --cert-file are for TLS; start the URL with https://");
    }
}

/// What the options name, before anything is asked.
std::vector<ControlClient> namedSockets(const ServerOptions& options) {
    std::vector<ControlClient> named;
    if (options.urls.empty() || !options.sockets.empty() || !options.kea_configs.empty()) {
        named = findSockets(options.sockets, options.kea_configs);
    }
    const HttpAccess access{
        options.user,         options.user.empty() ? "" : readPasswordFile(options.password_file),
        options.trust_anchor, options.cert_file,
        options.key_file,     options.service};
    for (const std::string& url : options.urls) {
        named.push_back({url, 0, access});
    }
    if (options.service.empty()) {
        return named;
    }
    if (std::none_of(named.begin(), named.end(), [&](const ControlClient& kea) {
            return kea.http.service == options.service;
        })) {
        throw UsageError("no Control Agent for " + options.service +
                         " is named; give its --url or --kea-config, or leave out --service");
    }
    const auto is_other = [&](const ControlClient& kea) {
        return !kea.http.service.empty() && kea.http.service != options.service;
    };
    named.erase(std::remove_if(named.begin(), named.end(), is_other), named.end());
    return named;
}

/// A URL that does not answer stays in the list, and fails when its turn comes. So it does not hide
/// what the other servers know.
std::vector<ControlClient> serversOrFailure(ControlClient kea) {
    try {
        return serversBehind(kea);
    } catch (const ControlError& error) {
        kea.known_failure = error;
        return {kea};
    }
}

} // namespace

std::vector<ControlClient> findServers(const ServerOptions& options) {
    checkUsage(options);
    std::vector<ControlClient> servers;
    std::set<std::string> warned, known;
    for (ControlClient& named : namedSockets(options)) {
        named.timeout = options.timeout;
        if (named.exposesPassword() && warned.insert(named.socket).second) {
            printWarning(
                printable(named.socket) +
                ": the password is sent in clear; give Kea a certificate, and use https://");
        }
        for (ControlClient& server : serversOrFailure(named)) {
            // A URL means the same with and without its last slash.
            ControlClient plain = server;
            if (isUrl(plain.socket) && endsWith(plain.socket, "/")) {
                plain.socket.pop_back();
            }
            if (known.insert(plain.name()).second) {
                servers.push_back(std::move(server));
            }
        }
    }
    return servers;
}

void forEachPage(const ControlClient& server, Json arguments,
                 const std::function<void(Json&)>& visit) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point patience = Clock::now() + std::chrono::seconds(1);
    const bool on_terminal = isatty(STDERR_FILENO) != 0;
    DevicePages pages(server, std::move(arguments));
    const auto fetch = [&] {
        const Waiting waiting(on_terminal && Clock::now() > patience, pages.position());
        return pages.next();
    };
    // After a failure to write there is no use in reading on, and main() reports it.
    while (pages.hasMore() && std::cout.flush()) {
        Json page = fetch();
        visit(page);
    }
}

} // namespace civic::cli
