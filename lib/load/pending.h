// What the files said, packed small, between reading them and resolving parents.
#pragma once

#include "catalog/catalog.h"
#include "load/packed.h"
#include "load/pending_rules.h"
#include "model/location.h"

#include <boost/container/deque.hpp>

#include <deque>
#include <optional>
#include <set>
#include <vector>

namespace civic {

/// One <location> or one CSV row.
struct Pending {
    KeptText id;
    KeptText parent;
    KeptText packed; ///< See Packer.
    Source source;
    uint32_t next_row = NONE; ///< The next CSV row with the same id.
    bool has_what = false;
    bool has_country = false;
    bool generated_id = false;
    bool table_row = false;
    bool broken = false;
    bool has_rules = false;
    bool has_everyday = false; ///< Some of the address is from everyday columns.
    bool weak_id = false;
    Provenance provenance;
    Provenance country_provenance;
};

/// In blocks so large that the allocator gives them back to the system after the load.
using PendingRows =
    boost::container::deque<Pending, void,
                            boost::container::deque_options_t<boost::container::block_size<8192>>>;

/// All that one location says for itself.
struct OwnAddress {
    Address address;
    bool has_what = false;
    bool has_country = false;
};

/// The site that one location gives for itself.
struct OwnSite {
    Site site;
    Source position_source;
};

class PendingLocations {
public:
    PendingLocations(Catalog& catalog, Diagnostics& diagnostics, const Checkpoint& checkpoint)
        : catalog_(catalog), diagnostics_(diagnostics), checkpoint_(checkpoint),
          rules_(catalog, diagnostics, checkpoint) {}

    /// Locations that are added next belong to this file.
    void beginFile(const std::string& path);
    /// Gives it another name in messages.
    void labelFile(const std::string& label) { catalog_.labels.back() = label; }
    void add(const Location& location);
    /// Forgets all since beginFile().
    void discardFile();

    /// Call it when all files are read, and before link().
    void expandRanges() { rules_.expandRanges(); }
    /// Fills the catalog's locations, one for each id, and points its rules at them.
    void link();

    // After link(), by position in the catalog.
    const Pending& head(uint32_t location) const { return pending_[heads_[location]]; }
    /// Joins the location's rows into `own`. False, after an error, if they disagree.
    bool gather(uint32_t location, OwnAddress& own);
    bool hasSites() const { return sites_.size() > 1; }
    /// A part on which the location's rows disagree is left out, with a warning.
    OwnSite gatherSite(uint32_t location);
    /// What would give the rows of the location's table a country. Each file's is given once.
    std::string takeAdvice(uint32_t location);

private:
    struct FileFacts {
        std::string advice;
        bool only_numbers = true; ///< Each row has a number under "ID", and not the one above.
        uint32_t rows = 0;
        uint32_t last_number = 0;
        uint32_t highest_number = 0;

        void add(const Location& location);
        bool countsRows() const { return only_numbers && highest_number / 2 <= rows; }
    };

    void joinRow(Pending& first, uint32_t row);
    void checkJoin(const Pending& first, const Pending& row);
    bool mergeRow(const Pending& first, const Pending& row, OwnAddress& next, OwnAddress& own,
                  LanguageIndex& languages);

    Catalog& catalog_;
    Diagnostics& diagnostics_;
    const Checkpoint& checkpoint_;
    PendingRules rules_;
    Arena arena_;
    PendingRows pending_;
    std::deque<Site> sites_{1};
    std::vector<uint32_t> heads_;
    std::vector<FileFacts> file_facts_;
    std::set<std::pair<uint32_t, uint32_t>> joined_files_;
    size_t pending_before_file_ = 0;
    Packer packer_;
};

} // namespace civic
