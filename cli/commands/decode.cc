// kea-civic decode
#include "base/hex.h"
#include "base/named_rows.h"
#include "base/text.h"
#include "cli/options/options.h"
#include "cli/output/address.h"
#include "export/address_formats.h"
#include "wire/pasted.h"
#include "wire/snippets.h"

#include <iostream>

namespace civic::cli {
namespace {

std::string readStandardInput() {
    // Enough for the longest option there can be, even with each octet spelt as "0x2a, ".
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

/// The option's 16 octets. The text may be their hex alone, or with the option's code and length
/// before it, or a line of configuration that holds the hex.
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
    rowNamed(addressFormats(), options.format).write_coordinates(std::cout, *unpacked.lci);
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
