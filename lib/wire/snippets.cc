#include "wire/snippets.h"

#include "base/hex.h"
#include "base/text.h"

#include <optional>

namespace civic {
namespace {

constexpr size_t NOWHERE = std::string_view::npos;

std::string_view after(std::string_view text, std::string_view piece) {
    return text.substr(static_cast<size_t>(piece.data() - text.data()) + piece.size());
}

/// The snippet for a line that ends in `value`. The part of the line before the value is the label.
Snippet endingIn(std::string_view line, std::string_view value) {
    return {std::string(line.substr(0, line.size() - value.size())), std::string(trim(value))};
}

/// The lines of `text` without comment lines. A line that ends in a backslash, as RouterOS's export
/// wraps them, is joined to the next.
std::vector<std::string> logicalLines(std::string_view text) {
    std::vector<std::string> lines;
    bool wrapped = false;
    for (std::string_view line : split(text, "\r\n")) {
        line = trim(line);
        if (line.empty() || line[0] == '#' || line[0] == '!' || startsWith(line, "//")) {
            continue;
        }
        if (!wrapped) {
            lines.emplace_back();
        }
        wrapped = endsWith(line, "\\");
        lines.back() += line.substr(0, line.size() - (wrapped ? 1 : 0));
    }
    return lines;
}

/// { "code": 99, "data": "0255..." }
std::vector<Snippet> inKea(std::string_view text) {
    std::vector<Snippet> snippets;
    for (const std::string_view object : split(text, "{}")) {
        const std::vector<std::string_view> pieces = split(object, "\"");
        for (size_t i = 0; i + 2 < pieces.size(); ++i) {
            if (pieces[i] == "data" && trim(pieces[i + 1]) == ":") {
                const std::string_view rest = after(object, pieces[i + 1]).substr(1);
                const std::string_view value = rest.substr(0, rest.find('"'));
                snippets.push_back({endingIn(object, rest).label.append(after(object, value)),
                                    std::string(value)});
                break;
            }
        }
    }
    return snippets;
}

/// dhcp-option=tag:floor3,99,02:55:...
std::optional<Snippet> inDnsmasq(std::string_view line) {
    for (const std::string_view field : split(line, "=,'\" ")) {
        if (allDigits(field) || startsWith(field, "option:") || startsWith(field, "option6:")) {
            const std::string_view rest = after(line, field);
            return endingIn(line, rest.substr(rest.find(',') + 1));
        }
    }
    return std::nullopt;
}

/// add code=99 value=0x0255..., or value="0x02'US'..." with text between apostrophes.
Snippet inRouterOs(std::string_view line, std::string_view rest) {
    const bool quoted = startsWith(rest, "\"");
    std::string value;
    size_t at = quoted ? 1 : 0;
    for (; at < rest.size() && rest[at] != (quoted ? '"' : ' '); ++at) {
        const size_t end = rest[at] == '\'' ? rest.find('\'', at + 1) : NOWHERE;
        if (end == NOWHERE) {
            value += rest.substr(at, 2) == "0x" ? " 0" : rest.substr(at, 1);
        } else {
            value += " " + toHex(rest.substr(at + 1, end - at - 1)) + " ";
            at = end;
        }
    }
    return {endingIn(line, rest).label.append(rest.substr(at)), value};
}

/// option 99 hex 0255.53..., or option geoconf-civic 2:55:53...
std::optional<Snippet> inOption(std::string_view line, const std::vector<std::string_view>& words,
                                size_t name) {
    const auto next_is = [&](size_t index, std::initializer_list<std::string_view> these) {
        return index + 1 < words.size() && isOneOf(words[index + 1], these);
    };
    if (next_is(name, {"code"})) { // dhcpd's definition of the option.
        return std::nullopt;
    }
    size_t last = name;
    last += next_is(last, {"instance"}) && last + 2 < words.size() ? 2U : 0U;
    last += next_is(last, {"hex", "hex-string", "="}) ? 1U : 0U;
    return endingIn(line, after(line, words[last]));
}

std::optional<Snippet> inLine(std::string_view line) {
    const std::vector<std::string_view> words = split(line, " \t");
    for (const std::string_view word : words) {
        if (equalNoCase(word, "Hex-STRING:")) {
            return endingIn(line, after(line, word));
        }
        if (startsWith(word.substr(startsWith(word, "--") ? 2 : 0), "dhcp-option") ||
            word == "dhcp_option") {
            return inDnsmasq(line);
        }
        if (startsWith(word, "value=")) {
            return inRouterOs(line, after(line, word.substr(0, 6)));
        }
    }
    for (size_t i = 0; i + 1 < words.size(); ++i) {
        if (equalNoCase(words[i], "option")) {
            return inOption(line, words, i + 1);
        }
    }
    const size_t equals = line.find('=');
    return equals == NOWHERE ? std::nullopt
                             : std::optional(endingIn(line, line.substr(equals + 1)));
}

/// Whether the line continues the hex of the line before. The test is generous, because leaving out
/// a mistyped line could give half an address instead of an error.
bool continuesHex(std::string_view line) {
    const std::string_view group = line.substr(0, line.find_first_of(" :.,;\""));
    return parseHex(group) || std::any_of(group.begin(), group.end(), isDigit);
}

/// The octets of a string with C's escapes. `text` starts after its opening quote.
std::optional<std::string> unescaped(std::string_view text) {
    std::string octets;
    while (!text.empty() && text[0] != '"') {
        const bool escape = text[0] == '\\' && text.size() > 1;
        text.remove_prefix(escape ? 1 : 0);
        const size_t octal = std::min({text.find_first_not_of("01234567"), text.size(), size_t{3}});
        size_t length = 1;
        if (escape && octal > 0) {
            length = octal;
            octets += static_cast<char>(std::stoi(std::string(text.substr(0, octal)), nullptr, 8));
        } else if (const auto octet =
                       escape && text[0] == 'x' ? parseHex(text.substr(1, 2)) : std::nullopt;
                   octet && octet->size() == 1) {
            length = 3;
            octets += *octet;
        } else {
            const size_t named = escape ? std::string_view("btnr").find(text[0]) : NOWHERE;
            octets += named == NOWHERE ? text[0] : "\b\t\n\r"[named];
        }
        text.remove_prefix(std::min(length, text.size()));
    }
    return text.empty() ? std::nullopt : std::optional(octets);
}

std::string asHex(std::string_view value) {
    value = trim(value);
    if (startsWith(value, "\"\\")) { // An address starts with an octet that needs an escape.
        const std::optional<std::string> octets = unescaped(value.substr(1));
        return octets ? toHex(*octets) : std::string(value);
    }
    std::string hex;
    for (const std::string_view line : split(value, "\n")) {
        hex.append(line.substr(0, line.find('#'))).append(" ");
    }
    return hex;
}

} // namespace

std::vector<Snippet> findSnippets(std::string_view text) {
    const std::vector<std::string> lines = logicalLines(text);
    std::vector<Snippet> snippets = inKea(join(lines, " "));
    if (!snippets.empty()) {
        return snippets;
    }
    bool open = false;
    for (const std::string& line : lines) {
        if (std::optional<Snippet> snippet = inLine(line)) {
            snippets.push_back(std::move(*snippet));
            open = true;
        } else if (open && continuesHex(line)) {
            snippets.back().value.append("\n").append(line);
        } else {
            open = false;
        }
        open = open && !endsWith(line, ";");
    }
    for (Snippet& snippet : snippets) {
        snippet.value = asHex(snippet.value);
    }
    return snippets;
}

} // namespace civic
