#include "formats/xlsx/contents.h"

#include "base/hex.h"
#include "base/text.h"
#include "formats/xlsx/part.h"
#include "formats/xlsx/strings.h"

namespace civic {
namespace {

// Each is well past what Excel allows or can work with.
constexpr size_t MAX_ENTRIES = 16384;
constexpr size_t MAX_STYLES = 1U << 20U;
constexpr size_t MAX_FORMATS = 4096;
constexpr size_t MAX_NAME_OCTETS = 1024;

void requireRoom(size_t count, size_t limit, const std::string& things) {
    if (count >= limit) {
        throw oversizedWorkbook("the workbook is past the limit of " + std::to_string(limit) + " " +
                                things);
    }
}

std::string shortText(std::string_view text) {
    if (text.size() > MAX_NAME_OCTETS) {
        throw damagedWorkbook(quote(text) + " is too long for a name or a number format");
    }
    return std::string(text);
}

std::string_view folderOf(std::string_view part) {
    return part.substr(0, part.rfind('/') + 1);
}

std::string percentDecoded(std::string text) {
    for (size_t at = text.find('%'); at != std::string::npos; at = text.find('%', at + 1)) {
        if (const auto octet = parseHex(text.substr(at + 1, 2)); octet && octet->size() == 1) {
            text.replace(at, 3, *octet);
        }
    }
    return text;
}

/// The part that `target` names in the relationships of `source`.
std::string resolve(const Archive& archive, std::string_view source, const std::string& target) {
    const bool absolute = startsWith(target, "/") || startsWith(target, "\\");
    const std::string path = absolute ? target : std::string(folderOf(source)) + target;
    std::vector<std::string> steps;
    for (const std::string_view step : split(path, "/\\")) {
        if (step == ".." && !steps.empty()) {
            steps.pop_back();
        } else if (step != "." && step != "..") {
            steps.emplace_back(step);
        }
    }
    const std::string part = join(steps, "/");
    return archive.has(part) ? part : percentDecoded(part);
}

struct Relationship {
    std::string kind; ///< The type's last word, which strict and transitional files share.
    std::string part;
};

/// By id.
using Relationships = std::map<std::string, Relationship>;

Relationships relationshipsOf(Archive& archive, std::string_view source) {
    const std::string folder(folderOf(source));
    const std::string part =
        folder + "_rels/" + std::string(source.substr(folder.size())) + ".rels";
    Relationships found;
    forEachElement(archive, part, [&](auto /*parent*/, auto name, PartAttributes attributes) {
        if (name != "Relationship" || attributes["TargetMode"] == "External") {
            return;
        }
        requireRoom(found.size(), MAX_ENTRIES, "parts");
        const std::string type = shortText(attributes["Type"]);
        Relationship relationship{type.substr(folderOf(type).size()),
                                  resolve(archive, source, shortText(attributes["Target"]))};
        if (!found.emplace(shortText(attributes["Id"]), std::move(relationship)).second) {
            throw damagedWorkbook("two of its parts have the id " + quote(attributes["Id"]));
        }
    });
    return found;
}

std::string partOfKind(const Relationships& relationships, std::string_view kind) {
    for (const auto& [id, relationship] : relationships) {
        if (relationship.kind == kind) {
            return relationship.part;
        }
    }
    return "";
}

std::string findMainPart(Archive& archive) {
    if (!archive.has("_rels/.rels") && archive.has("mimetype")) {
        throw otherFormat("an OpenDocument file, such as .ods");
    }
    std::string part = archive.has("_rels/.rels")
                           ? partOfKind(relationshipsOf(archive, ""), "officeDocument")
                           : "";
    if (part.empty()) {
        throw otherFormat("a ZIP archive that is not an .xlsx workbook");
    }
    if (endsWith(toLower(part), ".bin")) {
        throw otherFormat("a binary .xlsb workbook");
    }
    return part;
}

} // namespace

Contents readContents(Archive& archive) {
    const std::string main_part = findMainPart(archive);
    const Relationships relationships = relationshipsOf(archive, main_part);
    Contents contents;
    contents.strings_part = partOfKind(relationships, "sharedStrings");
    contents.styles_part = partOfKind(relationships, "styles");
    forEachElement(archive, main_part, [&](auto parent, auto name, PartAttributes attributes) {
        if (parent == "workbook" && name == "workbookPr" && attributes.isTrue("date1904")) {
            contents.dates = DateSystem::From1904;
        } else if (parent == "workbook" && name == "calcPr") {
            contents.awaits_calculation = attributes.isTrue("fullCalcOnLoad");
        } else if (parent == "sheets" && name == "sheet") {
            requireRoom(contents.sheets.size(), MAX_ENTRIES, "sheets");
            std::string title = shortText(attributes["name"]);
            decodeEscapes(title);
            const bool hidden = isOneOf(attributes["state"], {"hidden", "veryHidden"});
            const auto found = relationships.find(std::string(attributes["id"]));
            if (found == relationships.end() && !hidden) {
                throw damagedWorkbook("sheet " + quote(title) + " has no part");
            }
            if (found != relationships.end() && found->second.kind == "worksheet") {
                contents.sheets.push_back({title, hidden, found->second.part});
            }
        }
    });
    if (contents.sheets.empty()) {
        throw otherFormat("a document with no sheet of cells");
    }
    return contents;
}

Styles readStyles(Archive& archive, const Contents& contents) {
    Styles styles{{NumberFormat()}, {}, contents.awaits_calculation};
    if (!archive.has(contents.styles_part)) {
        return styles;
    }
    std::map<uint32_t, std::string> codes;
    forEachElement(archive, contents.styles_part,
                   [&](auto parent, auto name, PartAttributes attributes) {
                       const uint32_t id = numberIn<uint32_t>(attributes["numFmtId"]).value_or(0);
                       if (parent == "numFmts" && name == "numFmt") {
                           requireRoom(codes.size(), MAX_FORMATS, "number formats");
                           codes[id] = shortText(attributes["formatCode"]);
                       } else if (parent == "cellXfs" && name == "xf") {
                           requireRoom(styles.format_of_style.size(), MAX_STYLES, "styles");
                           styles.format_of_style.push_back(id);
                       }
                   });
    std::map<std::string_view, uint32_t> indexes;
    const Checkpoint checkpoint = archive.checkpoint();
    for (uint32_t& format : styles.format_of_style) {
        checkpoint.pass();
        const auto custom = codes.find(format);
        const std::string_view code =
            custom == codes.end() ? builtInFormat(format) : std::string_view(custom->second);
        const auto [known, added] =
            indexes.emplace(code, static_cast<uint32_t>(styles.formats.size()));
        if (added) {
            styles.formats.emplace_back(code, contents.dates);
        }
        format = known->second;
    }
    return styles;
}

} // namespace civic
