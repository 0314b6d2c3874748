// kea-civic decode
#include "base/hex.h"
#include "base/text.h"
#include "cli/options/options.h"
#include "cli/output/address.h"
#include "export/pidf_lo.h"
#include "export/xml.h"
#include "geo/position_text.h"
#include "wire/pasted.h"
#include "wire/snippets.h"

#include <iostream>

namespace civic::cli {
namespace {

std::string readStandardInput() {
    // Room for the longest option there can be, in the most spacious spelling.
    constexpr size_t LIMIT = 1U << 20U;
    std::string text(LIMIT + 1, '\0');
    std::cin.read(text.data(), static_cast<std::streamsize>(text.size()));
    text.resize(static_cast<size_t>(std::cin.gcount()));
    if (text.size() > LIMIT) {
        throw std::runtime_error(
            "the input is longer than the limit of 1 MiB; pass the hex of one option");
    }
    return text;
}

/// The option's value, from hex that may have its header, or stand in a line of configuration.
std::string coordinatesIn(const std::string& text, unsigned option) {
    const std::vector<Snippet> snippets = findSnippets(text);
    std::optional<std::string> octets = parseHex(text);
    if (!octets && snippets.size() == 1) {
        octets = parseHex(snippets[0].value);
    }
    if (!octets) {
        throw std::runtime_error(quote(trim(text)) + " is not hex; pass the value of one option");
    }
    const auto code = static_cast<char>(option);
    const std::string header =
        option == 63 ? std::string{0, code, 0, LCI_OCTETS} : std::string{code, LCI_OCTETS};
    return octets->substr(octets->size() > LCI_OCTETS && startsWith(*octets, header) ? header.size()
                                                                                     : 0);
}

void decodeCoordinates(const std::string& text, const DecodeOptions& options) {
    const UnpackedLci unpacked =
        unpackLci(coordinatesIn(text, options.option), formOfOption(options.option));
    if (!unpacked.lci) {
        throw std::runtime_error(unpacked.fault);
    }
    const Lci& lci = *unpacked.lci;
    const Position position = positionOf(lci);
    if (options.format == "text") {
        showCoordinates(lci);
    } else if (options.format == "pidf-lo") {
        // A shape has no floors, so RFC 6225 puts one in a civic address beside it.
        Address floor;
        if (position.altitude_floor) {
            floor.in("").add(
                {ElementName::base(CaType::FLR), decimalText(*position.altitude_floor)});
        }
        writePidfLo(std::cout, floor, lci);
    } else if (lci.datum == Datum::Wgs84) {
        std::cout << coordinatesElement(position) << '\n';
    } else {
        throw std::runtime_error(
            "the datum is " + std::string(nameOf(lci.datum)) +
            ", which we do not convert to WGS 84; use --format text or pidf-lo");
    }
}

} // namespace

int runDecode(const DecodeOptions& options) {
    if (collapse(options.id).empty() || findUnprintable(options.id) != std::string::npos) {
        throw UsageError("--id " + quote(options.id) + " is not usable; give a name such as hq");
    }
    const bool piped = options.hex.empty() || options.hex == std::vector<std::string>{"-"};
    const std::string text = piped ? readStandardInput() : join(options.hex, " ");
    if (options.option != 0) {
        decodeCoordinates(text, options);
        return FINE;
    }
    const Decoded decoded = decodePasted(text);
    if (!reportNotes(decoded, piped ? "standard input" : "argument")) {
        return BAD_DATA;
    }
    showAddress(decoded.address.value(), options.format, options.id);
    return FINE;
}

} // namespace civic::cli
