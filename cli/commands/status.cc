// kea-civic status
#include "base/text.h"
#include "cli/commands/live.h"
#include "cli/output/printing.h"
#include "export/prometheus.h"
#include "model/precision.h"

#include <iostream>
#include <set>

namespace civic::cli {
namespace {

/// Asks for each counter by name, because all of Kea's statistics run to megabytes where there are
/// many subnets.
Json counters(const ControlClient& server) {
    Json result = Json::object();
    for (const std::string name : {"sent", "trimmed", "omitted", "unmatched"}) {
        const Json statistic = server.require("statistic-get", {{"name", "civic-" + name}});
        // After statistic-remove, the statistic is absent until it is next counted.
        result[name] = statistic.value(Json::json_pointer("/civic-" + name + "/0/0"), int64_t{0});
    }
    return result;
}

void addClients(const ControlClient& server, Json& status) {
    Json totals = Json::object();
    forEachPage(server, {{"summary", true}}, [&](const Json& page) {
        for (const auto& [key, count] : page.at("summary").items()) {
            totals[key] = totals.value(key, size_t{0}) + count.get<size_t>();
        }
        status["records-ports"] = page.value("records-ports", true);
    });
    status["clients"] = totals;
}

/// If a command fails, the result has what the server had told until then, and the message as
/// `failure`.
Json statusOf(const ControlClient& server) {
    Json status{{"socket", server.name()}};
    try {
        status.update(server.require("civic-status"));
        status["counters"] = counters(server);
        addClients(server, status);
    } catch (const ControlError& error) {
        status["failure"] = error.what();
    }
    return status;
}

/// Whether the files on disk had errors at the last try, so that older addresses are in force.
bool wasRefused(const Json& status) {
    return status.value(Json::json_pointer("/last-reload/result"), 0) != 0;
}

void printClients(const Json& status) {
    const Json& clients = status.at("clients");
    size_t total = 0;
    std::vector<std::string> parts;
    for (const std::string_view name : PRECISION_NAMES) {
        const size_t count = clients.value(std::string(name), size_t{0});
        total += count;
        parts.push_back(std::string(name) + " " + std::to_string(count));
    }
    printField("clients", std::to_string(total) + ": " + join(parts, ", "));
    if (const size_t count = clients.value("unmapped-port", size_t{0}); count > 0) {
        printField("unmapped",
                   counted(count, "client") +
                       " on ports that no rule names; see kea-civic clients --unmapped");
    }
    if (const size_t count = clients.value("uncertain", size_t{0}); count > 0) {
        printField("uncertain", counted(count, "client"));
    }
    if (!status.value("records-ports", true)) {
        printField("ports", "not recorded, since no rule names a port or switch; set record-ports "
                            "to see them");
    }
}

void printText(const Json& status) {
    const auto count = [&](const char* key, std::string_view noun) {
        return counted(status.value(key, size_t{0}), noun);
    };
    printField("socket", status.value("socket", ""));
    printField("loaded", count("locations", "location") + ", " + count("rules", "rule") + ", " +
                             count("error-count", "error") + ", " +
                             count("warning-count", "warning"));
    printField("loaded-at", status.value("loaded-at", ""));
    printField("digest", status.value("digest", ""));
    if (status.contains("last-reload")) {
        printField("last reload", describeReload(status["last-reload"]));
    }
    printField("reloading", status.value("reloading", false) ? "yes" : "");
    printField("stale",
               status.value("stale", false) ? "yes: the errors are those of newer files" : "");
    if (status.contains("counters")) {
        std::vector<std::string> parts;
        for (const auto& [name, value] : status["counters"].items()) {
            parts.push_back(name + " " + value.dump());
        }
        printField("replies", join(parts, ", "));
    }
    if (status.contains("clients")) {
        printClients(status);
    }
    printProblems(std::cout, wasRefused(status) ? status["last-reload"] : status, "error");
    printProblems(std::cout, status, "warning");
}

} // namespace

int runStatus(const StatusOptions& options) {
    Json servers = Json::array();
    std::set<std::string> digests;
    std::vector<std::string> faults;
    for (const ControlClient& server : findServers(options.servers)) {
        const Json status = statusOf(server);
        if (status.contains("digest")) {
            if (options.format == "text") {
                std::cout << (digests.empty() ? "" : "\n");
                printText(status);
            }
            digests.insert(status.value("digest", ""));
        }
        if (status.contains("failure")) {
            faults.push_back(status.value("failure", ""));
        }
        if (wasRefused(status)) {
            faults.push_back(
                printable(server.name()) +
                ": the last reload was refused; mend the files, and run kea-civic reload");
        } else if (const size_t errors = status.value("error-count", size_t{0}); errors > 0) {
            faults.push_back(printable(server.name()) + ": the files have " +
                             counted(errors, "error") + "; mend them, and run kea-civic reload");
        }
        servers.push_back(status);
    }
    if (digests.size() > 1) {
        faults.emplace_back("the digests differ, so one device may get two addresses; give every "
                            "server the same files and parameters, and run kea-civic reload");
    }
    const Json report{{"servers", servers}, {"digests-agree", digests.size() <= 1}};
    if (options.format == "json") {
        std::cout << asciiJson(report, 2) << '\n';
    } else if (options.format == "prometheus") {
        writePrometheus(std::cout, report);
    }
    std::for_each(faults.begin(), faults.end(), printError);
    return faults.empty() ? FINE : BAD_DATA;
}

} // namespace civic::cli
