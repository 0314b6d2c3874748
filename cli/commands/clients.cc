// kea-civic clients
#include "base/text.h"
#include "base/utc.h"
#include "cli/commands/live.h"
#include "cli/output/listing.h"
#include "cli/output/printing.h"

#include <iostream>

namespace civic::cli {
namespace {

/// The first rows settle the widths, so that the rest need not be kept.
class Table final : public Listing {
public:
    void add(const LocatedDevice& device) override {
        const std::string& address = book_.find(device.payload()).line;
        held_.push_back({ipLabel(device), identityLabel(device), printable(device.hostname),
                         switchLabel(device), portLabel(device),
                         std::string(nameOf(device.precision)) + (device.uncertain ? "?" : "") +
                             (device.unmapped_port ? " (unmapped)" : ""),
                         address.empty() ? printable(device.reason) : printable(address)});
        if (settled_ || held_.size() == FIRST_ROWS) {
            finish();
        }
    }

    void finish() override {
        if (!std::exchange(settled_, true)) {
            for (const Row& row : held_) {
                for (size_t i = 0; i < widths_.size(); ++i) {
                    widths_[i] = std::max(widths_[i], std::min(width(row[i]), WIDEST));
                }
            }
        }
        for (const Row& row : held_) {
            for (size_t i = 0; i < widths_.size(); ++i) {
                const size_t padding = widths_[i] - std::min(widths_[i], width(row[i])) + 2;
                std::cout << (row[i].empty() ? "-" : row[i]) << std::string(padding, ' ');
            }
            std::cout << row.back() << '\n';
        }
        held_.clear();
    }

private:
    using Row = std::array<std::string, 7>;
    static constexpr size_t FIRST_ROWS = 1000;
    static constexpr size_t WIDEST = 44;

    static size_t width(std::string_view cell) {
        const auto starts = [](char c) { return (static_cast<uint8_t>(c) & 0xc0U) != 0x80; };
        return std::max<size_t>(
            1, static_cast<size_t>(std::count_if(cell.begin(), cell.end(), starts)));
    }

    AddressBook book_;
    std::vector<Row> held_{{"IP", "DEVICE", "HOSTNAME", "SWITCH", "PORT", "PRECISION", "ADDRESS"}};
    std::array<size_t, 6> widths_{};
    bool settled_ = false;
};

class Csv final : public Listing {
public:
    Csv() { printRow(cellsOf({}), &Cell::first); }

    void add(const LocatedDevice& device) override { printRow(cellsOf(device), &Cell::second); }
    void finish() override {}

private:
    using Cell = std::pair<std::string, std::string>; // Header and value.

    /// A new column goes last, for scripts that count them.
    std::vector<Cell> cellsOf(const LocatedDevice& device) {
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

    static void printRow(const std::vector<Cell>& cells, std::string Cell::*part) {
        std::vector<std::string> row;
        row.reserve(cells.size());
        for (const Cell& cell : cells) {
            // The address is the operator's own text, and is already free of controls.
            row.push_back(cell.first == "address" ? cell.*part : printable(cell.*part));
        }
        std::cout << csvRow(row);
    }

    AddressBook book_;
};

class JsonList final : public Listing {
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
        return options.unmapped ? makeUnmappedPorts() : std::make_unique<Csv>();
    }
    if (options.format == "json") {
        return std::make_unique<JsonList>();
    }
    return std::make_unique<Table>();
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
