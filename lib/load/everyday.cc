#include "load/everyday.h"

#include "base/text.h"
#include "formats/table/street_line.h"

namespace civic {
namespace {

bool standsAlone(const Pending& row) {
    return row.has_country || !row.parent.empty() || !row.table_row;
}

bool isIndoors(const ElementName& name) {
    constexpr std::array<CaType, 6> TYPES{CaType::BLD,  CaType::FLR,  CaType::UNIT,
                                          CaType::ROOM, CaType::SEAT, CaType::LOC};
    return std::find(TYPES.begin(), TYPES.end(), name.type) != TYPES.end();
}

} // namespace

void settleEverydayIds(PendingRows& rows, Catalog& catalog, const Checkpoint& checkpoint) {
    struct Key {
        KeptText id;
        size_t rows = 0;
        bool sought = false; ///< A row that is nothing without an address has it as its key.
        bool named = false;  ///< It is the parent or the id of a row that needs it.
        bool taken = false;  ///< It is the id of a location that is whole without these rows.
    };
    const auto count = static_cast<size_t>(
        std::count_if(rows.begin(), rows.end(), [](const Pending& row) { return row.weak_id; }));
    if (count == 0) {
        return;
    }
    std::vector<Key> keys;
    KeyIndex index(count);
    const auto id_at = [&](uint32_t i) { return keys[i].id; };
    for (const Pending& row : rows) {
        checkpoint.pass();
        if (row.weak_id) {
            const uint32_t position =
                index.insert(row.id, static_cast<uint32_t>(keys.size()), id_at);
            Key& key = position < keys.size() ? keys[position] : keys.emplace_back(Key{row.id});
            ++key.rows;
            key.sought |= !standsAlone(row) && !row.provenance.isAboveHeader();
        }
    }
    for (const Pending& row : rows) {
        checkpoint.pass();
        if (const uint32_t parent = index.find(row.parent, id_at); parent != NONE) {
            keys[parent].named = true;
        }
        if (const uint32_t key = index.find(row.id, id_at); key != NONE && !row.weak_id) {
            (standsAlone(row) ? keys[key].taken : keys[key].named) = true;
        }
    }
    for (Pending& row : rows) {
        checkpoint.pass();
        if (!row.weak_id) {
            continue;
        }
        const Key& key = keys[index.find(row.id, id_at)];
        const bool wanted =
            key.named || (key.rows == 1 && (!row.has_rules || row.provenance.isAboveHeader()));
        const bool joins = row.provenance.isAboveHeader() && !standsAlone(row);
        if (!key.sought && !joins && (key.taken || !wanted)) {
            row.id = catalog.arena.keep(catalog.place(row.source).text());
            row.generated_id = true;
        }
    }
}

void EverydayValues::take(OwnAddress& row, bool everyday_country, Place place, uint32_t line) {
    if (everyday_country && row.has_country) {
        countries_.emplace_back(std::move(row.address.country), place);
        row.address.country.clear();
        row.has_country = false;
    }
    for (Rendition& rendition : row.address.renditions) {
        auto& elements = rendition.elements;
        if (elements.empty()) {
            continue;
        }
        const auto first =
            std::stable_partition(elements.begin(), elements.end(),
                                  [](const auto& each) { return each.provenance.isFirm(); });
        by_language_[toLower(rendition.language)].push_back(taken_.size());
        taken_.push_back(
            {{rendition.language, {first, elements.end()}}, place, first != elements.begin()});
        elements.erase(first, elements.end());
        for (Element& element : taken_.back().everyday.elements) {
            element.line = line;
        }
    }
}

void EverydayValues::warn(Place place, const std::string& label, std::string_view value,
                          bool outranked) {
    diagnostics_.warn(Warning::DoubtfulCell, place, [&] {
        return "the rows of " + quote(id_) + " disagree on " + printable(label) + ", so " +
               (outranked ? quote(value) + " is not sent"
                          : "neither " + quote(value) + " nor another is sent") +
               "; give each place its own id";
    });
}

void EverydayValues::addTo(OwnAddress& own, LanguageIndex& languages) {
    if (!countries_.empty()) {
        const std::string country = own.has_country ? own.address.country : countries_[0].first;
        const auto other = std::find_if(countries_.begin(), countries_.end(),
                                        [&](const auto& each) { return each.first != country; });
        if (other != countries_.end()) {
            warn(other->second, "country", other->first, own.has_country);
        } else {
            own.address.country = country;
            own.has_country = true;
        }
    }
    for (const Taken& row : taken_) {
        for (const Element& element : row.everyday.elements) {
            checkpoint_.pass();
            addElement(element, row, languages.in(own.address, row.everyday.language));
        }
    }
    // A house number that has lost its street would be read as one on the parent's.
    for (Rendition& rendition : own.address.renditions) {
        const Element* const street = rendition.find(ElementName::base(CaType::RD));
        for (Element& element : rendition.elements) {
            if (street != nullptr && street->value.empty() && !element.provenance.isFirm() &&
                element.name.type == CaType::HNO) {
                element.value.clear();
            }
        }
    }
}

void EverydayValues::addElement(const Element& element, const Taken& from, Rendition& own) {
    if (const Element* const known = own.find(element.name)) {
        if (known->provenance.isFirm() && !equalNoCase(known->value, element.value)) {
            warn(from.place, element.name.label(), element.value, true);
        }
        return;
    }
    // A row that only adds a building to an address from elsewhere does not deny its street.
    const auto denies = [&](size_t position) {
        checkpoint_.pass();
        const Taken& row = taken_[position];
        const Element* const other = row.everyday.find(element.name);
        return other != nullptr ? !equalNoCase(other->value, element.value)
                                : row.has_others || isIndoors(element.name);
    };
    own.elements.push_back(element);
    const std::vector<size_t>& rows = by_language_.at(toLower(from.everyday.language));
    if (const auto other = std::find_if(rows.begin(), rows.end(), denies); other != rows.end()) {
        warn(taken_[*other].place, element.name.label(), element.value, false);
        own.elements.back().value.clear(); // Nor is the parent's true of them all.
    }
}

bool dropEverydayElements(Address& address) {
    bool any = false;
    for (Rendition& rendition : address.renditions) {
        for (Element& element : rendition.elements) {
            any |= !element.provenance.isFirm();
            element.value.resize(!element.provenance.isFirm() ? 0 : element.value.size());
        }
    }
    normalize(address);
    return any;
}

bool settleEverydayRules(Catalog& catalog, Diagnostics& diagnostics, const Checkpoint& checkpoint) {
    auto& rules = catalog.rules;
    if (std::none_of(rules.begin(), rules.end(), [](const auto& rule) { return rule.everyday; })) {
        return false;
    }
    KeyIndex index(rules.size());
    std::vector<uint32_t> holders(rules.size());
    for (const bool everyday : {false, true}) {
        for (uint32_t i = 0; i < rules.size(); ++i) {
            checkpoint.pass();
            if (rules[i].everyday == everyday) {
                holders[i] =
                    index.insert(rules[i].key, i, [&](uint32_t k) { return rules[k].key; });
            }
        }
    }
    std::vector<bool> withheld(rules.size());
    for (uint32_t i = 0; i < rules.size(); ++i) {
        checkpoint.pass();
        CatalogRule& holder = rules[holders[i]];
        if (!rules[i].everyday || holders[i] == i) {
            continue;
        }
        const Entry& own = catalog.locations[rules[i].location];
        const Entry& other = catalog.locations[holder.location];
        withheld[i] = !holder.everyday || catalog.sendAlike(own, other);
        if (catalog.sendAlike(own, other)) {
            continue;
        }
        if (holder.everyday) {
            holder.conflict = true;
            rules[i].conflict = true;
        }
        diagnostics.warn(Warning::DoubtfulRule, catalog.place(rules[i].source), [&] {
            return "the rule " + catalog.spelt(holder).text() + " is in " + quote(own.id) +
                   " and also in " + quote(other.id) + " at " +
                   catalog.place(holder.source).text() +
                   (holder.everyday ? ", so its clients get no address" : ", which wins") +
                   "; keep one";
        });
    }
    size_t kept = 0;
    for (size_t i = 0; i < rules.size(); ++i) {
        checkpoint.pass();
        if (!withheld[i]) {
            rules[kept++] = rules[i];
        }
    }
    rules.resize(kept);
    return kept != withheld.size();
}

} // namespace civic
