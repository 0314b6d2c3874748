// A payload, from us or from anyone, back to an address.
#pragma once

#include "address/address.h"
#include "base/diagnostics.h"
#include "wire/encode.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// Something to say about the octet at `offset`.
struct WireNote {
    size_t offset = 0;
    std::optional<Warning> warning; ///< Empty for a fault.
    std::string message;
};

struct Decoded {
    std::optional<Address> address; ///< Normalized. Empty after a fault, which is the last note.
    Dialect dialect = Dialect::Rfc;
    std::vector<WireNote> notes;
};

Decoded decode(std::string_view payload);

/// The address in a payload that encode() made.
inline Address addressOf(std::string_view payload) {
    return decode(payload).address.value();
}

} // namespace civic
