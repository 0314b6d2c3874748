// Small locations files drawn at random, and every kind of client that they could tell apart. The
// words are few, so that rules often meet, hide and dispute one another.
#pragma once

#include "match/match.h"
#include "support.h"

#include <random>

namespace civic::test {

/// A location with its rules, as cells by their CSV headers. The cell "file" says where it goes.
using Cells = std::map<std::string, std::string>;
using Rows = std::vector<Cells>;

struct Asker {
    ClientFacts client;
    SubnetFacts subnet;
    bool has_option_data = false;

    std::string text() const;
};

class RandomFiles {
public:
    explicit RandomFiles(uint32_t seed);

    Rows rows();
    /// After one or two small edits.
    Rows edited(Rows rows);
    /// In another order, and with other spellings of names, ports, devices and subnets.
    Rows rewritten(Rows rows);

    /// The clients of all that this object can draw.
    const std::vector<Asker>& askers() const;

private:
    using Words = std::vector<std::string>;

    size_t below(size_t limit) { return random_() % limit; }
    bool oneIn(size_t count) { return below(count) == 0; }
    std::string oneOf(const Words& words) { return words[below(words.size())]; }

    Cells row();
    void drawSwitch(Cells& cells);
    void drawRelayRule(Cells& cells);
    void drawAddress(Cells& cells);
    Cells idleSwitchLike(const Cells& other);
    void edit(Rows& rows);
    void addRelayAskers(std::vector<Asker>& askers) const;

    std::mt19937 random_;
    size_t vendor_;     ///< Whose ports and styles the files have.
    size_t remote_ids_; ///< Which of the sets of remote-ids.
    bool has_relay_rules_;
    bool has_subnet_rules_;
    /// Few errors, ids and addresses, so that an edit often shows only for an unusual client.
    bool uniform_;
};

Files filesOf(const Rows& rows);

} // namespace civic::test
