#include "load/weak_values.h"

#include "base/text.h"

#include <algorithm>
#include <array>
#include <utility>

namespace civic {
namespace {

bool isIndoors(const ElementName& name) {
    constexpr std::array<CaType, 6> TYPES{CaType::BLD,  CaType::FLR,  CaType::UNIT,
                                          CaType::ROOM, CaType::SEAT, CaType::LOC};
    return std::find(TYPES.begin(), TYPES.end(), name.type) != TYPES.end();
}

} // namespace

void WeakValues::take(OwnAddress& row, Provenance country, Source source, uint32_t line) {
    if (!country.isFirm() && row.has_country) {
        countries_.push_back({std::exchange(row.address.country, {}), source, country});
        row.has_country = false;
    }
    for (Rendition& rendition : row.address.renditions) {
        auto& elements = rendition.elements;
        if (elements.empty()) {
            continue;
        }
        const auto first_weak =
            std::stable_partition(elements.begin(), elements.end(),
                                  [](const Element& each) { return each.provenance.isFirm(); });
        by_language_[toLower(rendition.language)].push_back(taken_.size());
        taken_.push_back({{rendition.language, {first_weak, elements.end()}},
                          source,
                          first_weak != elements.begin()});
        elements.erase(first_weak, elements.end());
        for (Element& element : taken_.back().weak.elements) {
            element.line = line;
        }
    }
}

void WeakValues::reportLoss(Source source, Provenance provenance, const std::string& label,
                            std::string_view value, bool outranked) {
    context_.report(costOf(Fault::TwoValues, provenance), source, [&] {
        return "the rows of " + quote(id_) + " disagree on " + printable(label) + ", so " +
               (outranked ? quote(value) + " is not sent"
                          : "neither " + quote(value) + " nor another is sent") +
               "; give each place its own id";
    });
}

void WeakValues::addCountry(OwnAddress& own) {
    const std::string code = own.has_country ? own.address.country : countries_[0].code;
    const auto other = std::find_if(countries_.begin(), countries_.end(),
                                    [&](const Country& each) { return each.code != code; });
    if (other != countries_.end()) {
        reportLoss(other->source, other->provenance, "country", other->code, own.has_country);
    } else {
        own.address.country = code;
        own.has_country = true;
    }
}

void WeakValues::addTo(OwnAddress& own, LanguageIndex& languages) {
    if (!countries_.empty()) {
        addCountry(own);
    }
    for (const Taken& row : taken_) {
        for (const Element& element : row.weak.elements) {
            context_.checkpoint.pass();
            addElement(element, row, languages.in(own.address, row.weak.language));
        }
    }
    // If the rows disagree on the street, the house number must go too. It would be taken for a
    // house on the parent's street.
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

void WeakValues::addElement(const Element& element, const Taken& from, Rendition& own) {
    if (const Element* const known = own.find(element.name)) {
        if (outranks(known->provenance, element.provenance) &&
            !equalNoCase(known->value, element.value)) {
            reportLoss(from.source, element.provenance, element.name.label(), element.value, true);
        }
        return;
    }
    // A row denies the element if it has another value. If it has none, it denies a room or a
    // floor, since its own clients are not there. It denies a street only if it has firm elements:
    // a row with nothing but a weak building merely adds that to an address from another row.
    const auto denies = [&](size_t position) {
        context_.checkpoint.pass();
        const Taken& row = taken_[position];
        const Element* const other = row.weak.find(element.name);
        return other != nullptr ? !equalNoCase(other->value, element.value)
                                : row.has_firm_elements || isIndoors(element.name);
    };
    own.elements.push_back(element);
    const std::vector<size_t>& rows = by_language_.at(toLower(from.weak.language));
    if (const auto other = std::find_if(rows.begin(), rows.end(), denies); other != rows.end()) {
        reportLoss(taken_[*other].source, element.provenance, element.name.label(), element.value,
                   false);
        // The rows disagree, so the parent's value must not be inherited in its place.
        own.elements.back().value.clear();
    }
}

std::optional<Provenance> dropWeakElements(Address& address) {
    std::optional<Provenance> dropped;
    for (Rendition& rendition : address.renditions) {
        for (Element& element : rendition.elements) {
            if (!element.provenance.isFirm()) {
                dropped = element.provenance;
                element.value.clear();
            }
        }
    }
    normalize(address);
    return dropped;
}

} // namespace civic
