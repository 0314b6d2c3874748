// The location that a client gets, as both lookups and locate report it.
#pragma once

#include "match/decision.h"

#include <nlohmann/json_fwd.hpp>

#include <optional>
#include <string>

namespace civic {

struct LocationAnswer {
    std::string id;
    std::string rule;    ///< As in "subnet 192.0.2.0/24".
    std::string source;  ///< The rule's file and line.
    std::string payload; ///< The octets of option 99.
    Site site;           ///< It has a position only if the client is sent our coordinates.
    std::string geoloc;  ///< The octets of option 144, if there is a position.

    /// Nothing if the client gets no address from us.
    static std::optional<LocationAnswer> of(const Catalog& catalog, const Decision& decision);

    /// Reads what addTo() wrote. Nothing if the object has no payload.
    static std::optional<LocationAnswer> in(const nlohmann::ordered_json& object);
    /// Adds `location`, `rule`, `source`, `payload` and what addSite() adds.
    void addTo(nlohmann::ordered_json& object) const;
};

/// Adds `coordinates`, `geoloc` and `elin`, where the site has them.
void addSite(const Site& site, std::string_view geoloc, nlohmann::ordered_json& object);

} // namespace civic
