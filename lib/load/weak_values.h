// Joins the weak values (see Provenance) of the rows that share an id. One is sent only if no firm
// value says otherwise, and it is true of all the rows.
//
//     id,country,Stadt,Raum
//     hq,DE,Kiel,101
//     hq,DE,Kiel,102
//
// Here hq is in Kiel and has no room, with a warning. Under the firm header ROOM, it would be an
// error.
#pragma once

#include "address/language_index.h"
#include "load/context.h"
#include "load/own_values.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace civic {

class WeakValues {
public:
    WeakValues(std::string_view id, LoadContext& context) : id_(id), context_(context) {}

    /// Moves the weak values out of a row's address. Their elements will be given `line`.
    void take(OwnAddress& row, Provenance country, Source source, uint32_t line);
    /// Adds those that hold for all the rows to the firm values in `own`.
    void addTo(OwnAddress& own, LanguageIndex& languages);

private:
    /// One language of one row.
    struct Taken {
        Rendition weak;
        Source source;
        bool has_firm_elements;
    };
    struct Country {
        std::string code;
        Source source;
        Provenance provenance;
    };

    void addCountry(OwnAddress& own);
    void addElement(const Element& element, const Taken& from, Rendition& own);
    void reportLoss(Source source, Provenance provenance, const std::string& label,
                    std::string_view value, bool outranked);

    std::string_view id_;
    LoadContext& context_;
    std::vector<Taken> taken_;
    /// Positions in taken_, by language in lower case.
    std::map<std::string, std::vector<size_t>> by_language_;
    std::vector<Country> countries_;
};

/// Takes the weak elements out of a normalized address. If it had any, gives the provenance of one.
std::optional<Provenance> dropWeakElements(Address& address);

} // namespace civic
