// Makes a payload fit into a reply, whose size is limited.
//
// Four things are tried in turn. The payload goes whole into the options field. Failing that, in
// DHCPv4, it overflows into the unused file and sname fields (option 52, "overload"). Failing that,
// it is trimmed, by dropping whole elements that an emergency responder can do without. If even
// that is not enough, no address is sent. A value is never cut short.
//
// For example, a client accepts 576 octets, and its reply has 300 so far. After the IP and UDP
// headers 248 are left, enough for a payload of 246. A payload of 400 is divided: 243 octets go in
// the options field, 125 in file and 32 in sname. One of more than 429 must be trimmed.
//
//     const ReplySpace space = spaceInV4(reply_octets, option_57, file_is_free, sname_is_free);
//     if (payload.size() > space.capacity()) { ... trimToFit(payload, space.capacity()) ... }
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
    std::vector<std::string> dropped; ///< What was dropped, in words for a message.
};

/// Drops parts of the address until the payload fits: translations first, then extensions that we
/// do not know, then NAM, PLC, POBOX, ADDCODE and LMK. Returns nothing if that is not enough.
std::optional<Trimmed> trimToFit(std::string_view payload, size_t capacity);

/// Like trimToFit(), for any test of what fits. The landmark may be dropped only if `has_street`.
std::optional<Trimmed> trimUntil(std::string_view payload, bool has_street,
                                 const std::function<bool(std::string_view)>& fits);

/// Whether trimming may drop that element of the address.
bool isExpendable(const ElementName& name, const Address& address);

} // namespace civic
