// The wiremap that `clients --unmapped --format csv` prints. A row may be loaded as it is, so it
// must match no port but its own, and say nothing that is not true of all that port's devices.
#include "base/natural_order.h"
#include "base/text.h"
#include "catalog/arena.h"
#include "cli/output/listing.h"
#include "cli/output/printing.h"
#include "export/csv_row.h"
#include "model/precision.h"
#include "model/rule.h"
#include "ports/names.h"

#include <deque>
#include <iostream>
#include <map>
#include <set>

namespace civic::cli {
namespace {

/// The columns that name a port. Those that a row does not use are empty.
constexpr std::array<const char*, 5> PORT_COLUMNS{"switch", "port", "remote-id", "relay",
                                                  "circuit-id"};
enum PortColumn : uint8_t { SWITCH, PORT, REMOTE_ID, RELAY, CIRCUIT_ID };
using PortCells = std::array<std::string_view, PORT_COLUMNS.size()>;

PortCells portOf(const LocatedDevice& device) {
    PortCells cells;
    const bool declared = !device.switch_name.empty();
    if (declared && !device.port.empty()) {
        cells[SWITCH] = device.switch_name;
        cells[PORT] = device.port;
        return cells;
    }
    cells[CIRCUIT_ID] = device.circuit_id;
    cells[REMOTE_ID] = device.remote_id;
    // The relay changes with the VLAN and the protocol, so it is used only where it may be all
    // that tells this switch from another.
    if (declared || device.remote_id.empty()) {
        cells[RELAY] = device.relay;
    }
    return cells;
}

/// Why these cells cannot be a rule for just that port, if so.
std::string faultOf(const PortCells& cells) {
    if (cells[SWITCH].empty() && cells[REMOTE_ID].empty() && cells[RELAY].empty()) {
        return "add a remote-id or this matches every switch";
    }
    for (const PortColumn column : {REMOTE_ID, CIRCUIT_ID}) {
        if (!cells[column].empty() &&
            !parseField(PORT_COLUMNS[column], cells[column]).fault.empty()) {
            return "an id is too long for a rule";
        }
    }
    return {};
}

/// The plain words for the two columns that the operator is there to fill in.
std::string headerOf(const std::string& label) {
    if (label == "FLR") {
        return "floor";
    }
    return label == "ROOM" ? "room" : label;
}

class UnmappedPorts final : public Listing {
public:
    void add(const LocatedDevice& device) override {
        constexpr size_t LONGEST_NAME = 64;
        std::string text;
        PortCells cells = portOf(device);
        const std::string_view spelling = cells[PORT];
        const std::string port = spelling.empty() ? "" : canonicalName(spelling);
        cells[PORT] = port; // Two spellings of one port must not make two rules.
        for (const std::string_view cell : cells) {
            text.append(cell).append(1, '\0');
        }
        const auto key_size = static_cast<uint16_t>(std::min<size_t>(text.size(), UINT16_MAX));
        text.append(spelling).append(1, '\0');
        const std::string name = printable(device.hostname);
        text += name.empty() || name.size() > LONGEST_NAME ? ipLabel(device) : name;

        // A location that follows one device could take the port along when that device moves.
        const std::optional<LocationAnswer>& location = device.location;
        const bool may_be_parent = location && !device.generated_id &&
                                   !startsWith(location->id, "#") &&
                                   !startsWith(location->rule, "client");
        const auto place =
            numbers_
                .try_emplace({may_be_parent ? location->id : "", std::string(device.payload())},
                             static_cast<uint32_t>(places_.size()))
                .first;
        if (place->second == places_.size()) {
            places_.push_back(&place->first);
        }
        sightings_.push_back({arena_.keep(text), place->second, key_size, device.uncertain});
    }

    void finish() override {
        std::sort(sightings_.begin(), sightings_.end(), [](const Sighting& a, const Sighting& b) {
            return naturallyBefore(a.text, b.text);
        });
        std::set<std::string> used{"parent", "floor", "room", "notes"};
        std::vector<std::string> extensions;
        forEachRow([&](const Row& row) {
            for (const auto& [header, value] : row) {
                if (!value.empty() && used.insert(header).second) {
                    extensions.push_back(header);
                }
            }
        });
        const std::vector<std::string> headers = arrange(used, extensions);
        std::cout << csvRow(headers);
        size_t comments = 0;
        forEachRow([&](const Row& row) {
            std::vector<std::string> cells(headers.size());
            for (const auto& [header, value] : row) {
                const auto column = std::find(headers.begin(), headers.end(), header);
                if (column != headers.end()) {
                    cells[static_cast<size_t>(column - headers.begin())] = value;
                }
            }
            // csvRow() would guard the mark, as it does a value that only looks like a comment.
            const bool is_comment = startsWith(cells[0], "# ");
            comments += is_comment ? 1 : 0;
            std::cout << (is_comment ? std::exchange(cells[0], "") : "") << csvRow(cells);
        });
        if (comments > 0) {
            printWarning("too little is known of " + counted(comments, "port") +
                         " to make a rule; see the rows that start with #");
        }
    }

private:
    /// The id that a row may name as its parent, if any, and the payload.
    using Place = std::pair<std::string, std::string>;
    using Row = std::vector<std::pair<std::string, std::string>>; // Header and value.

