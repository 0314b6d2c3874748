// kea-civic decode
#include "base/text.h"
#include "common/options.h"
#include "common/show.h"
#include "wire/pasted.h"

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

} // namespace

int runDecode(const DecodeOptions& options) {
    if (collapse(options.id).empty() || findUnprintable(options.id) != std::string::npos) {
        throw UsageError("--id " + quote(options.id) + " is not usable; give a name such as hq");
    }
    const bool piped = options.hex.empty() || options.hex == std::vector<std::string>{"-"};
    const Decoded decoded = decodePasted(piped ? readStandardInput() : join(options.hex, " "));
    if (!reportNotes(decoded, piped ? "standard input" : "argument")) {
        return BAD_DATA;
    }
    showAddress(decoded.address.value(), options.format, options.id);
    return FINE;
}

} // namespace civic::cli
