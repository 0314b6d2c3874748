// Reads Kea's dialect of JSON: three kinds of comment, spare commas, loose numbers, strings of any
// octets, and <?include "file"?>.
#pragma once

#include "kea/config/config_origin.h"

#include <nlohmann/json_fwd.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace civic {

class KeaJson {
public:
    /// Gives nothing after an error.
    static std::optional<KeaJson> read(const std::string& path, Diagnostics& diagnostics);

    const nlohmann::json& root() const { return *root_; }
    /// Where an object starts.
    ConfigOrigin originOf(const nlohmann::json& object) const;

    /// A string's octets. To Kea each \u00XX is one octet, and not a character.
    static std::string octetsOf(const nlohmann::json& string);

private:
    std::shared_ptr<const nlohmann::json> root_;
    std::vector<ConfigOrigin> lines_;
};

} // namespace civic
