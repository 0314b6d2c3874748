// How a switch puts a port into a circuit-id. A name and an id lead to the same key, whatever the
// VLAN, exactly if they are the same port:
//
//     style.read("Gi2/0/7").key == style.keyIn(circuit_id)
#pragma once

#include "ports/pattern.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

/// A name in a wiremap, as a style understands it.
struct StyledPort {
    std::string key;
    std::string fault; ///< Cause and fix, to follow the quoted name. Then there is no key.
    /// For `cisco`, whose ids have no port type: a form of the name's start that every port of its
    /// module must share. Empty if the name has no type either.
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
    /// The octet of port 1, for `cisco`.
    void setFirstPort(uint8_t octet) { first_port_ = octet; }

    StyledPort read(std::string_view name) const;
    /// The port as the id spells it; for `cisco`, as "module/number". Empty if it holds none.
    std::string portIn(std::string_view circuit_id) const;
    std::string keyIn(std::string_view circuit_id) const;
    /// What the port would send on VLAN 0, which no real client is on. `name` must be one that
    /// read() takes.
    std::string circuitIdOf(std::string_view name) const;

private:
    std::string_view portInText(std::string_view text) const;
    std::string_view portInId(std::string_view circuit_id) const; ///< For a style of text.
    StyledPort readCisco(std::string_view name) const;

    Kind kind_ = Kind::Text;
    uint8_t first_port_ = 1;
    std::string text_ = "text";
    std::optional<PortPattern> pattern_;
};

} // namespace civic
