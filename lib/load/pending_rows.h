// What each row or <location> said of its place, packed small until all files are read.
#pragma once

#include "catalog/key_index.h"
#include "load/context.h"
#include "load/packed.h"
#include "model/location.h"

#include <boost/container/deque.hpp>

#include <deque>
#include <string>
#include <vector>

namespace civic {

/// A table's row, or a <location>. The members that Location has too mean the same.
struct PendingRow {
    KeptText id;
    KeptText parent;
    KeptText packed; ///< The address and the site: see Packer.
    Source source;
    uint32_t next_row = NONE; ///< With the same id. JoinedRows sets it.
    Provenance provenance;
    Provenance country_provenance;
    bool has_what = false;
    bool has_country = false;
    bool generated_id = false;
    bool weak_id = false;
    bool broken = false;
    bool has_rules = false;
    bool has_weak_values = false; ///< In its address.

    /// Only such rows may share an id.
    bool isInTable() const { return provenance.format() != FileFormat::Xml; }
};

/// In blocks so large that the allocator gives them back to the system after the load.
using RowList =
    boost::container::deque<PendingRow, void,
                            boost::container::deque_options_t<boost::container::block_size<8192>>>;

class PendingRows {
public:
    explicit PendingRows(LoadContext& context) : context_(context) {}

    void beginFile();
    /// It belongs to the context's last file.
    void add(const Location& location);
    /// Forgets all since beginFile().
    void discardFile() { rows_.resize(rows_before_file_); }

    RowList& all() { return rows_; }
    const RowList& all() const { return rows_; }
    /// Those that PackedSite refers to. The first is empty.
    const std::deque<Site>& sites() const { return sites_; }

    /// Whether the file's ids look like row numbers, as under "ID" with 1, 2, 3 and so on.
    bool countsItsRows(uint32_t file) const { return files_[file].countsRows(); }
    /// What would give that file's rows a country. It is given only the first time.
    std::string takeAdvice(uint32_t file);

private:
    struct FileFacts {
        std::string advice;
        bool only_numbers = true; ///< Each row has a number under "ID", and none repeats the last.
        uint32_t rows = 0;
        uint32_t last_number = 0;
        uint32_t highest_number = 0;

        void add(const Location& location);
        bool countsRows() const { return only_numbers && highest_number / 2 <= rows; }
    };

    uint32_t keepSite(const Site& site);

    LoadContext& context_;
    Arena arena_; ///< For the text that the catalog will not need.
    RowList rows_;
    std::deque<Site> sites_{1};
    std::vector<FileFacts> files_;
    size_t rows_before_file_ = 0;
    Packer packer_;
};

} // namespace civic
