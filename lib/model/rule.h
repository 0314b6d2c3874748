// A rule says which clients are at a location. It is held as one canonical string, its key, so
// that two spellings of a rule are equal and matching a client is a hash lookup.
//
// The key is the kind's number, and then three fields, each after its length: the value, the
// remote-id and the relay. <port circuit-id="p7" remote-id="sw1"/> has the key
//
//     00   02 'p' '7'   03 's' 'w' '1'   00
//
// A prefix has no switch, and keeps its length in the second field. Keys are part of the digest.
#pragma once

#include "base/ip.h"
#include "model/rule_kinds.h"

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

/// Which of a switch's two ids are given.
enum class SwitchBy : uint8_t { Nothing, RemoteId, Relay, Both };

/// The ids that tell one switch from another, as octets. Either may be empty.
struct SwitchId {
    std::string_view remote_id = {};
    std::string_view relay = {};

    SwitchBy namedBy() const {
        if (remote_id.empty()) {
            return relay.empty() ? SwitchBy::Nothing : SwitchBy::Relay;
        }
        return relay.empty() ? SwitchBy::RemoteId : SwitchBy::Both;
    }
    /// Without the ids that `by` leaves out.
    SwitchId only(SwitchBy by) const {
        return {by == SwitchBy::RemoteId || by == SwitchBy::Both ? remote_id : std::string_view(),
                by == SwitchBy::Relay || by == SwitchBy::Both ? relay : std::string_view()};
    }
    friend bool operator==(SwitchId a, SwitchId b) {
        return a.remote_id == b.remote_id && a.relay == b.relay;
    }
};

/// What the files say of a switch. Each member is empty where they say nothing.
struct SwitchCells {
    std::string name;
    std::string remote_id;
    std::string relay;
    std::string style;
    std::string first_port;

    bool hasIds() const { return !remote_id.empty() || !relay.empty(); }
    SwitchId id() const { return {remote_id, relay}; }
    auto members() const { return std::tie(name, remote_id, relay, style, first_port); }
};

struct Rule {
    RuleKind kind = RuleKind::Default;
    std::string_view value = {}; ///< Octets. RuleKind says what they are.
    /// For a port or a switch. For a named port, the remote-id is in its loose form: see looseId().
    SwitchId switch_id = {};
    uint8_t prefix_length = 0;
    // How the operator put it, which is no part of the key.
    const SwitchCells* owner = nullptr; ///< Always there for a named port.
    std::string_view port_name = {};

    /// The result points into `key`.
    static Rule fromKey(std::string_view key);
    static RuleKind kindOf(std::string_view key) { return static_cast<RuleKind>(key[0]); }
    /// The rule for the whole of a switch, as the operator would write it.
    static Rule forSwitch(const SwitchCells& cells) {
        return {RuleKind::Switch, {}, cells.id(), 0, &cells};
    }

    Prefix prefix() const { return {IpAddress(value), prefix_length}; }

    /// The rule's XML element.
    std::string_view element() const { return infoOf(kind).element; }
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
        assign(
            {RuleKind::Prefix, network.first().octets(), {}, static_cast<uint8_t>(network.length)});
    }
    std::string_view view() const { return {octets_.data(), size_}; }

private:
    void assign(const Rule& rule) {
        const auto length = static_cast<char>(rule.prefix_length);
        const std::string_view second =
            rule.kind == RuleKind::Prefix ? std::string_view(&length, 1) : rule.switch_id.remote_id;
        size_t size = 0;
        octets_[size++] = static_cast<char>(rule.kind);
        for (const std::string_view field : {rule.value, second, rule.switch_id.relay}) {
            if (field.size() > MAX_ID_OCTETS) {
                return;
            }
            octets_[size++] = static_cast<char>(field.size());
            size += field.copy(octets_.data() + size, field.size());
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

/// `name` is circuit-id, remote-id, relay, or the column of a rule that goes by the device.
ParsedOctets parseField(std::string_view name, std::string_view text);

/// An id as XML, CSV and the command line all take it: as text where that is safe, else 0x octets.
std::string spellId(std::string_view octets);

} // namespace civic
