// kea-civic reload
#include "kea/control/reload.h"
#include "base/text.h"
#include "cli/commands/live.h"
#include "cli/output/printing.h"

#include <iostream>
#include <set>

namespace civic::cli {
namespace {

/// Returns the digest that is now in force.
std::string reload(const ControlClient& server) {
    std::optional<ControlAnswer> answer = reloadInBackground(server);
    const Json outcome = answer ? answer->arguments.at("last-reload") : Json();
    if (!answer) {
        answer = server.ask("civic-reload");
    }
    const Json& problems = outcome.is_null() ? answer->arguments : outcome;
    printProblems(std::cerr, problems, "error");
    if (answer->result != ControlAnswer::SUCCESS) {
        server.fail("not reloaded: " + printable(answer->text));
    }
    if (problems.value("result", 0) != ControlAnswer::SUCCESS) {
        server.fail("not reloaded: " + describeReload(outcome));
    }
    printProblems(std::cerr, answer->arguments, "warning");
    std::string digest = answer->arguments.value("digest", "");
    const std::string changes = outcome.is_null() ? "" : describeReload(outcome) + "; ";
    std::cout << printable(server.name() + ": reloaded: " + changes + answer->text + "; digest " +
                           digest)
              << std::endl;
    return digest;
}

} // namespace

int runReload(const ReloadOptions& options) {
    int status = FINE;
    std::set<std::string> digests;
    for (const ControlClient& server : findServers(options.servers)) {
        try {
            digests.insert(reload(server));
        } catch (const ControlError& error) {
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
