#include "formats/xml/parser.h"

#include "base/text.h"

#include <expat.h>

#include <exception>
#include <map>
#include <new>
#include <set>

namespace civic {
namespace {

constexpr char SEPARATOR = '\1'; // XML forbids it, so no namespace holds it.
constexpr size_t MAX_MARKUP_OCTETS = 4U << 20U;

XmlName splitName(std::string_view name) {
    const size_t separator = name.find(SEPARATOR);
    if (separator == std::string_view::npos) {
        return {{}, name};
    }
    return {trim(name.substr(0, separator)), name.substr(separator + 1)};
}

std::string declaredEncoding(std::string_view head) {
    head = trim(head);
    const std::string_view declaration = head.substr(0, head.find("?>"));
    const std::vector<std::string_view> words = split(declaration, " \t\r\n=\"'");
    for (size_t i = 1; startsWith(head, "<?xml") && i + 1 < words.size(); ++i) {
        if (words[i] == "encoding") {
            return std::string(words[i + 1]);
        }
    }
    return "UTF-8";
}

void chooseEncoding(TextFile& file) {
    if (file.isMarked()) {
        return;
    }
    const std::string declared = declaredEncoding(file.head());
    const TextFile::Survey& survey = file.survey();
    // .NET declares UTF-16 on text that it then saves as UTF-8.
    if (equalNoCase(declared.substr(0, 3), "utf") && !equalNoCase(declared, "utf-7")) {
        if (survey.first_not_utf8) {
            throw FileError(file.lineAt(*survey.first_not_utf8),
                            "this line is not UTF-8; save the file as UTF-8, or name its encoding, "
                            "as in <?xml version=\"1.0\" encoding=\"windows-1252\"?>");
        }
    } else if (!survey.ascii && !survey.first_not_utf8 && survey.has_telling_utf8) {
        throw FileError(1, "the file declares the encoding " + quote(declared) +
                               " but holds UTF-8; change the declaration to encoding=\"UTF-8\"");
    } else {
        // Windows labels its own code page, a superset, as Latin-1.
        file.useCodePage(equalNoCase(declared, "ISO-8859-1") ? "windows-1252" : declared,
                         "correct the encoding in the XML declaration");
    }
}

/// The names of the element and its attributes, in the start tag with which `text` begins.
std::vector<std::string_view> namesInTag(std::string_view text) {
    std::vector<std::string_view> names;
    while (true) {
        const size_t end = text.find_first_of("\"'>");
        for (const std::string_view name : split(text.substr(0, end), "< \t\r\n=")) {
            names.push_back(name);
        }
        const size_t value_end = end == std::string_view::npos || text[end] == '>'
                                     ? std::string_view::npos
                                     : text.find(text[end], end + 1);
        if (value_end == std::string_view::npos) {
            return names;
        }
        text.remove_prefix(value_end + 1);
    }
}

/// The first prefix in a start tag that is declared neither by that tag nor by the
/// elements around it.
std::string_view undeclaredPrefix(std::string_view tag, const std::vector<std::string>& around) {
    const std::vector<std::string_view> names = namesInTag(tag);
    std::set<std::string_view> declared{"xml", "xmlns"};
    declared.insert(around.begin(), around.end());
    for (const std::string_view name : names) {
        if (startsWith(name, "xmlns:")) {
            declared.insert(name.substr(6));
        }
    }
    for (const std::string_view name : names) {
        const std::string_view prefix = name.substr(0, name.find(':'));
        if (prefix != name && declared.count(prefix) == 0) {
            return prefix;
        }
    }
    return {};
}

/// The namespace for which the RFCs' examples, or our manual, use `prefix`.
std::string usualNamespace(std::string_view prefix) {
    const std::string pidf = "urn:ietf:params:xml:ns:pidf:";
    const std::map<std::string_view, std::string> usual{
        {"ca", pidf + "geopriv10:civicAddr"},
        {"cae", pidf + "geopriv10:civicAddr:ext"},
        {"dm", pidf + "data-model"},
        {"ext", pidf + "geopriv10:civicAddr:ext"},
        {"gml", "http://www.opengis.net/gml"},
        {"gp", pidf + "geopriv10"},
        {"gs", "http://www.opengis.net/pidflo/1.0"},
        {"xsi", "http://www.w3.org/2001/XMLSchema-instance"}};
    const auto found = usual.find(prefix);
    return found == usual.end() ? "" : found->second;
}

class Parser {
public:
    explicit Parser(XmlHandler& handler)
        : expat_(XML_ParserCreateNS("UTF-8", SEPARATOR), XML_ParserFree), handler_(handler) {
        if (!expat_) {
            throw std::bad_alloc();
        }
        XML_SetUserData(expat_.get(), this);
        XML_SetElementHandler(expat_.get(), guarded<&Parser::onOpen>, guarded<&Parser::onClose>);
        XML_SetCharacterDataHandler(expat_.get(), guarded<&Parser::onText>);
        XML_SetStartDoctypeDeclHandler(expat_.get(), guarded<&Parser::onDoctype>);
        XML_SetCommentHandler(expat_.get(), guarded<&Parser::onComment>);
        XML_SetNamespaceDeclHandler(expat_.get(), guarded<&Parser::onDeclare>,
                                    guarded<&Parser::onUndeclare>);
    }

