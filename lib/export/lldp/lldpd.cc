// lldpd, by raw TLVs. Its own location commands lack CAtypes 30 to 40, lose the sign of a longitude
// between -1 and 0, and cannot be undone.
#include "base/hex.h"
#include "base/text.h"
#include "export/lldp/syntax.h"

namespace civic {

bool isLldpdPortName(std::string_view name) {
    return isPlainPortName(name, "/.:_-") && !equalNoCase(name, "all");
}

void writeLldpd(const PortLocation& port, const ExportOptions& options, PortCommands& commands) {
    enum Format : char { COORDINATES = 1, CIVIC = 2, ELIN = 3 };
    const std::string ports = "configure ports " + std::string(port.name) + " lldp custom-tlv ";
    const auto add = [&](Format format, const std::string& data) {
        commands.text += ports + "add oui 00,12,bb subtype 3 oui-info " +
                         toHex(static_cast<char>(format) + data, ",") + "\n";
    };
    commands.text = "un" + ports + "oui 00,12,bb subtype 3\n";

    const AddressLimits limits{nullptr,
                               [](const Address& address, Dialect dialect) {
                                   return std::string(
                                       encode(address, dialect).size() > UINT8_MAX
                                           ? "is past the TLV's 255 octets; shorten it"
                                           : "");
                               },
                               false};
    if (const std::optional<FittedAddress> fitted = fitAddress(port, options, limits, commands)) {
        const std::string payload = encode(fitted->address, fitted->dialect);
        add(CIVIC, static_cast<char>(payload.size()) + payload);
    }
    if (port.position) {
        add(COORDINATES, packLci(lciOf(*port.position, LciForm::Resolution)));
    }
    if (hasElinWithin(10, 25, port, commands)) {
        add(ELIN, std::string(port.elin));
    }
}

} // namespace civic
