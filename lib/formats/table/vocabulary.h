// Every header that we know, as data.
#pragma once

#include "formats/table/columns.h"

#include <string_view>
#include <vector>

namespace civic {

struct Meaning {
    Role role;
    std::string_view element; ///< For Role::Element: its name, or "line" for a street line.
    Doubt doubt;
    /// Seven lists of words, separated by bars: the format's own names, then everyday words in
    /// English, German, French, Spanish, Italian and Dutch, without accents. A word that starts
    /// with "~" is read only if no other column means the same. One that starts with "?" is read
    /// only if another header is in its language.
    std::string_view words;
};

const std::vector<Meaning>& vocabulary();

} // namespace civic
