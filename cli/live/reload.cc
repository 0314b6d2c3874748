// kea-civic reload
#include "base/text.h"
#include "live/devices.h"
#include "live/output.h"

#include <iostream>
#include <set>

namespace civic::cli {
namespace {

/// Returns the digest that is now in force.
std::string reload(const Server& server) {
    const Answer answer = server.ask("civic-reload");
    printProblems(std::cerr, answer.arguments, "error");
    if (answer.result != Answer::SUCCESS) {
        server.fail("not reloaded: " + printable(answer.text));
    }
    printProblems(std::cerr, answer.arguments, "warning");
    std::string digest = answer.arguments.value("digest", "");
    std::cout << printable(server.socket + ": reloaded: " + answer.text + "; digest " + digest)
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
