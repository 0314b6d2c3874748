#include "model/site.h"

#include "base/text.h"

namespace civic {

ParsedElin parseElin(std::string_view text) {
    constexpr size_t LONGEST_NUMBER = 15; // E.164
    constexpr size_t LONGEST_ELIN = 25;   // LLDP-MED
    text = trim(text);
    const auto refuse = [&](std::string_view cause) {
        return ParsedElin{{}, "the ELIN " + quote(text) + " " + std::string(cause)};
    };
    std::string digits;
    for (size_t offset = startsWith(text, "+") || startsWith(text, "(+") ? text.find('+') + 1 : 0;
         offset < text.size();) {
        const char32_t c = nextCharacter(text, offset);
        if (c >= '0' && c <= '9') {
            digits += static_cast<char>(c);
        } else if (std::u32string_view(U" -.()\u00a0\u2010\u2011\u2013").find(c) ==
                   std::u32string_view::npos) {
            return refuse("is not one telephone number; write it like (530) 555-0100");
        }
    }
    if (endsWith(text, ".0") || text.find("(0)") != std::string_view::npos) {
        return refuse("has a 0 that may be no part of it; give just the digits to dial, in a cell "
                      "formatted as text");
    }
    if (digits.empty() || digits.size() > (allDigits(text) ? LONGEST_ELIN : LONGEST_NUMBER)) {
        return refuse(
            "is not one number of up to 15 digits, or 25 with nothing between them; give one");
    }
    return {digits, {}};
}

} // namespace civic
