// What a location may have beside its civic address. A child inherits both parts in the same way.
#pragma once

#include "geo/position.h"

#include <optional>
#include <string>
#include <string_view>

namespace civic {

struct Site {
    std::optional<Position> position;
    std::string elin; ///< The digits of the emergency call-back number.

    bool empty() const { return !position && elin.empty(); }
    bool hasPositionOf(const Site& other) const {
        return position && other.position ? position->members() == other.position->members()
                                          : !position && !other.position;
    }
};

struct ParsedElin {
    std::string digits;
    std::string fault; ///< Cause and fix, if there are none.
};

/// From a number as people type it, with spaces, dashes, dots, brackets and a plus.
ParsedElin parseElin(std::string_view text);

} // namespace civic
