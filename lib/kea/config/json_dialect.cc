#include "kea/config/json_dialect.h"

#include "base/hex.h"
#include "base/text.h"
#include "formats/files/input_file.h"

#include <nlohmann/json.hpp>

#include <filesystem>
#include <set>
#include <utility>

namespace civic {
namespace {

/// The key of the member that we add to each object. Its value is the position of the object's
/// first line in the list of lines. No key of Kea's can equal it, since those have no character
/// above U+00FF.
constexpr const char* LINE_KEY = "@line\u2116";
/// In a file of ours, each key gains such a member too: its own name, and this after it.
constexpr const char* KEY_LINE_SUFFIX = "\u2116\u2116";

struct Fault {
    ConfigOrigin origin;
    std::string message;
};

/// Takes the first character, if it is one of `characters`.
std::string_view takeOne(std::string_view& rest, std::string_view characters) {
    const std::string_view taken = rest.substr(0, rest.substr(0, 1).find_first_of(characters) + 1);
    rest.remove_prefix(taken.size());
    return taken;
}

std::string_view takeDigits(std::string_view& rest) {
    const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
    rest.remove_prefix(digits.size());
    return digits;
}

/// The number as JSON spells it. Kea also takes +1, 010 (which is ten), .5 and 5.
std::string takeNumber(std::string_view& rest) {
    const std::string_view sign = takeOne(rest, "+-");
    std::string_view whole = takeDigits(rest);
    const bool has_point = !takeOne(rest, ".").empty();
    const std::string_view fraction = takeDigits(rest);
    if (whole.empty() && fraction.empty()) {
        return "?"; // For the parser to refuse.
    }
    whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
    std::string number = sign == "-" ? "-" : "";
    number += whole.empty() ? "0" : whole;
    if (has_point) {
        number.append(".").append(fraction.empty() ? "0" : fraction);
    }
    if (!takeOne(rest, "eE").empty()) {
        number.append("e").append(takeOne(rest, "+-"));
        number += takeDigits(rest);
    }
    return number + " "; // So that 1.2.3 or 1+2 does not become one number.
}

/// Rewrites the dialect as plain JSON, line for line, and notes where each line came from.
class Translator {
public:
    explicit Translator(KeaJson::Owner owner) : owner_(owner) {}

    std::string json;
    std::vector<ConfigOrigin> lines;

    // NOLINTNEXTLINE(misc-no-recursion): bounded by the depth.
    void addFile(const std::string& path, size_t depth) {
        const std::string text = readWhole(path);
        startLine({path, 1});
        for (std::string_view rest = text; !rest.empty();) {
            if (rest[0] == '#' || startsWith(rest, "//")) {
                rest.remove_prefix(std::min(rest.find('\n'), rest.size()));
            } else if (startsWith(rest, "/*")) {
                const std::string_view comment = takeUpTo(rest, "*/");
                startLine({path, lines.back().line + countLineEnds(comment)});
            } else if (startsWith(rest, "<?")) {
                const std::string_view directive = takeDirective(rest);
                const uint32_t last_line = lines.back().line + countLineEnds(directive);
                addFile(includedPath(directive, depth), depth + 1);
                startLine({path, last_line});
            } else if (rest[0] == '"') {
                copyString(rest);
            } else if (isDigit(rest[0]) || rest[0] == '-' || rest[0] == '+' || rest[0] == '.') {
                beforeToken(rest[0]);
                json += takeNumber(rest);
            } else {
                copyCharacter(rest[0]);
                rest.remove_prefix(1);
            }
        }
    }

private:
    static std::string readWhole(const std::string& path) {
        if (std::error_code ignored; std::filesystem::canonical(path, ignored) == "/dev/null") {
            return {}; // A usual way to switch an include off.
        }
        try {
            InputFile file(path);
            std::string text;
            while (text.size() < file.size()) {
                text += file.read(text.size());
            }
            return text;
        } catch (const FileError& error) {
            throw Fault{{path, 0}, error.what()};
        }
    }

    void startLine(ConfigOrigin origin) {
        json += lines.empty() ? "" : "\n";
        lines.push_back(std::move(origin));
    }

    std::string_view takeUpTo(std::string_view& rest, std::string_view closing,
                              size_t from = 2) const {
        const size_t end = rest.find(closing, from);
        if (end == std::string_view::npos) {
            throw Fault{lines.back(),
                        quote(rest.substr(0, 2)) + " is not closed; add " + std::string(closing)};
        }
        const std::string_view inside = rest.substr(2, end - 2);
        rest.remove_prefix(end + closing.size());
        return inside;
    }

    std::string_view takeDirective(std::string_view& rest) const {
        // The file's name may hold ?> too.
        const size_t opening = rest.find_first_of("\"?", 2);
        const bool named = opening != std::string_view::npos && rest[opening] == '"';
        return takeUpTo(rest, "?>", named ? rest.find_first_of("\"\n", opening + 1) : 2);
    }