    void run(TextFile& file) {
        std::string_view chunk = file.next();
        // XML allows nothing before the declaration, but pasted text often starts with a blank
        // line, so skip any white space.
        const size_t blank = std::min(chunk.find_first_not_of(" \t\r\n"), chunk.size());
        if (blank == chunk.size() && chunk.size() < InputFile::CHUNK / 4) {
            throw FileError(0, "the file is empty; put locations in it, or remove it");
        }
        skipped_lines_ = countLineEnds(chunk.substr(0, blank));
        feed(chunk.substr(blank), false);
        while (!(chunk = file.next()).empty()) {
            feed(chunk, false);
        }
        feed({}, true);
    }

    void run(std::string_view text) { feed(trim(text), true); }

private:
    /// An exception must not unwind through Expat's C frames.
    template <auto Method, typename... Arguments>
    static void guarded(void* self, Arguments... arguments) {
        auto& parser = *static_cast<Parser*>(self);
        parser.unreported_ = 0;
        try {
            if (!parser.failure_) {
                (parser.*Method)(arguments...);
            }
        } catch (...) {
            parser.failure_ = std::current_exception();
            XML_StopParser(parser.expat_.get(), XML_FALSE);
        }
    }

    uint32_t line() const {

#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
        const uint64_t line = XML_GetCurrentLineNumber64(expat_.get());
#else
        const uint64_t line = XML_GetCurrentLineNumber(expat_.get());
#endif
        return skipped_lines_ + static_cast<uint32_t>(line);
    }

    void feed(std::string_view chunk, bool last) {
        // Expat gathers a whole tag or comment before it reports anything.
        unreported_ += chunk.size();
        if (unreported_ > MAX_MARKUP_OCTETS) {
            throw FileError(line(),
                            "a tag or comment is longer than the limit of 4 MiB (64 KiB for "
                            "an attribute); look for a missing quote or -->");
        }
        const XML_Status status =
            XML_Parse(expat_.get(), chunk.data(), static_cast<int>(chunk.size()), last ? 1 : 0);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (status == XML_STATUS_OK) {
            return;
        }
        const XML_Error error = XML_GetErrorCode(expat_.get());
        if (error == XML_ERROR_NO_MEMORY) {
            throw std::bad_alloc();
        }
        throw FileError(line(), describe(error));
    }

    std::string describe(XML_Error error) const {
        const std::string open = open_.empty()
                                     ? "the top element"
                                     : "<" + printable(open_.back().first) + "> from line " +
                                           std::to_string(open_.back().second);
        switch (error) {
        case XML_ERROR_TAG_MISMATCH:
            return "mismatched tag; close " + open + " first, in the same letter case";
        case XML_ERROR_NO_ELEMENTS:
        case XML_ERROR_UNCLOSED_TOKEN:
        case XML_ERROR_UNCLOSED_CDATA_SECTION:
            return "the file ends before " + open + " is closed; is it cut short?";
        case XML_ERROR_UNBOUND_PREFIX:
            return describeUnboundPrefix();
        case XML_ERROR_UNDEFINED_ENTITY:
            return "undefined entity; write the character itself, or &amp; for '&'";
        case XML_ERROR_JUNK_AFTER_DOC_ELEMENT:
            return "there is more after the top element; put all locations inside one <locations>";
        default:
            return std::string("XML error: ") + XML_ErrorString(error) +
                   "; look for a missing '>' or quote, or an '&' that should be &amp;";
        }
    }

