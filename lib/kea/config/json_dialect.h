// Reads Kea's dialect of JSON: three kinds of comment, spare commas, loose numbers, strings of any
// octets, and <?include "file"?>.
//
// The text is rewritten as plain JSON, which an ordinary parser then reads. Since that parser
// forgets positions, each object gains a member that tells where it started. For example,
//
//     { "id": 010, /* ten */ "pools": [ <?include "pools.json"?>, ], }
//
// becomes, apart from white space and the exact spelling of the added key,
//
//     { "@line": 0, "id": 10, "pools": [ { "@line": 2, "pool": "192.0.2.0/25" } ] }
//
// where 0 and 2 are positions in a list that has the file and line of each rewritten line.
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
    /// Kea checks its own files. In one of ours a repeated key is an error, and each key's line is
    /// kept for later messages.
    enum class Owner : uint8_t { Kea, Us };

    /// Reports the first error, and then gives nothing.
    static std::optional<KeaJson> read(const std::string& path, Diagnostics& diagnostics,
                                       Owner owner = Owner::Kea);

    const nlohmann::json& root() const { return *root_; }
    /// The line of the object's opening brace. For any other value, the first line of the file.
    ConfigOrigin originOf(const nlohmann::json& object) const;
    /// The line of the object's key, if that is known, and otherwise the object's.
    ConfigOrigin originOf(const nlohmann::json& object, const std::string& key) const;

    /// The keys that the file gives the object, without those that we added.
    static std::vector<std::string> keysOf(const nlohmann::json& object);

    /// A string's octets. To Kea each \u00XX is one octet, and not a character.
    static std::string octetsOf(const nlohmann::json& string);

private:
    std::shared_ptr<const nlohmann::json> root_;
    std::vector<ConfigOrigin> lines_;
};

} // namespace civic