    /// One device, kept small because there may be a million.
    struct Sighting {
        std::string_view
            text; ///< The key's cells, the port as sent, the device's name; NULs between.
        uint32_t place;
        uint16_t key_size;
        bool uncertain;

        std::string_view key() const { return text.substr(0, key_size); }
    };
    using Iterator = std::deque<Sighting>::const_iterator;

    /// The used columns in their usual order, with what the operator adds near the end.
    static std::vector<std::string> arrange(const std::set<std::string>& used,
                                            const std::vector<std::string>& as_met) {
        std::vector<std::string> order{"parent"};
        order.insert(order.end(), PORT_COLUMNS.begin(), PORT_COLUMNS.end());
        order.insert(order.end(), {"what", "lang", "country"});
        for (const BaseElement& element : BASE_ELEMENTS) {
            order.emplace_back(element.name);
        }
        order.insert(order.end(), as_met.begin(), as_met.end());
        order.insert(order.end(), {"floor", "room", "notes"});
        std::vector<std::string> headers;
        for (const std::string& header : order) {
            if (used.count(header) != 0 &&
                std::find(headers.begin(), headers.end(), header) == headers.end()) {
                headers.push_back(header);
            }
        }
        return headers;
    }

    template <typename Visit> void forEachRow(Visit visit) {
        for (auto first = sightings_.cbegin(); first != sightings_.cend();) {
            const auto last = std::find_if(first, sightings_.cend(), [&](const Sighting& each) {
                return each.key() != first->key();
            });
            visit(rowFor(first, last));
            first = last;
        }
    }

    Address sharedBy(const Iterator& first, const Iterator& last) {
        Address shared = book_.find(places_[first->place]->second).address;
        shared.renditions.resize(std::min<size_t>(shared.renditions.size(), 1));
        for (auto other = first + 1; other != last; ++other) {
            if (other->place != (other - 1)->place) {
                shared = sharedPart(shared, book_.find(places_[other->place]->second).address);
            }
        }
        return shared;
    }

    Row rowFor(const Iterator& first, const Iterator& last) {
        Row row;
        PortCells cells;
        std::string_view rest = first->text;
        const auto next = [&] {
            const std::string_view cell = rest.substr(0, rest.find('\0'));
            rest.remove_prefix(cell.size() + 1);
            return cell;
        };
        std::generate(cells.begin(), cells.end(), next);
        cells[PORT] = next();
        for (size_t i = 0; i < cells.size(); ++i) {
            row.emplace_back(PORT_COLUMNS[i], cells[i]);
        }
        const auto devices = static_cast<size_t>(last - first);
        const bool uncertain =
            std::any_of(first, last, [](const Sighting& each) { return each.uncertain; });
        row.emplace_back("notes", counted(devices, "device") + (devices == 1 ? ": " : " such as ") +
                                      std::string(rest) + (uncertain ? " (uncertain)" : ""));

        const bool one_place = std::all_of(
            first, last, [&](const Sighting& each) { return each.place == first->place; });
        const std::string parent = one_place ? places_[first->place]->first : "";
        std::string fault = faultOf(cells);
        if (!parent.empty() && fault.empty()) {
            row.emplace_back("parent", parent);
            return row;
        }
        const Address shared = sharedBy(first, last);
        if (fault.empty() && shared.country.empty()) {
            fault = "put a parent here";
        }
        row.emplace_back("parent", fault.empty() ? "" : "# " + fault);
        row.emplace_back("country", shared.country);
        row.emplace_back("what", shared.what == What::Client ? "" : nameOf(shared.what));
        for (const Rendition& rendition : shared.renditions) {
            row.emplace_back("lang", rendition.language);
            for (const auto& [label, value] : rendition.labelled()) {
                row.emplace_back(headerOf(label), value);
            }
        }
        return row;
    }

    Arena arena_;
    std::deque<Sighting> sightings_;
    std::map<Place, uint32_t> numbers_;
    std::vector<const Place*> places_;
    AddressBook book_;
};

} // namespace

std::unique_ptr<Listing> makeUnmappedPorts() {
    return std::make_unique<UnmappedPorts>();
}

} // namespace civic::cli
