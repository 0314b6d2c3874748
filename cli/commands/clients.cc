// kea-civic clients
#include "base/aligned_text.h"
#include "base/text.h"
#include "base/utc.h"
#include "cli/commands/live.h"
#include "cli/output/listing.h"
#include "cli/output/printing.h"
#include "export/csv_row.h"

#include <iostream>

namespace civic::cli {
namespace {

/// The widths of the columns come from the first thousand rows, so that later rows can be printed
/// as they arrive and need not be kept.
class AlignedListing final : public Listing {
public:
    void add(const LocatedDevice& device) override {
        const std::string& address = book_.find(device.payload()).line;
        Cells cells{ipLabel(device),
                    identityLabel(device),
                    printable(device.hostname),
                    switchLabel(device),
                    portLabel(device),
                    std::string(nameOf(device.precision)) + (device.uncertain ? "?" : "") +
                        (device.unmapped_port ? " (unmapped)" : "")};
        std::replace(cells.begin(), cells.end(), std::string(), std::string("-"));
        cells.push_back(printable(address.empty() ? device.reason : address));
        held_.push_back(std::move(cells));
        if (measured_ || held_.size() == MEASURED_ROWS) {
            finish();
        }
    }

    void finish() override {
        if (!std::exchange(measured_, true)) {
            for (const Cells& cells : held_) {
                columns_.measure(cells);
            }
        }
        for (const Cells& cells : held_) {
            columns_.write(std::cout, cells);
        }
        held_.clear();
    }

private:
    using Cells = std::vector<std::string>;
    static constexpr size_t MEASURED_ROWS = 1000;
    static constexpr size_t WIDEST = 44;

    AddressBook book_;
    std::vector<Cells> held_{
        {"IP", "DEVICE", "HOSTNAME", "SWITCH", "PORT", "PRECISION", "ADDRESS"}};
    AlignedColumns columns_{WIDEST};
    bool measured_ = false;
};

class CsvListing final : public Listing {
public:
    CsvListing() { printRow(cellsOf({}), &HeadedValue::first); }

    void add(const LocatedDevice& device) override {
        printRow(cellsOf(device), &HeadedValue::second);
    }
    void finish() override {}

private:
    using HeadedValue = std::pair<std::string, std::string>; ///< The header comes first.

    /// A new column goes last, for scripts that count them.
    std::vector<HeadedValue> cellsOf(const LocatedDevice& device) {
        const LocationAnswer location = device.location.value_or(LocationAnswer());
        const auto [latitude, longitude] = degreesOf(device);
        return {{"ip", ipLabel(device)},
                {"hw-address", device.hw_address},
                {"duid", device.duid},
                {"hostname", device.hostname},
                {"last-seen", utcText(device.last_seen)},
                {"switch", device.switch_name},
                {"port", device.port},
                {"circuit-id", device.circuit_id},
                {"remote-id", device.remote_id},
                {"relay", device.relay},
                {"precision", std::string(nameOf(device.precision))},
                {"location", location.id},
                {"rule", location.rule},
                {"source", location.source},
                {"address", book_.find(location.payload).line},
                {"unmapped-port", device.unmapped_port ? "true" : "false"},
                {"uncertain", device.uncertain ? "true" : "false"},
                {"latitude", latitude},
                {"longitude", longitude},
                {"elin", location.site.elin},
                {"port-seen", portSeenLabel(device)}};
    }

    static void printRow(const std::vector<HeadedValue>& cells, std::string HeadedValue::*part) {
        std::vector<std::string> row;
        row.reserve(cells.size());
        for (const HeadedValue& cell : cells) {
            // The address is the operator's own text, and is already free of controls.
            row.push_back(cell.first == "address" ? cell.*part : printable(cell.*part));
        }
        std::cout << csvRow(row);
    }

    AddressBook book_;
};

class JsonListing final : public Listing {
public:
    void add(const LocatedDevice& device) override {
        Json item = device.toJson();
        if (device.location) {
            item["address"] = book_.find(device.payload()).line;
        }
        std::cout << (std::exchange(begun_, true) ? ",\n  " : "[\n  ") << asciiJson(item);
    }

    void finish() override { std::cout << (begun_ ? "\n]\n" : "[]\n"); }

private:
    AddressBook book_;
    bool begun_ = false;
};

std::unique_ptr<Listing> makeListing(const ClientsOptions& options,
                                     std::vector<std::string> notes) {
    if (options.format == "html") {
        if (options.unmapped) {
            notes.emplace_back("This page has only the devices on unmapped ports.");
        }
        return makePage(std::move(notes));
    }
    if (options.format == "csv") {
        return options.unmapped ? makeUnmappedPorts() : std::make_unique<CsvListing>();
    }
    if (options.format == "json") {
        return std::make_unique<JsonListing>();
    }
    return std::make_unique<AlignedListing>();
}

} // namespace

int runClients(const ClientsOptions& options) {
    const std::vector<ControlClient> servers = findServers(options.servers);
    // A server that is down is found before anything is printed.
    std::vector<std::string> notes;
    for (const ControlClient& server : servers) {
        if (!server.require("civic-clients", {{"limit", 1}}).value("records-ports", true)) {
            notes.push_back(printable(server.socket) +
                            ": ports are not recorded, since no rule names a port or switch; set "
                            "the hook's parameter record-ports to see them");
        }
    }
    if (options.unmapped) {
        std::for_each(notes.begin(), notes.end(), printWarning);
    }
    const std::unique_ptr<Listing> listing = makeListing(options, std::move(notes));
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
