#include "cli/output/address.h"

#include "base/named_rows.h"
#include "export/address_formats.h"
#include "export/text.h"

#include <iostream>

namespace civic::cli {

void showCoordinates(const Lci& lci) {
    writeCoordinatesText(std::cout, lci);
}

void showAddress(const Address& address, std::string_view format, std::string_view id,
                 const std::optional<Lci>& coordinates) {
    rowNamed(addressFormats(), format).write(std::cout, id, address, coordinates);
}

bool reportNotes(const Decoded& decoded, std::string_view origin) {
    for (const WireNote& note : decoded.notes) {
        const std::string message = "offset " + std::to_string(note.offset) + ": " + note.message;
        std::cerr << Diagnostic{std::string(origin), 0, note.warning, message, 0}.text() << '\n';
    }
    return decoded.address.has_value();
}

} // namespace civic::cli
