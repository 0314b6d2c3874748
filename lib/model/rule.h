// A rule says which clients are at a location. It is held as one canonical string, its key, so
// that two spellings of a rule are equal and matching a client is a hash lookup.
#pragma once

#include "base/copy.h"
#include "base/ip.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace civic {

constexpr size_t MAX_ID_OCTETS = 255;

/// The numbers are part of the digest.
enum class RuleKind : uint8_t {
    Port,         ///< circuit-id, remote-id, relay
    HwAddress,    ///< the address
    Duid,         ///< the DUID
    Class,        ///< the name
    Switch,       ///< nothing, remote-id, relay
    Prefix,       ///< the network address, its length as one octet
    NetworkStart, ///< the address at which a Kea subnet starts
    Default,
    NamedPort, ///< the port's key in its switch's style, the loose remote-id, relay
};
constexpr size_t RULE_KINDS = 9;

/// What the files say of a switch. Each member is empty where they say nothing.
struct SwitchCells {
    std::string name;
    std::string remote_id;
    std::string relay;
    std::string style;
    std::string first_port;

    bool hasIds() const { return !remote_id.empty() || !relay.empty(); }
    auto members() const { return std::tie(name, remote_id, relay, style, first_port); }
};

/// A kind and up to three fields of octets, as listed above. An empty field is one not named.
struct Rule {
    RuleKind kind = RuleKind::Default;
    std::array<std::string_view, 3> fields;
    // How the operator put it, which is no part of the key.
    const SwitchCells* owner = nullptr; ///< Always there for a named port.
    std::string_view port_name = {};

    /// The fields point into `key`.
    static Rule fromKey(std::string_view key);

    Prefix prefix() const;

    /// The rule's XML element.
    std::string_view element() const;
    /// Its CSV columns and their values, with all that its switch needs to be declared.
    std::vector<std::pair<std::string_view, std::string>> columns() const;
    /// The XML attribute for one of those columns. Empty if the value is the element's text.
    std::string_view attributeFor(std::string_view column) const;
    /// As in "port switch="sw3" name="Gi1/0/7"" or "subnet 192.0.2.0/24".
    std::string text() const;
};

/// A rule's key, built without touching the heap.
class RuleKey {
public:
    /// A field longer than MAX_ID_OCTETS gives an empty key, which no rule has.
    explicit RuleKey(const Rule& rule) { assign(rule); }
    explicit RuleKey(const Prefix& network) {
        const auto length = static_cast<char>(network.length);
        assign({RuleKind::Prefix, {network.first().octets(), {&length, 1}, {}}});
    }
    std::string_view view() const { return {octets_.data(), size_}; }

private:
    void assign(const Rule& rule) {
        size_t size = 0;
        octets_[size++] = static_cast<char>(rule.kind);
        for (const std::string_view field : rule.fields) {
            if (field.size() > MAX_ID_OCTETS) {
                return;
            }
            octets_[size++] = static_cast<char>(field.size());
            copyText(field, octets_.data() + size);
            size += field.size();
        }
        size_ = size;
    }

    std::array<char, 1 + 3 * (1 + MAX_ID_OCTETS)> octets_;
    size_t size_ = 0;
};

/// Octets from an operator's spelling, or why not.
struct ParsedOctets {
    std::string octets;
    std::string fault; ///< Empty on success.
};

/// `name` is circuit-id, remote-id, relay, hw-address, duid or class.
ParsedOctets parseField(std::string_view name, std::string_view text);

/// An id as XML, CSV and the command line all take it: as text where that is safe, else 0x octets.
std::string spellId(std::string_view octets);

} // namespace civic
