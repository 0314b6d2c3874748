// A location's encoded address. Most of a room's is its building's, so only the middle that differs
// is stored, with how many octets of a model go before and after it.
//
//     const Payload building = Payload::keep(arena, encode(address));
//     const Payload room = Payload::keep(arena, encode(with_room), building);
#pragma once

#include "address/address.h"
#include "catalog/arena.h"

#include <array>
#include <string>
#include <string_view>

namespace civic {

class Payload {
public:
    using Buffer = std::array<char, MAX_PAYLOAD_OCTETS>;

    Payload() = default;
    /// Shares what it can with `like`, which must be in the same arena. Throws std::length_error
    /// past MAX_PAYLOAD_OCTETS.
    static Payload keep(Arena& arena, std::string_view octets, Payload like = {});

    bool empty() const { return record_.empty(); }
    size_t size() const;
    std::string octets() const;
    /// The same without the heap.
    std::string_view in(Buffer& buffer) const;

    friend bool operator==(Payload a, Payload b);
    friend bool operator!=(Payload a, Payload b) { return !(a == b); }

private:
    struct Parts;
    Parts parts() const;

    KeptText record_;
};

} // namespace civic
