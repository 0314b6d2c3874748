// What comes from a table's everyday columns may add to the rest, but never makes an error of it.
// Where the two disagree the rest wins, and what disagrees with itself is withheld.
#pragma once

#include "load/pending.h"

#include <map>
#include <string>
#include <vector>

namespace civic {

/// Leaves a row its export's own key as its id only where that joins what is meant to be joined.
/// Others get their file and line.
void settleEverydayIds(PendingRows& rows, Catalog& catalog, const Checkpoint& checkpoint);

/// Joins the everyday values of the rows that share an id.
class EverydayValues {
public:
    EverydayValues(std::string_view id, Diagnostics& diagnostics, const Checkpoint& checkpoint)
        : id_(id), diagnostics_(diagnostics), checkpoint_(checkpoint) {}

    /// Moves them out of a row's address. Their elements will be given `line`.
    void take(OwnAddress& row, bool everyday_country, Place place, uint32_t line);
    /// Adds those that hold for all the rows to what the rows' other columns gave.
    void addTo(OwnAddress& own, LanguageIndex& languages);

private:
    struct Taken {
        Rendition everyday;
        Place place;
        bool has_others;
    };

    void addElement(const Element& element, const Taken& from, Rendition& own);
    void warn(Place place, const std::string& label, std::string_view value, bool outranked);

    std::string_view id_;
    Diagnostics& diagnostics_;
    const Checkpoint& checkpoint_;
    std::vector<Taken> taken_;
    /// Positions in taken_, by language in lower case.
    std::map<std::string, std::vector<size_t>> by_language_;
    std::vector<std::pair<std::string, Place>> countries_;
};

/// Returns whether the normalized `address` had any.
bool dropEverydayElements(Address& address);

/// Removes each everyday rule that another location has by right or to the same effect, and marks
/// the other repeats as conflicts. The payloads must be there. Returns whether any was removed.
bool settleEverydayRules(Catalog& catalog, Diagnostics& diagnostics, const Checkpoint& checkpoint);

} // namespace civic
