// Puts together all that the files say of each switch.
//
//     buildings.xml    <switch name="sw1" remote-id="X1"/>
//     styles.csv       parent,switch,style       library,SW1,juniper
//     wiremap.csv      parent,remote-id,port     library,X1,ge-0/0/7
//
// These are three mentions of one switch. The first two are joined by the name, in any letter case,
// and the third by the ids. Two things can go wrong: a name may be given two sets of ids, and two
// names may be given the same ids.
#pragma once

#include "catalog/switches.h"
#include "load/context.h"
#include "model/location.h"

#include <vector>

namespace civic {

/// One way in which a file speaks of a switch, at the first line where it does.
struct Mention {
    SwitchCells cells;
    Source source;
    Provenance provenance;
    bool declares = false; ///< See PlacedSwitch.
};

/// What became of a mention.
struct MentionOutcome {
    uint32_t owner = NONE;  ///< In the table. NONE if we cannot tell which switch is meant.
    bool declared = false;  ///< Some mention of that switch declares it.
    bool has_style = false; ///< That switch's style is sound.
};

struct MergedSwitches {
    SwitchTable table;
    std::vector<Mention> mentions;
    std::vector<MentionOutcome> outcomes; ///< One for each mention.
};

MergedSwitches mergeSwitches(std::vector<Mention> mentions, LoadContext& context);

} // namespace civic
