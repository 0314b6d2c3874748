// The rules as the files gave them, until all files are read. One that names a switch has no key
// yet, because any file may give that switch's ids and style.
#pragma once

#include "load/switch_merge.h"

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

namespace civic {

struct PendingRule {
    /// Empty for a named port. If the row gives only its switch's name, linking will add the ids.
    KeptText key;
    Source source;
    uint32_t row = 0;          ///< In the PendingRows.
    uint32_t mention = NONE;   ///< What its row said of its switch, if that is more than the ids.
    uint32_t port_name = NONE; ///< In the port names, for a named port.
    Provenance provenance;
};

class PendingRules {
public:
    struct Contents {
        std::deque<PendingRule> rules;
        std::vector<Mention> mentions;
        std::vector<std::string_view> port_names; ///< Each once.
    };

    explicit PendingRules(LoadContext& context) : context_(context) {}

    void beginFile();
    /// The location belongs to the context's last file, and will be that `row`.
    void add(const Location& location, uint32_t row);
    /// Forgets all since beginFile().
    void discardFile();

    /// Replaces the rule for each list like Gi1/0/1-24 with a rule for each of its ports. This
    /// waits until all files are read, so that a file with too many is refused cheaply.
    void expandRanges();
    Contents take() && { return std::move(contents_); }

private:
    struct Ranges {
        size_t rule; ///< The position of the rule that stands for them.
        KeptText text;
    };

    uint32_t mentionOf(const PlacedSwitch& placed);
    uint32_t portNamed(std::string_view name);

    LoadContext& context_;
    Contents contents_;
    size_t rules_before_file_ = 0;
    size_t mentions_before_file_ = 0;

    std::unordered_map<std::string, uint32_t> mentions_in_file_;
    uint32_t last_mention_ = NONE;
    /// Of the port names. A map with a node for each would be slow to grow and to free.
    KeyIndex port_index_;
    size_t port_index_capacity_ = 0;

    std::deque<Ranges> ranges_;
    Arena ranges_text_;
};

} // namespace civic
