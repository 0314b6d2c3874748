// Ends a fuzzer when a property does not hold, and shows the input.
#pragma once

#include "base/text.h"

#include <cstdlib>
#include <iostream>

namespace civic::fuzz {

inline void require(bool condition, std::string_view what, std::string_view input) {
    if (!condition) {
        std::cerr << "broken: " << what << '\n' << printable(input) << '\n';
        std::abort();
    }
}

} // namespace civic::fuzz
