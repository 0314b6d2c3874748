#include "load/join.h"

#include "base/text.h"
#include "load/weak_ids.h"
#include "load/weak_values.h"

#include <algorithm>
#include <utility>

namespace civic {
namespace {

/// For a checkpoint: the work on a row grows with the number of its elements.
size_t stepsFor(const PendingRow& row) {
    return 1 + row.packed.view().size() / 32;
}

void unpack(const PendingRow& row, OwnAddress& own) {
    own.has_what = row.has_what;
    own.has_country = row.has_country;
    unpackAddress(row.packed, row.source.line, row.provenance, own.address);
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

} // namespace

std::vector<uint32_t> JoinedRows::joinInto(LocationTable& locations) {
    constexpr size_t LOOK_AHEAD = 8;
    settleWeakIds(rows_, context_);
    std::vector<uint32_t> location_of(rows_.size());
    std::vector<uint32_t> last_rows;
    last_rows.reserve(rows_.size());
    heads_.reserve(rows_.size());

    for (uint32_t i = 0; i < rows_.size(); ++i) {
        context_.checkpoint.pass();
        locations.prefetch(rows_[std::min(i + LOOK_AHEAD, rows_.size() - 1)].id);
        const PendingRow& row = rows_[i];
        Entry entry{row.id, {}, row.source};
        entry.generated_id = row.generated_id;
        const uint32_t location = location_of[i] = locations.add(entry);
        if (location < heads_.size()) {
            joinRow(rows_[heads_[location]], row);
            rows_[std::exchange(last_rows[location], i)].next_row = i;
            continue;
        }
        heads_.push_back(i);
        last_rows.push_back(i);
        if (row.provenance.isAboveHeader()) {
            above_headers_.push_back(location);
        }
    }
    return location_of;
}

void JoinedRows::joinRow(PendingRow& first, const PendingRow& row) {
    first.broken |= row.broken;
    first.has_weak_values |= row.has_weak_values;
    warnOfRowNumbers(first, row);
    const auto refuse = [&](const std::string& message) {
        first.broken = true;
        context_.report(costOf(Fault::SharedId, row.provenance), row.source,
                        [&] { return message; });
    };
    if (!first.isInTable() || !row.isInTable()) {
        refuse("the id " + quote(row.id) + " is already used at " + context_.where(first.source) +
               "; rename one of them");
    } else if (first.parent.empty()) {
        first.parent = row.parent;
    } else if (!row.parent.empty() && row.parent != first.parent) {
        refuse(quote(row.id) + " has the parent " + quote(row.parent) + " here and " +
               quote(first.parent) + " in its rows from " + context_.where(first.source) +
               "; keep one");
    }
}

void JoinedRows::warnOfRowNumbers(const PendingRow& first, const PendingRow& row) {
    const auto files = std::pair(first.source.file, row.source.file);
    if (files.first != files.second && pending_.countsItsRows(files.first) &&
        pending_.countsItsRows(files.second) && files_warned_of_.insert(files).second) {
        context_.warn(Warning::RowNumberId, row.source, [&] {
            return "the ID " + quote(row.id) + " joins this row to " +
                   context_.where(first.source) +
                   ", but the IDs of both tables look like row numbers; if they are, have a "
                   "<table> ignore them, or else head them location-id";
        });
    }
}

OwnSite JoinedRows::gatherSite(uint32_t location) {
    OwnSite own;
    bool position_disputed = false;
    bool elin_disputed = false;
    for (uint32_t i = heads_[location]; i != NONE; i = rows_[i].next_row) {
        context_.checkpoint.pass();
        const PendingRow& row = rows_[i];
        const PackedSite packed = unpackSite(row.packed, row.source.line);
        const Site& site = pending_.sites()[packed.site];
        const auto dispute = [&](Warning warning, const char* part, bool& disputed) {
            if (!std::exchange(disputed, true)) {
                context_.warn(warning, row.source, [&] {
                    return "the rows of " + quote(row.id) + " from " +
                           context_.where(head(location).source) + " disagree on " + part +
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

bool JoinedRows::gather(uint32_t location, OwnAddress& own) {
    const PendingRow& first = head(location);
    context_.checkpoint.pass(stepsFor(first));
    unpack(first, own);
    if (first.next_row == NONE || !first.isInTable()) {
        return true;
    }
    WeakValues weak(first.id, context_);
    const auto set_aside = [&](const PendingRow& row, OwnAddress& address) {
        if (first.has_weak_values) {
            weak.take(address, row.country_provenance, row.source,
                      (row.source.file == first.source.file ? row : first).source.line);
        }
    };
    set_aside(first, own);
    bool sound = true;
    OwnAddress next;
    LanguageIndex languages;
    for (uint32_t i = first.next_row; i != NONE; i = rows_[i].next_row) {
        context_.checkpoint.pass(stepsFor(rows_[i]));
        if (rows_[i].isInTable()) {
            unpack(rows_[i], next);
            set_aside(rows_[i], next);
            sound &= mergeRow(first, rows_[i], next, own, languages);
        }
    }
    weak.addTo(own, languages);
    return sound;
}

bool JoinedRows::mergeRow(const PendingRow& first, const PendingRow& row, OwnAddress& next,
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
            // An element keeps its line but not its file, which is taken to be the first row's.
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
        // The weak values have been set aside, so whatever differs here is firm.
        const Cost cost = costOf(differs == "what" ? Fault::SharedId : Fault::TwoValues,
                                 Provenance(row.provenance.format()));
        context_.report(cost, row.source, [&] {
            return quote(row.id) + " has another address in its rows from " +
                   context_.where(first.source) + " (" + differs +
                   " differs); give each place its own id, or each translation its lang";
        });
    }
    return differs.empty();
}

} // namespace civic
