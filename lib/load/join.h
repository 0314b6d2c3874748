// Makes one location of the rows that share an id, from whatever files they are in.
//
//     id,lang,country,A3,subnet
//     hq,fr,BE,Bruxelles,192.0.2.0/24
//     hq,nl,,Brussel,198.51.100.0/24
//
// is one location with two languages and two rules. Each row may add to the others, and none may
// contradict them.
#pragma once

#include "catalog/locations.h"
#include "load/own_values.h"
#include "load/pending_rows.h"

#include <set>
#include <vector>

namespace civic {

class JoinedRows {
public:
    JoinedRows(PendingRows pending, LoadContext& context)
        : pending_(std::move(pending)), rows_(pending_.all()), context_(context) {}
    JoinedRows(const JoinedRows&) = delete;
    JoinedRows& operator=(const JoinedRows&) = delete;
    ~JoinedRows() = default;

    /// Adds a location for each id, and returns each row's. Call it first, and once. The functions
    /// below take positions in `locations`.
    std::vector<uint32_t> joinInto(LocationTable& locations);

    /// The location's first row. Its `parent`, `broken` and `has_weak_values` speak for all the
    /// rows.
    const PendingRow& head(uint32_t location) const { return rows_[heads_[location]]; }
    /// The locations whose first row is above its file's main header.
    const std::vector<uint32_t>& aboveHeaders() const { return above_headers_; }

    /// Puts the address of the location's rows into `own`. False, after an error, if they disagree.
    bool gather(uint32_t location, OwnAddress& own);
    bool hasSites() const { return pending_.sites().size() > 1; }
    /// If the rows disagree on the coordinates or on the ELIN, that part is left out, with a
    /// warning.
    OwnSite gatherSite(uint32_t location);
    /// What would give the rows of the location's table a country. Each file's is given once.
    std::string takeAdvice(uint32_t location) {
        return pending_.takeAdvice(head(location).source.file);
    }

private:
    void joinRow(PendingRow& first, const PendingRow& row);
    void warnOfRowNumbers(const PendingRow& first, const PendingRow& row);
    bool mergeRow(const PendingRow& first, const PendingRow& row, OwnAddress& next, OwnAddress& own,
                  LanguageIndex& languages);

    PendingRows pending_;
    RowList& rows_;
    LoadContext& context_;
    std::vector<uint32_t> heads_;
    std::vector<uint32_t> above_headers_;
    std::set<std::pair<uint32_t, uint32_t>> files_warned_of_;
};

} // namespace civic
