// kea-civic clients
#include "base/text.h"
#include "live/listing.h"
#include "live/output.h"

#include <iostream>

namespace civic::cli {
namespace {

/// The first rows settle the widths, so that the rest need not be kept.
class Table final : public Listing {
public:
    void add(const Device& device) override {
        const std::string& address = book_.find(device.text("payload")).line;
        held_.push_back({device.ip(), device.identity(), device.shown("hostname"),
                         device.switchLabel(), device.portLabel(),
                         device.shown("precision") + (device.flag("uncertain") ? "?" : "") +
                             (device.flag("unmapped-port") ? " (unmapped)" : ""),
                         address.empty() ? device.shown("reason") : address});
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
    Csv() {
        cells_ = {"ip"};
        cells_.insert(cells_.end(), TEXTS.begin(), TEXTS.end());
        cells_.insert(cells_.end(),
                      {"address", "unmapped-port", "uncertain", "latitude", "longitude", "elin"});
        std::cout << csvRow(cells_);
    }

    void add(const Device& device) override {
        cells_ = {device.ip()};
        for (const char* const key : TEXTS) {
            cells_.push_back(device.shown(key));
        }
        cells_.push_back(book_.find(device.text("payload")).line);
        for (const char* const key : {"unmapped-port", "uncertain"}) {
            cells_.emplace_back(device.flag(key) ? "true" : "false");
        }
        const auto [latitude, longitude] = device.degrees();
        cells_.insert(cells_.end(), {latitude, longitude, device.shown("elin")});
        std::cout << csvRow(cells_);
    }

    void finish() override {}

private:
    static constexpr std::array<const char*, 13> TEXTS{
        "hw-address", "duid",  "hostname",  "last-seen", "switch", "port",  "circuit-id",
        "remote-id",  "relay", "precision", "location",  "rule",   "source"};

    AddressBook book_;
    std::vector<std::string> cells_;
};

class JsonList final : public Listing {
public:
    void add(const Device& device) override {
        std::string item = asciiJson(device.json());
        if (const std::string& address = book_.find(device.text("payload")).line;
            !address.empty()) {
            item.insert(item.size() - 1, ",\"address\":" + asciiJson(address));
        }
        std::cout << (std::exchange(begun_, true) ? ",\n  " : "[\n  ") << item;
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
        return options.unmapped ? makeWiremap() : std::make_unique<Csv>();
    }
    if (options.format == "json") {
        return std::make_unique<JsonList>();
    }
    return std::make_unique<Table>();
}

} // namespace

int runClients(const ClientsOptions& options) {
    const std::vector<Server> servers = findServers(options.servers);
    // A server that is down is found before anything is printed.
    std::vector<std::string> notes;
    for (const Server& server : servers) {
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
    for (const Server& server : servers) {
        forEachPage(server, Json::object(), [&](const Json& page) {
            for (const Json& client : page.at("clients")) {
                if (const Device device(client);
                    !options.unmapped || device.flag("unmapped-port")) {
                    listing->add(device);
                }
            }
        });
    }
    listing->finish();
    return FINE;
}

} // namespace civic::cli
