// Orders texts as people expect, with numbers by their value: Gi1/0/2 comes before Gi1/0/10.
#pragma once

#include <string_view>

namespace civic {

/// Of two numbers, the one with fewer digits comes first, so 7 comes before 07.
bool naturallyBefore(std::string_view a, std::string_view b);

/// For the keys of a map.
struct NaturalOrder {
    bool operator()(std::string_view a, std::string_view b) const { return naturallyBefore(a, b); }
};

} // namespace civic
