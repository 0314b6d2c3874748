// kea-civic locate
#include "base/text.h"
#include "base/utc.h"
#include "cli/commands/live.h"
#include "cli/output/address.h"
#include "cli/output/device_labels.h"
#include "cli/output/printing.h"
#include "kea/control/subnet_answers.h"

#include <iostream>

namespace civic::cli {
namespace {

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
    printField("lease", device.by_subnet ? "none; this is where its subnet is" : "");
    printField("last-seen", device.by_subnet ? "" : utcText(device.last_seen));
    printField("port-seen", portSeenLabel(device));
    printField("other leases", join(device.other_leases, ", "));
    printField("unmapped", device.unmapped_port ? "no rule names this port" : "");
}

/// Asks the servers that have not failed yet, and adds to `failures`.
std::optional<LocatedDevice> locateBySubnet(const std::vector<ControlClient>& servers,
                                            const IpAddress& address, size_t& failures) {
    std::vector<SubnetAnswer> answers;
    for (const ControlClient& server : servers) {
        try {
            answers.push_back(askSubnet(server, address));
        } catch (const ControlError& error) {
            printError(error.what());
            ++failures;
        }
    }
    return settleSubnet(answers, failures == 0);
}

} // namespace

int runLocate(const LocateOptions& options) {
    const std::vector<Json> questions = locateQuestions(options.device);
    if (questions.empty()) {
        throw UsageError(quote(options.device) +
                         " is not an IP address, a MAC address or a DUID; write it "
                         "like 192.0.2.10 or 00:00:5e:00:53:01");
    }
    std::vector<ControlClient> servers = findServers(options.servers);
    size_t failures = 0;
    std::vector<LocatedDevice> found =
        locateDevice(servers, questions, [&](const ControlError& error) {
            printError(error.what());
            ++failures;
        });
    const std::optional<IpAddress> address = IpAddress::parse(trim(options.device));
    if (found.empty() && options.or_subnet && address) {
        if (std::optional<LocatedDevice> device = locateBySubnet(servers, *address, failures)) {
            found.push_back(std::move(*device));
        }
    }
    const bool complete = failures == 0;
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
        if (options.or_subnet) {
            client["by"] = device.foundBy();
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
