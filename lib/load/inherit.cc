#include "load/inherit.h"

#include "address/language_index.h"
#include "base/text.h"
#include "model/severity.h"

#include <algorithm>

namespace civic {
namespace {

Rendition& targetOf(Address& address, const Rendition& own, LanguageIndex& languages) {
    return own.language.empty() && !address.renditions.empty()
               ? address.renditions.front()
               : languages.in(address, own.language);
}

/// Takes out all that `element` overrides or removes. Only the first `inherited` renditions hold
/// anything yet.
void makeWayFor(const Element& element, Address& address, size_t inherited, Rendition& target) {
    const bool local_language = &target == &address.renditions.front();
    // A new translation overrides nothing, and removing a translation leaves the original.
    const bool overrides = !element.value.empty() && target.find(element.name) != nullptr;
    if (local_language || overrides ||
        (element.name.type == CaType::PLC && !element.value.empty())) {
        for (size_t i = 0; i < inherited; ++i) {
            address.renditions[i].remove(element.name);
        }
    } else {
        target.remove(element.name);
    }
}

/// A child can give one element twice: with no language, and in its parent's first language. False
/// if the two disagree and that is an error.
bool addOwn(const Element& element, Rendition& target, Place place, Diagnostics& diagnostics) {
    const Element* const other = target.add(element);
    if (other == nullptr) {
        return true;
    }
    const Provenance first = other->provenance;
    const Cost cost =
        milder(costOf(Fault::TwoValues, first), costOf(Fault::TwoValues, element.provenance));
    report(diagnostics, cost, place, [&] {
        return printable(element.name.label()) + " is both " + quote(other->value) + " and " +
               quote(element.value) + " in the parent's first language; keep one";
    });
    if (cost.loss != Loss::Value) {
        return false;
    }
    if (!outranks(first, element.provenance)) {
        target.remove(element.name);
    }
    if (outranks(element.provenance, first)) {
        target.add(element);
    }
    return true;
}

} // namespace

bool inherit(Address& address, const OwnAddress& child, Place place, Diagnostics& diagnostics) {
    if (child.has_what) {
        address.what = child.address.what;
    }
    if (child.has_country) {
        address.country = child.address.country;
    }
    LanguageIndex languages;
    const size_t inherited = address.renditions.size();
    // All removals come first, so that they touch only what was inherited.
    for (const Rendition& own : child.address.renditions) {
        Rendition& target = targetOf(address, own, languages);
        for (const Element& element : own.elements) {
            makeWayFor(element, address, inherited, target);
        }
    }
    bool sound = true;
    for (const Rendition& own : child.address.renditions) {
        Rendition& target = targetOf(address, own, languages);
        const Rendition& first = address.renditions.front();
        for (const Element& element : own.elements) {
            const Place here{place.file, element.line};
            const Element* const untagged =
                first.language.empty() ? first.find(element.name) : nullptr;
            if (&target != &first && untagged != nullptr && untagged->line == 0 &&
                !element.value.empty()) {
                diagnostics.warn(Warning::LanguageMismatch, here, [&] {
                    return printable(element.name.label()) + " " + quote(element.value) +
                           " is sent as a translation of the parent's " + quote(untagged->value) +
                           ", which has no language; to override it, use the same language in both";
                });
            }
            sound &= element.value.empty() || addOwn(element, target, here, diagnostics);
        }
    }
    return sound;
}

bool givesOnlyValues(const OwnAddress& child) {
    const std::vector<Rendition>& renditions = child.address.renditions;
    if (child.has_what || child.has_country || renditions.size() != 1 ||
        !renditions[0].language.empty()) {
        return false;
    }
    TypeSet types;
    for (const Element& element : renditions[0].elements) {
        if (element.value.empty() || types.has(element.name.type)) {
            return false;
        }
        types.add(element.name.type);
    }
    return !types.has(CaType::Extension);
}

void replaceValues(Address& siblings, const OwnAddress& child) {
    for (const Element& own : child.address.renditions.front().elements) {
        for (Element& element : siblings.renditions.front().elements) {
            if (element.name.type == own.name.type) {
                element.value = own.value;
                element.line = own.line;
                element.provenance = own.provenance;
                break;
            }
        }
    }
}

} // namespace civic
