// kea-civic reload
#include "base/text.h"
#include "cli/commands/live.h"
#include "cli/output/printing.h"

#include <chrono>
#include <iostream>
#include <set>
#include <thread>

namespace civic::cli {
namespace {

using Clock = std::chrono::steady_clock;

size_t serialOf(const Json& status) {
    return status.value(Json::json_pointer("/last-reload/serial"), size_t{0});
}

/// The server's status after a build that began after our request. Nothing if the hook is too old
/// to build in the background.
std::optional<Answer> reloadInBackground(const Server& server) {
    constexpr auto LONGEST_PAUSE = std::chrono::milliseconds(250);
    const Clock::time_point start = Clock::now();
    auto pause = std::chrono::milliseconds(5);
    for (;;) {
        const size_t before = serialOf(server.require("civic-status"));
        if (server.ask("civic-reload", {{"wait", false}}).result != Answer::SUCCESS) {
            return std::nullopt;
        }
        Answer status;
        do {
            if (std::chrono::duration<double>(Clock::now() - start).count() > server.timeout) {
                server.fail("the reload has not ended in time, and goes on; see kea-civic status, "
                            "or raise --timeout");
            }
            std::this_thread::sleep_for(pause);
            pause = std::min(pause * 2, LONGEST_PAUSE);
            status = server.ask("civic-status");
        } while (status.arguments.value("reloading", false));
        // Otherwise Kea was reconfigured meanwhile, which cancels a build.
        if (serialOf(status.arguments) > before) {
            return status;
        }
    }
}

/// Returns the digest that is now in force.
std::string reload(const Server& server) {
    std::optional<Answer> answer = reloadInBackground(server);
    const Json outcome = answer ? answer->arguments.at("last-reload") : Json();
    if (!answer) {
        answer = server.ask("civic-reload");
    }
    const Json& problems = outcome.is_null() ? answer->arguments : outcome;
    printProblems(std::cerr, problems, "error");
    if (answer->result != Answer::SUCCESS) {
        server.fail("not reloaded: " + printable(answer->text));
    }
    if (problems.value("result", 0) != Answer::SUCCESS) {
        server.fail("not reloaded: " + describeReload(outcome));
    }
    printProblems(std::cerr, answer->arguments, "warning");
    std::string digest = answer->arguments.value("digest", "");
    const std::string changes = outcome.is_null() ? "" : describeReload(outcome) + "; ";
    std::cout << printable(server.socket + ": reloaded: " + changes + answer->text + "; digest " +
                           digest)
              << std::endl;
    return digest;
}

} // namespace

int runReload(const ReloadOptions& options) {
    int status = FINE;
    std::set<std::string> digests;
    for (const Server& server : findServers(options.servers)) {
        try {
            digests.insert(reload(server));
        } catch (const ServerError& error) {
            printError(error.what());
            status = BAD_DATA;
        }
    }
    if (digests.size() > 1) {
        printWarning("the digests differ; give every server the same files and parameters");
    }
    return status;
}

} // namespace civic::cli