    std::string includedPath(std::string_view directive, size_t depth) const {
        constexpr size_t KEA_DEPTH_LIMIT = 11;
        const std::vector<std::string_view> parts = split(trim(directive), "\"");
        if (parts.size() != 2 || trim(parts[0]) != "include") {
            throw Fault{lines.back(), "this is not an include; write <?include \"file\"?>"};
        }
        if (depth >= KEA_DEPTH_LIMIT) {
            throw Fault{lines.back(), "includes are nested more than 11 deep; look for a loop"};
        }
        // Kea starts from its working directory, which we cannot know.
        using Path = std::filesystem::path;
        const Path name(parts[1]);
        const Path beside = Path(lines.back().file).parent_path() / name;
        for (const Path& path : {name, beside, Path(lines.front().file).parent_path() / name}) {
            if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
                return path;
            }
        }
        return beside;
    }

    /// A comma is written only once a value is known to follow it.
    void beforeToken(char first) {
        if (comma_pending_ && first != '}' && first != ']') {
            json += ',';
        }
        comma_pending_ = false;
    }

    void copyString(std::string_view& rest) {
        beforeToken('"');
        const size_t start = json.size();
        size_t i = 0;
        for (bool escaped = false, open = true; open && i < rest.size() && rest[i] != '\n'; ++i) {
            json += octetAt(rest, i) >= 0x80 ? "\\u00" + toHex(rest.substr(i, 1))
                                             : std::string(1, rest[i]);
            open = i == 0 || escaped || rest[i] != '"';
            escaped = !escaped && rest[i] == '\\';
        }
        rest.remove_prefix(i);
        last_string_ = {start, json.size() - start, lines.size() - 1};
    }

    /// At the colon after a key: puts the member with the key's line before that key.
    void noteKey() {
        const auto [start, size, line] = std::exchange(last_string_, {});
        if (size < 2 || open_keys_.empty()) {
            return; // For the parser to refuse.
        }
        const std::string key = json.substr(start + 1, size - 2);
        if (!open_keys_.back().insert(key).second) {
            throw Fault{lines[line], quote(key) + " is given twice; keep one"};
        }
        json.insert(start, "\"" + key + KEY_LINE_SUFFIX + "\":" + std::to_string(line) + ",");
    }

    void followKeys(char c) {
        if (c == '{') {
            open_keys_.emplace_back();
        } else if (c == '}' && !open_keys_.empty()) {
            open_keys_.pop_back();
        } else if (c == ':') {
            noteKey();
        }
    }

    void copyCharacter(char c) {
        if (owner_ == KeaJson::Owner::Us) {
            followKeys(c);
        }
        if (c == '\n') {
            startLine({lines.back().file, lines.back().line + 1});
        } else if (c == ',') {
            comma_pending_ = true;
        } else if (isSpace(c)) {
            json += ' ';
        } else {
            beforeToken(c);
            json += c;
        }
        if (c == '{') {
            json += "\"" + std::string(LINE_KEY) + "\":" + std::to_string(lines.size() - 1);
            comma_pending_ = true;
        }
    }

    struct CopiedString {
        size_t start = 0; ///< In `json`, with its quotes.
        size_t size = 0;
        size_t line = 0;
    };

    KeaJson::Owner owner_;
    bool comma_pending_ = false;
    CopiedString last_string_;
    std::vector<std::set<std::string>> open_keys_; ///< Of each object that is not yet closed.
};

} // namespace

std::optional<KeaJson> KeaJson::read(const std::string& path, Diagnostics& diagnostics,
                                     Owner owner) {
    Translator translator(owner);
    try {
        translator.addFile(path, 0);
        KeaJson result;
        result.root_ = std::make_shared<nlohmann::json>(nlohmann::json::parse(translator.json));
        result.lines_ = std::move(translator.lines);
        return result;
    } catch (const Fault& fault) {
        diagnostics.error(fault.origin.place(), fault.message);
    } catch (const nlohmann::json::parse_error& error) {
        const size_t line =
            countLineEnds(std::string_view(translator.json).substr(0, error.byte - 1));
        diagnostics.error(
            translator.lines[std::min(line, translator.lines.size() - 1)].place(),
            std::string("this is not valid JSON; look for a missing comma, quote or bracket") +
                (owner == Owner::Kea ? ", or run kea-dhcp4 -t" : ""));
    } catch (const nlohmann::json::out_of_range&) {
        diagnostics.error({path, 0}, "this is not valid JSON; a number in it is too large");
    }
    return std::nullopt;
}

ConfigOrigin KeaJson::originOf(const nlohmann::json& object) const {
    const auto line = object.find(LINE_KEY);
    const bool known =
        line != object.end() && line->is_number_unsigned() && line->get<size_t>() < lines_.size();
    return lines_[known ? line->get<size_t>() : 0];
}

ConfigOrigin KeaJson::originOf(const nlohmann::json& object, const std::string& key) const {
    const auto line = object.find(key + KEY_LINE_SUFFIX);
    const bool known =
        line != object.end() && line->is_number_unsigned() && line->get<size_t>() < lines_.size();
    return known ? lines_[line->get<size_t>()] : originOf(object);
}

std::vector<std::string> KeaJson::keysOf(const nlohmann::json& object) {
    std::vector<std::string> keys;
    for (const auto& [key, value] : object.items()) {
        if (key != LINE_KEY && !endsWith(key, KEY_LINE_SUFFIX)) {
            keys.push_back(key);
        }
    }
    return keys;
}

std::string KeaJson::octetsOf(const nlohmann::json& string) {
    const auto& text = string.get_ref<const std::string&>();
    std::string octets;
    for (size_t offset = 0; offset < text.size();) {
        octets += static_cast<char>(nextCharacter(text, offset));
    }
    return octets;
}

} // namespace civic
