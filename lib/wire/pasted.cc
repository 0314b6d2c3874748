#include "wire/pasted.h"

#include "base/hex.h"
#include "base/text.h"
#include "wire/snippets.h"

namespace civic {
namespace {

constexpr uint8_t V4_CODE = 99;
constexpr uint8_t V4_END = 255;
constexpr std::string_view V6_CODE("\0\x24", 2);

Decoded failure(size_t offset, std::string message) {
    return {std::nullopt, Dialect::Rfc, {{offset, std::nullopt, std::move(message)}}};
}

std::string_view unquoted(std::string_view text) {
    constexpr std::string_view WRAPPING = " \t\r\n\"';:,";
    text.remove_prefix(std::min(text.find_first_not_of(WRAPPING), text.size()));
    return text.substr(0, text.find_last_not_of(WRAPPING) + 1);
}

/// Removes what surrounds the hex digits in lines like these:
///
///     option unknown-99 2:55;
///     name='0255'
///     "data": "0255",
std::string_view withoutWrapping(std::string_view text) {
    text = trim(text);
    if (startsWith(text, "option ")) {
        text = trim(text.substr(7));
        text.remove_prefix(std::min(text.find(' '), text.size()));
    } else if (startsWith(text, "\"data\"")) {
        text.remove_prefix(6);
    } else if (text.find('=') != std::string_view::npos) {
        text.remove_prefix(text.find('=') + 1);
    }
    return unquoted(text);
}

/// Kea defines option 36 as a record, so its option-data may read "2, 21843, 0102...".
std::string withoutRecordForm(std::string_view text) {
    const std::vector<std::string_view> fields = split(text, ",");
    if (fields.size() == 3 && trim(fields[0]).size() == 1 && trim(fields[1]).size() == 5) {
        if (const auto country = parseNumber(trim(fields[1])); country && *country <= UINT16_MAX) {
            const std::string letters{static_cast<char>(*country >> 8U),
                                      static_cast<char>(*country)};
            return std::string(fields[0]) + " " + toHex(letters) + " " + std::string(fields[2]);
        }
    }
    return std::string(text);
}

/// Decodes one or more whole options, headers included, by joining their values. The offsets in the
/// notes are then changed to count from the start of `octets`.
Decoded decodeOptions(std::string_view octets, bool v4) {
    const size_t header = v4 ? 2 : 4;
    std::string payload;
    std::vector<size_t> origins;
    size_t offset = 0;
    do {
        if (offset + header > octets.size()) {
            return failure(offset, "the option header is cut short");
        }
        const size_t length =
            octetAt(octets, offset + header - 1) + (v4 ? 0U : octetAt(octets, offset + 2) * 256U);
        const std::string_view value = octets.substr(offset + header, length);
        if (value.size() < length) {
            return failure(offset, "the option claims " + counted(length, "octet") + " with " +
                                       std::to_string(value.size()) +
                                       " left; the data is cut short");
        }
        payload += value;
        for (offset += header; origins.size() < payload.size(); ++offset) {
            origins.push_back(offset);
        }
        // A fragment copied from the file or sname field brings its end option and padding along.
        while (offset < octets.size() &&
               (octets[offset] == 0 || (v4 && octetAt(octets, offset) == V4_END))) {
            ++offset;
        }
    } while (v4 && offset < octets.size() && octetAt(octets, offset) == V4_CODE);
    if (offset < octets.size()) {
        return failure(offset, "other data follows the option; pass the civic address alone");
    }
    Decoded decoded = decode(payload);
    for (WireNote& note : decoded.notes) {
        note.offset = note.offset < origins.size() ? origins[note.offset] : octets.size();
    }
    return decoded;
}

/// Where the payload starts, if `octets` is in LLDP-MED's form (TIA-1057). That form puts a length
/// before the payload. A switch may also show the format octet before the length, and a capture
/// shows the whole TLV.
std::optional<size_t> startInLldp(std::string_view octets) {
    constexpr std::string_view LOCATION_TLV("\0\x12\xbb\3\2", 5);
    const size_t tlv = octets.substr(0, 2 + LOCATION_TLV.size()).find(LOCATION_TLV);
    const size_t format = startsWith(octets, "\2") ? 1 : 0;
    const size_t length_at = tlv == 0 || tlv == 2 ? tlv + LOCATION_TLV.size() : format;
    // Look for 'what' and a country after the length. A bare payload or a DHCP option does not have
    // them at that offset, but for one case that decodeHex() rules out.
    if (octets.size() > length_at + 3 && octetAt(octets, length_at + 1) <= 2 &&
        allLetters(octets.substr(length_at + 2, 2))) {
        return length_at + 1;
    }
    return std::nullopt;
}

Decoded decodeLldp(std::string_view octets, size_t start) {
    const size_t length = octetAt(octets, start - 1);
    if (start + length > octets.size()) {
        return failure(start - 1, "LLDP-MED's length claims " + counted(length, "octet") +
                                      " with " + std::to_string(octets.size() - start) +
                                      " left; the data is cut short");
    }
    if (octets.find_first_not_of('\0', start + length) != std::string_view::npos) {
        return failure(start + length,
                       "other data follows LLDP-MED's location; pass the civic address alone");
    }
    Decoded decoded = decode(octets.substr(start, length));
    for (WireNote& note : decoded.notes) {
        note.offset += start;
    }
    return decoded;
}

Decoded decodeHex(std::string_view text) {
    const std::string digits = withoutRecordForm(text);
    size_t fault = 0;
    const std::optional<std::string> octets = parseHex(digits, &fault);
    if (!octets) {
        const size_t stray = digits.find_first_not_of("0123456789abcdefABCDEFxX", fault);
        const size_t end = std::min(stray, digits.size());
        const bool odd = end == digits.size() || parseHex(digits.substr(end, 1)).has_value();
        const size_t offset = parseHex(digits.substr(0, fault)).value_or("").size();
        return odd ? failure(offset, quote(digits.substr(fault, end - fault)) +
                                         " is not hex with two digits for each octet")
                   : failure(offset + (end - fault) / 2, quote(digits.substr(end)) + " is not hex");
    }
    // An empty first fragment of option 99, followed by a second, starts 63 00 63. That could pass
    // for LLDP-MED's form, because 0x63 is the letter c.
    if (const auto start = startInLldp(*octets); start && octets->compare(0, 3, "c\0c", 3) != 0) {
        return decodeLldp(*octets, *start);
    }
    // An option's header cannot be mistaken for a bare payload: 'what' is never 99, and option 36
    // starts 00 24, which would be a country that starts with '$'.
    if (!octets->empty() && octetAt(*octets, 0) == V4_CODE) {
        return decodeOptions(*octets, true);
    }
    return startsWith(*octets, V6_CODE) ? decodeOptions(*octets, false) : decode(*octets);
}

bool namesCivicOption(std::string_view label) {
    const std::vector<std::string_view> words = split(label, " \t=,:\"'");
    return std::any_of(words.begin(), words.end(), [](std::string_view word) {
        return isOneOf(word, {"99", "36", "unknown-99"}) ||
               toLower(word).find("civic") != std::string::npos;
    });
}

} // namespace

Decoded decodePasted(std::string_view text) {
    text.remove_prefix(startsWith(text, "\xef\xbb\xbf") ? 3 : 0);
    Decoded whole = decodeHex(withoutWrapping(text));
    if (whole.address) {
        return whole;
    }
    const std::vector<Snippet> snippets = findSnippets(text);
    if (snippets.empty()) {
        return whole;
    }
    std::optional<Decoded> found;
    for (const Snippet& snippet : snippets) {
        Decoded decoded = decodeHex(unquoted(snippet.value));
        if (!decoded.address && (snippets.size() == 1 || namesCivicOption(snippet.label))) {
            return decoded;
        }
        if (decoded.address && found &&
            encode(*decoded.address) != encode(found->address.value())) {
            return failure(0, "the text holds more than one civic address; pass one at a time");
        }
        if (decoded.address) {
            found = std::move(decoded);
        }
    }
    return found.value_or(
        failure(0, "none of these lines holds a civic address; pass option 99's or 36's value"));
}

} // namespace civic
