#include "load/weak_ids.h"

#include <algorithm>

namespace civic {
namespace {

/// What the rows show of one weak id.
struct WeakId {
    KeptText id;
    size_t rows = 0;
    bool sought = false; ///< By a row that has no address unless it joins another.
    bool named = false;  ///< As a row's parent, or as the firm id of a row that has no address.
    bool taken = false;  ///< It is also the firm id of a location that is whole by itself.
};

/// Whether the row has an address without any other row of its id.
bool standsAlone(const PendingRow& row) {
    return row.has_country || !row.parent.empty() || !row.isInTable();
}

bool keepsItsId(const PendingRow& row, const WeakId& id) {
    const bool above_header = row.provenance.isAboveHeader();
    if (id.sought || (above_header && !standsAlone(row))) {
        return true;
    }
    const bool names_one_place = id.rows == 1 && (!row.has_rules || above_header);
    return !id.taken && (id.named || names_one_place);
}

} // namespace

void settleWeakIds(RowList& rows, LoadContext& context) {
    const auto count = static_cast<size_t>(
        std::count_if(rows.begin(), rows.end(), [](const PendingRow& row) { return row.weak_id; }));
    if (count == 0) {
        return;
    }
    std::vector<WeakId> ids;
    KeyIndex index(count);
    const auto id_at = [&](uint32_t i) { return ids[i].id; };
    for (const PendingRow& row : rows) {
        context.checkpoint.pass();
        if (row.weak_id) {
            const uint32_t position =
                index.insert(row.id, static_cast<uint32_t>(ids.size()), id_at);
            WeakId& id = position < ids.size() ? ids[position] : ids.emplace_back(WeakId{row.id});
            ++id.rows;
            id.sought |= !standsAlone(row) && !row.provenance.isAboveHeader();
        }
    }
    for (const PendingRow& row : rows) {
        context.checkpoint.pass();
        if (const uint32_t parent = index.find(row.parent, id_at); parent != NONE) {
            ids[parent].named = true;
        }
        if (const uint32_t same = index.find(row.id, id_at); same != NONE && !row.weak_id) {
            (standsAlone(row) ? ids[same].taken : ids[same].named) = true;
        }
    }
    for (PendingRow& row : rows) {
        context.checkpoint.pass();
        if (row.weak_id && !keepsItsId(row, ids[index.find(row.id, id_at)])) {
            row.id = context.arena.keep(context.where(row.source));
            row.generated_id = true;
        }
    }
}

} // namespace civic
