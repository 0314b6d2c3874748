// kea-civic clients
#include "base/named_rows.h"
#include "base/text.h"
#include "cli/commands/live.h"
#include "cli/output/listing.h"
#include "cli/output/printing.h"

namespace civic::cli {

int runClients(const ClientsOptions& options) {
    const std::vector<ControlClient> servers = findServers(options.servers);
    // A server that is down is found before anything is printed.
    std::vector<std::string> notes;
    for (const ControlClient& server : servers) {
        if (!server.require("civic-clients", {{"limit", 1}}).value("records-ports", true)) {
            notes.push_back(printable(server.name()) +
                            ": ports are not recorded, since no rule names a port or switch; set "
                            "the hook's parameter record-ports to see them");
        }
    }
    if (options.unmapped) {
        std::for_each(notes.begin(), notes.end(), printWarning);
    }
    const std::unique_ptr<Listing> listing =
        rowNamed(listingFormats(), options.format).make({options.unmapped, std::move(notes)});
    for (const ControlClient& server : servers) {
        forEachPage(server, Json::object(), [&](const Json& page) {
            for (const Json& client : page.at("clients")) {
                if (const LocatedDevice device = readDevice(server, client);
                    !options.unmapped || device.unmapped_port) {
                    listing->add(device);
                }
            }
        });
    }
    listing->finish();
    return FINE;
}

} // namespace civic::cli
