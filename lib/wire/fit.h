// Makes a payload fit a reply: whole, then overloaded, then trimmed, then not at all.
//
//     const ReplySpace space = spaceInV4(reply_octets, option_57, file_is_free, sname_is_free);
//     if (payload.size() > space.capacity()) { ... trimToFit(payload, room.capacity()) ... }
//     const Pieces pieces = space.divide(payload);
#pragma once

#include "address/address.h"

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace civic {

/// A payload divided among the fields of a reply, in the order in which a client joins them.
struct Pieces {
    std::string_view options;
    std::string_view file;
    std::string_view sname;
};

/// How many payload octets each part of a reply can take.
struct ReplySpace {
    size_t plain = 0;           ///< The options field, without option 52.
    size_t beside_overload = 0; ///< The options field, once option 52 is in it.
    size_t file = 0;
    size_t sname = 0;

    size_t capacity() const;
    /// `payload` must be within capacity().
    Pieces divide(std::string_view payload) const;
};

/// `message_octets` is the DHCP message without our option, and without UDP and IP headers.
/// `client_limit` is option 57, or 0.
ReplySpace spaceInV4(size_t message_octets, size_t client_limit, bool file_free, bool sname_free);
ReplySpace spaceInV6(size_t message_octets);

struct Trimmed {
    std::string payload;
    std::vector<std::string> dropped; ///< What went, in words.
};

/// Drops as little as it can of what a responder can do without. Nothing if that is not enough.
std::optional<Trimmed> trimToFit(std::string_view payload, size_t capacity);

/// The same for any other limit. `has_street` says that the landmark may go too.
std::optional<Trimmed> trimUntil(std::string_view payload, bool has_street,
                                 const std::function<bool(std::string_view)>& fits);

/// Whether trimming may drop that element of the address.
bool isExpendable(const ElementName& name, const Address& address);

} // namespace civic
