// How a request names the device that it is about: by a GET's parameter, or by HELD's <device>.
#pragma once

#include "base/ip.h"

#include <optional>
#include <string>
#include <vector>

namespace civic::server {

struct Identifier {
    enum class Kind : uint8_t { Ip, Mac, Duid, Uri };

    Kind kind = Kind::Ip;
    std::string text; ///< As the request spelt it.
    /// For a URI, those of its host, or none if that is not an IP address.
    std::string octets;

    /// "ip", "mac", "duid" or "uri".
    std::string_view name() const;
    /// Nothing if `name` is none of those.
    static std::optional<Kind> kindNamed(std::string_view name);
    static Identifier of(const IpAddress& address);
};

struct Naming {
    std::vector<Identifier> identifiers;
    /// There is a <device>, though it may hold only what no lease knows, such as <nai>.
    bool has_device = false;
    /// Something was passed over that may have been meant to name a device, such as a stray <ip>.
    bool has_stray_name = false;
    std::string fault; ///< Why one of them could not be read.

    /// Adds an identifier, or sets `fault`.
    void add(Identifier::Kind kind, std::string_view text);
};

} // namespace civic::server