    /// Expat does not say which prefix is undeclared, but it has stopped at the tag, so look there.
    std::string describeUnboundPrefix() const {
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
        int64_t offset = 0;
        uint64_t size = 0;
        const char* const input = XML_GetInputContext64(expat_.get(), &offset, &size);
#else
        int offset = 0;
        int size = 0;
        const char* const input = XML_GetInputContext(expat_.get(), &offset, &size);
#endif
        const std::string_view prefix =
            input == nullptr ? ""
                             : undeclaredPrefix({input + offset, static_cast<size_t>(size) -
                                                                     static_cast<size_t>(offset)},
                                                prefixes_);
        const std::string cause =
            "a namespace prefix is not declared" + (prefix.empty() ? "" : ": " + quote(prefix));
        if (const std::string uri = usualNamespace(prefix); !uri.empty()) {
            return cause + "; add xmlns:" + std::string(prefix) + "=\"" + uri +
                   "\" to the top element";
        }
        return cause + "; declare it with an xmlns: attribute on the top element; the namespace " +
               "of PN, MP, STP and HNP is " + usualNamespace("ext");
    }

    void onDeclare(const XML_Char* prefix, const XML_Char* /*uri*/) {
        prefixes_.emplace_back(prefix == nullptr ? "" : prefix);
    }

    void onUndeclare(const XML_Char* /*prefix*/) {
        prefixes_.pop_back();
    }

    void flushText() {
        if (!trim(text_).empty()) {
            handler_.text(text_, line());
        }
        text_.clear();
    }

    void onOpen(const XML_Char* name, const XML_Char** attributes) {
        flushText();
        tag_.name = splitName(name);
        tag_.line = line();
        if (open_.size() == MAX_XML_DEPTH) {
            throw FileError(tag_.line, "elements are nested deeper than the limit of 64 levels; "
                                       "look for tags that are not closed");
        }
        tag_.attributes.clear();
        for (; *attributes != nullptr; attributes += 2) {
            tag_.attributes.push_back({splitName(attributes[0]), attributes[1]});
            if (tag_.attributes.back().value.size() > MAX_TEXT_OCTETS) {
                throw FileError(tag_.line, "an attribute is longer than the limit of 64 KiB; look "
                                           "for a missing quote");
            }
        }
        open_.emplace_back(tag_.name.local, tag_.line);
        handler_.open(tag_);
    }

    void onClose(const XML_Char* /*name*/) {
        flushText();
        open_.pop_back();
        handler_.close();
    }

    void onText(const XML_Char* text, int length) {
        text_.append(text, static_cast<size_t>(length));
        if (text_.size() > MAX_TEXT_OCTETS) {
            throw FileError(line(), "a text node is longer than the limit of 64 KiB; shorten it");
        }
    }

    void onComment(const XML_Char* /*text*/) {
        // Drop the indentation between comments. Otherwise many comments in a row would add up to
        // one text that is past the limit.
        if (trim(text_).empty()) {
            text_.resize(std::min<size_t>(text_.size(), 1));
        }
    }

    void onDoctype(const XML_Char* /*name*/, const XML_Char* /*system*/, const XML_Char* /*public*/,
                   int /*has_subset*/) {
        throw FileError(line(), "a DOCTYPE is not allowed; remove it and write out any entities");
    }

    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_;
    XmlHandler& handler_;
    std::exception_ptr failure_;
    std::vector<std::pair<std::string, uint32_t>> open_;
    std::vector<std::string> prefixes_; ///< The prefixes that the open elements declare.
    XmlTag tag_;
    std::string text_;
    uint32_t skipped_lines_ = 0;
    size_t unreported_ = 0;
};

} // namespace

void parseXml(TextFile& file, XmlHandler& handler) {
    chooseEncoding(file);
    Parser(handler).run(file);
}

void parseXml(std::string_view text, XmlHandler& handler) {
    Parser(handler).run(text);
}

} // namespace civic
