#include "load/pending.h"

#include "base/text.h"
#include "load/everyday.h"

#include <algorithm>
#include <utility>

namespace civic {
namespace {

bool hasEverydayElement(const Address& address) {
    for (const Rendition& rendition : address.renditions) {
        for (const Element& element : rendition.elements) {
            if (!element.provenance.isFirm()) {
                return true;
            }
        }
    }
    return false;
}

/// For a checkpoint: the work on a row grows with the number of its elements.
size_t stepsFor(const Pending& item) {
    return 1 + item.packed.view().size() / 32;
}

void unpack(const Pending& item, OwnAddress& own) {
    own.has_what = item.has_what;
    own.has_country = item.has_country;
    unpackAddress(item.packed, item.source.line, item.provenance, own.address);
}

/// The first element that one has and the other lacks or has with another value.
const Element* firstDifference(const Rendition& a, const Rendition& b) {
    for (const auto& [one, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
        for (const Element& element : one->elements) {
            const auto same = [&](const Element& e) {
                return e.name == element.name && e.value == element.value;
            };
            if (std::none_of(other->elements.begin(), other->elements.end(), same)) {
                return &element;
            }
        }
    }
    return nullptr;
}

/// Whether `id` has the form of one that we make for a table's row. `list` writes such ids out.
bool looksGenerated(std::string_view id) {
    const size_t colon = id.rfind(':');
    if (colon == std::string_view::npos || colon < 4 || !allDigits(id.substr(colon + 1))) {
        return false;
    }
    return equalNoCase(id.substr(colon - 4, 4), ".csv") ||
           equalNoCase(id.substr(colon - 4, 4), ".tsv") ||
           (id[colon - 1] == ']' && toLower(id).find(".xlsx[") != std::string::npos);
}

} // namespace

void PendingLocations::FileFacts::add(const Location& location) {
    if (advice.empty()) {
        advice = location.advice;
    }
    if (only_numbers) {
        const std::optional<uint32_t> number = parseNumber(location.id);
        only_numbers = location.bare_id && number && (rows == 0 || *number != last_number);
        last_number = number.value_or(0);
        highest_number = std::max(highest_number, last_number);
        ++rows;
    }
}

std::string PendingLocations::takeAdvice(uint32_t location) {
    return std::exchange(file_facts_[head(location).source.file].advice, {});
}

void PendingLocations::beginFile(const std::string& path) {
    catalog_.files.push_back(path);
    catalog_.labels.push_back(path);
    file_facts_.emplace_back();
    pending_before_file_ = pending_.size();
    rules_.beginFile();
}

void PendingLocations::discardFile() {
    pending_.resize(pending_before_file_);
    rules_.discardFile();
    catalog_.default_suspended = true;
}

void PendingLocations::add(const Location& location) {
    const auto file = static_cast<uint32_t>(catalog_.files.size() - 1);
    rules_.add(location, static_cast<uint32_t>(pending_.size()));
    file_facts_.back().add(location);
    catalog_.default_suspended |= location.lost_rule;

    Pending item;
    item.source = {file, location.line};
    // A location with no id has an error, but must still hold on to its clients.
    item.id = location.id.empty() ? catalog_.arena.keep(catalog_.place(item.source).text() + "#" +
                                                        std::to_string(pending_.size()))
                                  : catalog_.arena.keep(location.id);
    const bool sibling = !pending_.empty() && pending_.back().parent == location.parent;
    item.parent = sibling ? pending_.back().parent : arena_.keep(location.parent);
    item.has_everyday =
        hasEverydayElement(location.address) || !location.country_provenance.isFirm();
    item.has_what = location.has_what;
    item.has_country = location.has_country;
    item.generated_id = location.generated_id || location.id.empty() || looksGenerated(location.id);
    item.table_row = location.provenance.format() != FileFormat::Xml;
    item.broken = location.broken;
    item.has_rules = !location.rules.empty();
    item.provenance = location.provenance;
    item.country_provenance = location.country_provenance;
    item.weak_id = !location.generated_id && !location.id_provenance.isFirm();
    if (const Site& site = location.site; !site.empty()) {
        // An export repeats a building's coordinates in each of its rows.
        if (!site.hasPositionOf(sites_.back()) || site.elin != sites_.back().elin) {
            sites_.push_back(site);
        }
    }
    const auto site = static_cast<uint32_t>(location.site.empty() ? 0 : sites_.size() - 1);
    item.packed = arena_.keep(packer_.pack(location, site));
    pending_.push_back(item);
}

void PendingLocations::link() {
    constexpr size_t LOOK_AHEAD = 8;
    settleEverydayIds(pending_, catalog_, checkpoint_);
    std::vector<Entry>& locations = catalog_.locations;
    std::vector<uint32_t> location_of(pending_.size());
    std::vector<uint32_t> last_rows;
    last_rows.reserve(pending_.size());
    heads_.reserve(pending_.size());
    locations.reserve(pending_.size());
    catalog_.location_index = KeyIndex(pending_.size());

    for (uint32_t i = 0; i < pending_.size(); ++i) {
        checkpoint_.pass();
        catalog_.location_index.prefetch(
            pending_[std::min(i + LOOK_AHEAD, pending_.size() - 1)].id);
        const Pending& item = pending_[i];
        const auto fresh = static_cast<uint32_t>(locations.size());
        const uint32_t location = catalog_.location_index.insert(
            item.id, fresh, [&](uint32_t k) { return locations[k].id; });
        location_of[i] = location;
        if (location == fresh) {
            locations.push_back({item.id,
                                 {},
                                 item.source,
                                 0,
                                 0,
                                 false,
                                 item.generated_id,
                                 item.provenance.isAboveHeader()});
            heads_.push_back(i);
            last_rows.push_back(i);
        } else {
            joinRow(pending_[heads_[location]], i);
            pending_[last_rows[location]].next_row = i;
            last_rows[location] = i;
        }
    }
    rules_.link();
    for (CatalogRule& rule : catalog_.rules) {
        checkpoint_.pass();
        rule.location = location_of[rule.location];
    }
}

void PendingLocations::joinRow(Pending& first, uint32_t row_index) {
    const Pending& row = pending_[row_index];
    first.broken |= row.broken;
    first.has_everyday |= row.has_everyday;
    checkJoin(first, row);
    if (!first.table_row || !row.table_row) {
        first.broken = true;
        diagnostics_.error(catalog_.place(row.source),
                           "the id " + quote(row.id) + " is already used at " +
                               catalog_.place(first.source).text() + "; rename one of them");
    } else if (first.parent.empty()) {
        first.parent = row.parent;
    } else if (!row.parent.empty() && row.parent != first.parent) {
        first.broken = true;
        diagnostics_.error(catalog_.place(row.source),
                           quote(row.id) + " has the parent " + quote(row.parent) + " here and " +
                               quote(first.parent) + " in its rows from " +
                               catalog_.place(first.source).text() + "; keep one");
    }
}

void PendingLocations::checkJoin(const Pending& first, const Pending& row) {
    const auto files = std::pair(first.source.file, row.source.file);
    if (files.first != files.second && file_facts_[files.first].countsRows() &&
        file_facts_[files.second].countsRows() && joined_files_.insert(files).second) {
        diagnostics_.warn(Warning::RowNumberId, catalog_.place(row.source), [&] {
            return "the ID " + quote(row.id) + " joins this row to " +
                   catalog_.place(first.source).text() +
                   ", but the IDs of both tables look like row numbers; if they are, have a "
                   "<table> "
                   "ignore them, or else head them location-id";
        });
    }
}

OwnSite PendingLocations::gatherSite(uint32_t location) {
    OwnSite own;
    bool position_disputed = false;
    bool elin_disputed = false;
    for (uint32_t i = heads_[location]; i != NONE; i = pending_[i].next_row) {
        checkpoint_.pass();
        const Pending& row = pending_[i];
        const PackedSite packed = unpackSite(row.packed, row.source.line);
        const Site& site = sites_[packed.site];
        const auto dispute = [&](Warning warning, const char* part, bool& disputed) {
            if (!std::exchange(disputed, true)) {
                diagnostics_.warn(warning, catalog_.place(row.source), [&] {
                    return "the rows of " + quote(row.id) + " from " +
                           catalog_.place(head(location).source).text() + " disagree on " + part +
                           ", so neither is used; give each place its own id";
                });
            }
        };
        if (site.position && !own.site.position) {
            own.site.position = site.position;
            own.position_source = {row.source.file, packed.position_line};
        } else if (site.position && !site.hasPositionOf(own.site)) {
            dispute(Warning::UnusedCoordinates, "the coordinates", position_disputed);
        }
        if (own.site.elin.empty()) {
            own.site.elin = site.elin;
        } else if (!site.elin.empty() && site.elin != own.site.elin) {
            dispute(Warning::UnusedElin, "the ELIN", elin_disputed);
        }
    }
    own.site.position = position_disputed ? std::nullopt : own.site.position;
    own.site.elin.resize(elin_disputed ? 0 : own.site.elin.size());
    return own;
}

bool PendingLocations::gather(uint32_t location, OwnAddress& own) {
    const Pending& first = head(location);
    checkpoint_.pass(stepsFor(first));
    unpack(first, own);
    if (first.next_row == NONE || !first.table_row) {
        return true;
    }
    EverydayValues everyday(first.id, diagnostics_, checkpoint_);
    const auto set_aside = [&](const Pending& row, OwnAddress& address) {
        if (first.has_everyday) {
            everyday.take(address, !row.country_provenance.isFirm(), catalog_.place(row.source),
                          (row.source.file == first.source.file ? row : first).source.line);
        }
    };
    set_aside(first, own);
    bool sound = true;
    OwnAddress next;
    LanguageIndex languages;
    for (uint32_t i = first.next_row; i != NONE; i = pending_[i].next_row) {
        checkpoint_.pass(stepsFor(pending_[i]));
        if (pending_[i].table_row) {
            unpack(pending_[i], next);
            set_aside(pending_[i], next);
            sound &= mergeRow(first, pending_[i], next, own, languages);
        }
    }
    everyday.addTo(own, languages);
    return sound;
}

bool PendingLocations::mergeRow(const Pending& first, const Pending& row, OwnAddress& next,
                                OwnAddress& own, LanguageIndex& languages) {
    Address& address = next.address;
    std::string differs;
    if (row.has_what) {
        differs = own.has_what && own.address.what != address.what ? "what" : differs;
        own.address.what = address.what;
        own.has_what = true;
    }
    if (next.has_country) {
        differs = own.has_country && own.address.country != address.country ? "country" : differs;
        own.address.country = address.country;
        own.has_country = true;
    }
    for (Rendition& rendition : address.renditions) {
        Rendition& known = languages.in(own.address, rendition.language);
        if (known.elements.empty()) {
            known.elements = std::move(rendition.elements);
            // Lines are reported with the file of the location's first row.
            for (Element& element : known.elements) {
                element.line =
                    row.source.file == first.source.file ? element.line : first.source.line;
            }
        } else if (const Element* const element = firstDifference(known, rendition);
                   element != nullptr && !rendition.elements.empty()) {
            differs = printable(element->name.label());
        }
    }
    if (!differs.empty()) {
        diagnostics_.error(
            catalog_.place(row.source),
            quote(row.id) + " has another address in its rows from " +
                catalog_.place(first.source).text() + " (" + differs +
                " differs); give each place its own id, or each translation its lang");
    }
    return differs.empty();
}

} // namespace civic
