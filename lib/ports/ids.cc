#include "ports/ids.h"

#include "base/hex.h"
#include "base/text.h"
#include "ports/names.h"
#include "ports/ranges.h"

#include <algorithm>

namespace civic {
namespace {

constexpr size_t MAC_OCTETS = 6;

constexpr bool isHexDigit(char c) {
    return isDigit(c) || (lower(c) >= 'a' && lower(c) <= 'f');
}

/// Groups of hex digits with one kind of separator between them.
struct HexGroups {
    char separator = '\0';
    size_t count = 0; ///< 0 if the text is not of that form.
    size_t shortest = SIZE_MAX;
    size_t longest = 0;
};

HexGroups hexGroupsOf(std::string_view text) {
    HexGroups groups;
    size_t digits = 0;
    for (size_t i = 0; i <= text.size(); ++i) {
        if (i < text.size() && isHexDigit(text[i])) {
            ++digits;
            continue;
        }
        if (digits == 0 || (i < text.size() && groups.count > 0 && text[i] != groups.separator)) {
            return {};
        }
        groups = {i < text.size() ? text[i] : groups.separator, groups.count + 1,
                  std::min(groups.shortest, digits), std::max(groups.longest, digits)};
        digits = 0;
    }
    return groups;
}

/// Whether the text is hex for six or more octets. Anything shorter is more likely to be meant as
/// text: 1:7 is a port, and 101010 a room.
bool spellsOctets(std::string_view text) {
    if (text.size() < 2 * MAC_OCTETS - 1) {
        return false;
    }
    const HexGroups groups = hexGroupsOf(text);
    if (groups.count == 1) {
        return groups.longest % 2 == 0;
    }
    if (groups.separator == ':' && groups.count >= MAC_OCTETS && groups.longest <= 2) {
        return true;
    }
    return std::string_view(":-. ").find(groups.separator) != std::string_view::npos &&
           groups.shortest == groups.longest && groups.longest % 2 == 0 &&
           groups.count * groups.longest == 2 * MAC_OCTETS;
}

/// "0x0004000a0107 0x000400140107", or "ge-0/0/7.0:data ge-0/0/7.0:voice".
bool holdsTwoIds(std::string_view text) {
    if (std::none_of(text.begin(), text.end(),
                     [](char c) { return isSpace(c) || c == ',' || c == ';'; })) {
        return false;
    }
    const std::vector<std::string_view> pieces = split(text, " \t\r\n,;");
    const auto opening = [](std::string_view piece) {
        return toLower(piece.substr(0, piece.find_first_of("0123456789")));
    };
    const auto alike = [&](std::string_view piece) {
        const bool hex = piece.size() > 4 && equalNoCase(piece.substr(0, 2), "0x");
        return hex || spellsOctets(piece) ||
               (piece.find('/') != std::string_view::npos && opening(piece) == opening(pieces[0]));
    };
    return pieces.size() > 1 && std::all_of(pieces.begin(), pieces.end(), alike);
}

/// Whether the text looks like a range or list of ports, as "Gi1/0/1-24" does. A hyphen or comma
/// alone is not enough: both are usual in a name that an operator configured, and a Junos id may
/// end in two VLANs, as in ":10-20".
bool holdsSeveralPorts(std::string_view text) {
    const auto is_mark = [](char c) {
        return c == '-' || c == ',' || c == ';' || c == '[' || (c & 0x80) != 0;
    };
    return std::any_of(text.begin(), text.end(), is_mark) &&
           text.find(':') == std::string_view::npos && !spellsOctets(text) &&
           !equalNoCase(text.substr(0, 2), "0x") &&
           (text.find('/') != std::string_view::npos ||
            text.find_first_not_of("0123456789-, ") == std::string_view::npos) &&
           expandPorts(text).names.size() != 1;
}

} // namespace

bool isPlainText(std::string_view octets) {
    bool ascii = true;
    for (const char c : octets) {
        if (static_cast<uint8_t>(c) < ' ') {
            return false;
        }
        ascii &= static_cast<uint8_t>(c) < 0x7f;
    }
    return !octets.empty() && (ascii || findUnprintable(octets) == std::string_view::npos);
}

std::string_view unwrapped(std::string_view octets) {
    std::string_view text = octets;
    if (text.size() > 2 && text[0] == 1 && octetAt(text, 1) == text.size() - 2) {
        text.remove_prefix(2);
    }
    if (!text.empty() && text.back() == '\0') {
        text.remove_suffix(1);
    }
    return text.size() != octets.size() && isPlainText(text) ? text : octets;
}

std::string_view looseId(std::string_view octets, std::string& storage) {
    std::string_view id = unwrapped(octets);
    if (const std::string_view inside = unquoted(id);
        inside.size() != id.size() && isPlainText(inside)) {
        id = inside;
    }
    if (spellsOctets(id)) {
        storage = parseHex(id).value_or("");
        id = storage;
    }
    if (id.size() == 2 + MAC_OCTETS && id[0] == 0 && id[1] == MAC_OCTETS) {
        id.remove_prefix(2);
    }
    return unwrapped(id);
}

std::string_view doubtAboutCircuitId(std::string_view text) {
    if (looksLikeDate(text)) {
        return "looks like a date that a spreadsheet made; format the column as text and type it "
               "again";
    }
    if (holdsTwoIds(text)) {
        return "looks like several ids, but is read as one; give each a row or a <port> of its own";
    }
    if (holdsSeveralPorts(text)) {
        return "looks like several ports, but is read as one id; only a port's name, in the column "
               "port or in <port name>, takes ranges and lists";
    }
    if (const HexGroups groups = hexGroupsOf(text);
        groups.separator == ':' && groups.count < MAC_OCTETS && groups.longest <= 2 &&
        (groups.count > 2 || text[0] == '0')) {
        return "is read as text; if it stands for octets, write 0x and two digits for each";
    }
    return {};
}

} // namespace civic
