// Takes each location's rules into the catalog. One that names a switch is finished only when all
// files are read, because any of them may give that switch's ids and style.
#pragma once

#include "load/switch_merge.h"

#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

namespace civic {

class PendingRules {
public:
    PendingRules(Catalog& catalog, Diagnostics& diagnostics, const Checkpoint& checkpoint)
        : catalog_(catalog), diagnostics_(diagnostics), checkpoint_(checkpoint) {}

    void beginFile();
    /// The rules lead to `position`, and belong to the catalog's last file.
    void add(const Location& location, uint32_t position);
    /// Forgets all since beginFile().
    void discardFile();

    /// Replaces each rule that stands for ranges with one for each port. Call it before link().
    void expandRanges();
    /// Gives each rule its final key, and removes those that cannot have one.
    void link();

private:
    uint32_t mentionOf(const PlacedSwitch& placed);
    uint32_t portNamed(std::string_view name);
    bool linkPort(CatalogRule& rule, const Mention& mention);
    bool linkIds(CatalogRule& rule, const Mention& mention);
    void noteSeries(const CatalogRule& rule, const StyledPort& port);

    Catalog& catalog_;
    Diagnostics& diagnostics_;
    const Checkpoint& checkpoint_;
    std::vector<Mention> mentions_;
    std::unordered_map<std::string, uint32_t> mentions_in_file_;
    uint32_t last_mention_ = NONE;
    /// Of the catalog's port_names. A map with a node for each would be slow to grow and to free.
    KeyIndex port_index_;
    size_t room_for_ports_ = 0;
    Arena ranges_; ///< The text of each list that is not expanded yet.
    bool has_ranges_ = false;
    size_t rules_before_file_ = 0;
    size_t mentions_before_file_ = 0;

    /// The first port with a type in one module of a switch in the style cisco.
    struct Module {
        std::string series;
        CatalogRule first;
        bool mixed = false;
    };
    std::map<std::pair<uint32_t, std::string>, Module> modules_;
    std::set<uint32_t> reported_undeclared_;
    Source last_refused_;
};

} // namespace civic
