#include "config/kea_json.h"

#include "base/hex.h"
#include "base/text.h"
#include "files/input_file.h"

#include <filesystem>

namespace civic::cli {
namespace {

/// The member that we add to each object: the position, in the list of lines, of its first.
constexpr const char* LINE_KEY = "@line";

struct Fault {
    Origin origin;
    std::string message;
};

/// Rewrites the dialect as plain JSON, line for line, and notes where each line came from.
class Translator {
public:
    std::string json;
    std::vector<Origin> lines;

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
                const Origin here = lines.back();
                addFile(includedPath(takeUpTo(rest, "?>"), depth), depth + 1);
                startLine(here);
            } else if (rest[0] == '"') {
                copyString(rest);
            } else {
                copyCharacter(rest[0]);
                rest.remove_prefix(1);
            }
        }
    }

private:
    static std::string readWhole(const std::string& path) {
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

    void startLine(Origin origin) {
        json += lines.empty() ? "" : "\n";
        lines.push_back(std::move(origin));
    }

    std::string_view takeUpTo(std::string_view& rest, std::string_view closing) const {
        const size_t end = rest.find(closing, 2);
        if (end == std::string_view::npos) {
            throw Fault{lines.back(),
                        quote(rest.substr(0, 2)) + " is not closed; add " + std::string(closing)};
        }
        const std::string_view inside = rest.substr(2, end - 2);
        rest.remove_prefix(end + closing.size());
        return inside;
    }

    std::string includedPath(std::string_view directive, size_t depth) const {
        constexpr size_t KEA_DEPTH_LIMIT = 10;
        const std::vector<std::string_view> parts = split(trim(directive), "\"");
        if (parts.size() != 2 || trim(parts[0]) != "include") {
            throw Fault{lines.back(), "this is not an include; write <?include \"file\"?>"};
        }
        if (depth >= KEA_DEPTH_LIMIT) {
            throw Fault{lines.back(), "includes are nested more than 10 deep; look for a loop"};
        }
        // Kea starts from its working directory, which we cannot know: try ours, then the file's.
        std::error_code ignored;
        const std::filesystem::path path(parts[1]);
        return std::filesystem::exists(path, ignored)
                   ? path
                   : std::filesystem::path(lines.back().file).parent_path() / path;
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
        size_t i = 0;
        for (bool escaped = false, open = true; open && i < rest.size() && rest[i] != '\n'; ++i) {
            json += octetAt(rest, i) >= 0x80 ? "\\u00" + toHex(rest.substr(i, 1))
                                             : std::string(1, rest[i]);
            open = i == 0 || escaped || rest[i] != '"';
            escaped = !escaped && rest[i] == '\\';
        }
        rest.remove_prefix(i);
    }

    void copyCharacter(char c) {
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

    bool comma_pending_ = false;
};

} // namespace

std::optional<KeaJson> KeaJson::read(const std::string& path, Diagnostics& diagnostics) {
    Translator translator;
    try {
        translator.addFile(path, 0);
        KeaJson result;
        result.root_ = nlohmann::json::parse(translator.json);
        result.lines_ = std::move(translator.lines);
        return result;
    } catch (const Fault& fault) {
        diagnostics.error(fault.origin.place(), fault.message);
    } catch (const nlohmann::json::parse_error& error) {
        const size_t line =
            countLineEnds(std::string_view(translator.json).substr(0, error.byte - 1));
        diagnostics.error(translator.lines[std::min(line, translator.lines.size() - 1)].place(),
                          "this is not valid JSON; look for a missing comma, quote or bracket, or "
                          "run kea-dhcp4 -t");
    } catch (const nlohmann::json::out_of_range&) {
        diagnostics.error({path, 0}, "this is not valid JSON; a number in it is too large");
    }
    return std::nullopt;
}

Origin KeaJson::originOf(const nlohmann::json& object) const {
    const auto line = object.find(LINE_KEY);
    const bool known =
        line != object.end() && line->is_number_unsigned() && line->get<size_t>() < lines_.size();
    return lines_[known ? line->get<size_t>() : 0];
}

std::string KeaJson::octetsOf(const nlohmann::json& string) {
    const auto& text = string.get_ref<const std::string&>();
    std::string octets;
    for (size_t offset = 0; offset < text.size();) {
        octets += static_cast<char>(nextCharacter(text, offset));
    }
    return octets;
}

} // namespace civic::cli
