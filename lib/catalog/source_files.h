// The files that a catalog was read from, so that a location or a rule can say where it stands in
// eight octets.
#pragma once

#include "base/diagnostics.h"

#include <cstdint>
#include <string>
#include <vector>

namespace civic {

struct Source {
    uint32_t file = 0; ///< In the SourceFiles.
    uint32_t line = 0;

    friend bool operator==(Source a, Source b) { return a.file == b.file && a.line == b.line; }
};

class SourceFiles {
public:
    /// A workbook is added once for each sheet that is read.
    void add(const std::string& path) {
        paths_.push_back(path);
        labels_.push_back(path);
    }
    /// Gives the last file another name in messages: for a sheet, "path[sheet]".
    void labelLast(const std::string& label) { labels_.back() = label; }

    const std::vector<std::string>& paths() const { return paths_; }
    Source inLast(uint32_t line) const { return {static_cast<uint32_t>(paths_.size() - 1), line}; }
    Place place(Source source) const { return {labels_[source.file], source.line}; }

private:
    std::vector<std::string> paths_;
    std::vector<std::string> labels_;
};

} // namespace civic
