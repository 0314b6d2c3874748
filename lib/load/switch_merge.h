// Puts together all that the files say of each switch.
#pragma once

#include "base/checkpoint.h"
#include "catalog/catalog.h"
#include "model/location.h"

#include <string>
#include <vector>

namespace civic {

/// One way in which a file speaks of a switch, at the first line where it does.
struct Mention {
    PlacedSwitch placed;
    uint32_t file = 0;
    uint32_t owner = NONE;  ///< In the catalog's switches. NONE if we cannot tell which is meant.
    bool declared = false;  ///< Some mention of that switch declares it.
    bool has_style = false; ///< That switch's style is sound.
};

/// Fills the catalog's switches, and each mention's last three members.
void mergeMentions(std::vector<Mention>& mentions, Catalog& catalog, Diagnostics& diagnostics,
                   const Checkpoint& checkpoint);

/// One port in two places, or two switches for one: an error, unless either side is lenient.
void reportDispute(bool lenient, Place place, const std::string& message, Diagnostics& diagnostics);

} // namespace civic
