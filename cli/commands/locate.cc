// kea-civic locate
#include "base/hex.h"
#include "base/text.h"
#include "base/utc.h"
#include "cli/commands/live.h"
#include "cli/output/address.h"
#include "cli/output/device_labels.h"
#include "cli/output/printing.h"
#include "model/rule.h"

#include <iostream>

namespace civic::cli {
namespace {

/// What the text may stand for, the likeliest first: eight octets with colons are IPv6 too.
std::vector<Json> questionsFor(const std::string& text) {
    std::vector<Json> questions;
    if (IpAddress::parse(trim(text))) {
        questions.push_back({{"ip", text}});
    } else if (const std::optional<Prefix> delegated = Prefix::parse(trim(text));
               delegated && !delegated->address.isV4()) {
        questions.push_back({{"ip", delegated->address.text()}});
    }
    // 192.0.2.1000 is a slip of the finger, and not hex.
    const size_t octets = split(text, ".").size() == 4 || text.find("::") != std::string::npos
                              ? 0
                              : parseHex(text).value_or("").size();
    for (const char* const key : {"duid", "hw-address"}) {
        const bool plausible = octets > 6 || (octets == 6 && key == std::string_view("hw-address"));
        if (plausible && parseField(key, text).fault.empty()) {
            questions.push_back({{key, text}});
        }
    }
    if (questions.empty()) {
        throw UsageError(quote(text) + " is not an IP address, a MAC address or a DUID; write it "
                                       "like 192.0.2.10 or 00:00:5e:00:53:01");
    }
    return questions;
}

/// The hook answers a search that Kea has no index for in several steps.
void search(const Server& server, Json question, std::vector<LocatedDevice>& found) {
    for (;;) {
        const Answer answer = server.ask("civic-locate", question);
        const std::string next = answer.arguments.value("next", "");
        if (answer.result == Answer::SUCCESS) {
            found.push_back(readDevice(server, answer.arguments));
        } else if (answer.result != Answer::EMPTY && next.empty()) {
            server.fail("civic-locate failed: " + printable(answer.text));
        }
        if (next.empty() || next == question.value("from", "")) {
            return;
        }
        question["from"] = next;
    }
}

void printText(const LocatedDevice& device, const std::string& address) {
    const LocationAnswer location = device.location.value_or(LocationAnswer());
    const auto [latitude, longitude] = degreesOf(device);
    printField("address", address.empty() ? "none" : address);
    printField("position", latitude.empty() ? "" : latitude + ", " + longitude);
    printField("elin", location.site.elin);
    printField("precision", nameOf(device.precision));
    printField("location", location.id);
    printField("rule", location.rule);
    printField("source", location.source);
    printField("ip", ipLabel(device));
    printField("hostname", device.hostname);
    printField("hw-address", device.hw_address);
    printField("duid", device.duid);
    printField("switch", device.switch_name);
    printField("port", device.port);
    printField("circuit-id", device.circuit_id);
    printField("remote-id", device.remote_id);
    printField("relay", device.relay);
    printField("last-seen", utcText(device.last_seen));
    printField("port-seen", portSeenLabel(device));
    printField("other leases", join(device.other_leases, ", "));
    printField("unmapped", device.unmapped_port ? "no rule names this port" : "");
}

} // namespace

int runLocate(const LocateOptions& options) {
    const std::vector<Json> questions = questionsFor(options.device);
    std::vector<Server> servers = findServers(options.servers);
    std::vector<LocatedDevice> found;
    bool complete = true;
    for (auto question = questions.begin(); question != questions.end() && found.empty();
         ++question) {
        // One server that is down must not hide what another knows.
        for (auto server = servers.begin(); server != servers.end();) {
            try {
                search(*server, *question, found);
                ++server;
            } catch (const ServerError& error) {
                printError(error.what());
                complete = false;
                server = servers.erase(server);
            }
        }
    }
    if (found.empty()) {
        if (!servers.empty()) {
            std::cerr << "kea-civic: there is no live lease for " << quote(options.device)
                      << (complete ? "\n" : " on the servers that answered\n");
        }
        return BAD_DATA;
    }

    const LocatedDevice device = mostRecent(found);
    AddressBook book;
    const AddressBook::Entry& entry = book.find(device.payload());
    if (options.format == "json") {
        Json client = device.toJson();
        if (device.location) {
            client["address"] = entry.line;
        }
        std::cout << asciiJson(client, 2) << '\n';
    } else if (options.format == "text") {
        printText(device, entry.line);
    } else if (device.location) {
        showAddress(entry.address, options.format, {},
                    unpackLci(device.location->geoloc, LciForm::Uncertainty).lci);
    }
    if (device.superseded) {
        printWarning("this device has a more recent lease, so it may have moved; locate " +
                     identityLabel(device));
    }
    if (device.uncertain) {
        printWarning("this is uncertain: a class rule could apply, which a lease does not show, or "
                     "another lease of the same second is elsewhere");
    }
    if (!device.location) {
        std::cerr << "kea-civic: " << printable(device.reason) << '\n';
    }
    return device.location && complete ? FINE : BAD_DATA;
}

} // namespace civic::cli
