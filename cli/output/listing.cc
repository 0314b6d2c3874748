#include "cli/output/listing.h"

#include "base/aligned_text.h"
#include "base/text.h"
#include "base/utc.h"
#include "cli/output/printing.h"
#include "export/csv_row.h"
#include "export/unmapped_ports.h"

#include <algorithm>
#include <iostream>
#include <utility>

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

    /// Add a new column at the end, since scripts find columns by their numbers.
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
            // The address is already free of control characters. printable() would also escape
            // the direction marks that a right-to-left address needs.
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

class WiremapListing final : public Listing {
public:
    void add(const LocatedDevice& device) override { ports_.add(device, ipLabel(device)); }

    void finish() override {
        if (const size_t comments = ports_.write(std::cout); comments > 0) {
            printWarning("too little is known of " + counted(comments, "port") +
                         " to make a rule; see the rows that start with #");
        }
    }

private:
    AddressBook book_;
    UnmappedPorts ports_{[this](std::string_view payload) { return book_.find(payload).address; }};
};

template <typename Form> std::unique_ptr<Listing> make(const ListingRequest& /*request*/) {
    return std::make_unique<Form>();
}

std::unique_ptr<Listing> makeCsv(const ListingRequest& request) {
    return request.only_unmapped ? make<WiremapListing>(request) : make<CsvListing>(request);
}

std::unique_ptr<Listing> makeHtml(const ListingRequest& request) {
    std::vector<std::string> notes = request.notes;
    if (request.only_unmapped) {
        notes.emplace_back("This page has only the devices on unmapped ports.");
    }
    return makePage(std::move(notes));
}

} // namespace

const std::vector<ListingFormat>& listingFormats() {
    static const std::vector<ListingFormat> formats{
        {"table", make<AlignedListing>},
        {"csv", makeCsv},
        {"json", make<JsonListing>},
        {"html", makeHtml},
    };
    return formats;
}

} // namespace civic::cli
