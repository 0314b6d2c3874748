// A style says how a make of switch writes a port into a circuit-id.
//
// An operator names a port, but a packet carries a circuit-id, which often includes the VLAN too.
// So a style reduces both the name and the id to a key that leaves the VLAN out. The two keys are
// equal exactly if the name and the id are the same port:
//
//     style.read(name).key == style.keyIn(circuit_id)
//
// For example, in the style cisco the name Gi2/0/7 has the key "2/7". On VLAN 10 that port sends
// the octets 00 04 00 0a 02 07, whose last two are the module and the port, so their key is "2/7"
// as well. In the style juniper, ge-0/0/7 and "ge-0/0/7.0:voice" share the key "ge-0/0/7".
#pragma once

#include "ports/pattern.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// A port's name from an operator's file, as a style understands it.
struct StyledPort {
    std::string key;
    std::string fault; ///< Cause and fix, to follow the quoted name. If set, there is no key.
    /// For `cisco` only: the port's type and how many numbers its name has, such as "gi3" for
    /// Gi1/0/7. Cisco's ids leave out the type, so Gi1/0/7 and Te1/0/7 have the same key, and all
    /// ports of one module must be of one series. Empty if the name has no type.
    std::string series;
};

class Style {
public:
    enum class Kind : uint8_t { Text, Cisco, Juniper, Arista, Huawei, Mikrotik, Procurve, Pattern };

    /// A vendor's name in any case, or a template. Nothing if it is neither.
    static std::optional<Style> parse(std::string_view text);
    /// Why parse() refused the text, with the fix.
    static std::string faultIn(std::string_view text);

    Kind kind() const { return kind_; }
    /// In lower case.
    const std::string& text() const { return text_; }
    /// For `cisco`: the value that the circuit-id's last octet has for port 1.
    void setFirstPort(uint8_t octet) { first_port_ = octet; }

    StyledPort read(std::string_view name) const;
    /// The port as the id spells it; for `cisco`, as "module/number". Empty if it holds none.
    std::string portIn(std::string_view circuit_id) const;
    std::string keyIn(std::string_view circuit_id) const;
    /// The circuit-id that the port would send on VLAN 0, which no real client is on. read() must
    /// accept `name`.
    std::string circuitIdOf(std::string_view name) const;

private:
    std::string_view portInText(std::string_view text) const;
    std::string_view portInId(std::string_view circuit_id) const; ///< Where ids are text.
    StyledPort readCisco(std::string_view name) const;

    Kind kind_ = Kind::Text;
    uint8_t first_port_ = 1;
    std::string text_ = "text";
    std::optional<PortPattern> pattern_;
};

} // namespace civic
