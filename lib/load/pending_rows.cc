#include "load/pending_rows.h"

#include "base/text.h"

#include <algorithm>
#include <utility>

namespace civic {
namespace {

bool hasWeakElement(const Address& address) {
    for (const Rendition& rendition : address.renditions) {
        for (const Element& element : rendition.elements) {
            if (!element.provenance.isFirm()) {
                return true;
            }
        }
    }
    return false;
}

/// Whether `id` has the form of one that we make for a table's row, as in rooms.csv:12. `list`
/// writes such ids out, and they must count as generated when that file is loaded.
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

void PendingRows::FileFacts::add(const Location& location) {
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

std::string PendingRows::takeAdvice(uint32_t file) {
    return std::exchange(files_[file].advice, {});
}

void PendingRows::beginFile() {
    files_.emplace_back();
    rows_before_file_ = rows_.size();
}

uint32_t PendingRows::keepSite(const Site& site) {
    if (site.empty()) {
        return 0;
    }
    // An export repeats a building's coordinates in each of its rows.
    if (!site.hasPositionOf(sites_.back()) || site.elin != sites_.back().elin) {
        sites_.push_back(site);
    }
    return static_cast<uint32_t>(sites_.size() - 1);
}

void PendingRows::add(const Location& location) {
    files_.back().add(location);

    PendingRow row;
    row.source = context_.files.inLast(location.line);
    // A location with no id has an error. It needs an id all the same, so that its rules lead to it
    // and its clients do not get a weaker rule's address.
    row.id =
        location.id.empty()
            ? context_.arena.keep(context_.where(row.source) + "#" + std::to_string(rows_.size()))
            : context_.arena.keep(location.id);
    const bool sibling = !rows_.empty() && rows_.back().parent == location.parent;
    row.parent = sibling ? rows_.back().parent : arena_.keep(location.parent);
    row.packed = arena_.keep(packer_.pack(location, keepSite(location.site)));
    row.provenance = location.provenance;
    row.country_provenance = location.country_provenance;
    row.has_what = location.has_what;
    row.has_country = location.has_country;
    row.generated_id = location.generated_id || location.id.empty() || looksGenerated(location.id);
    row.weak_id = !location.generated_id && !location.id_provenance.isFirm();
    row.broken = location.broken;
    row.has_rules = !location.rules.empty();
    row.has_weak_values = hasWeakElement(location.address) || !location.country_provenance.isFirm();
    rows_.push_back(row);
}

} // namespace civic
