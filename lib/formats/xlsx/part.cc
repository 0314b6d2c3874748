#include "formats/xlsx/part.h"

#include "base/text.h"

#include <expat.h>

#include <exception>
#include <new>
#include <vector>

namespace civic {
namespace {

constexpr size_t MAX_DEPTH = 64;
constexpr size_t MAX_MARKUP_OCTETS = 4U << 20U;
/// Enough for the 32,767 characters that Excel allows, so that a long note on some other sheet does
/// no harm.
constexpr size_t MAX_STRING_OCTETS = 4 * MAX_TEXT_OCTETS;

std::string_view localName(const char* name) {
    const char* end = name;
    for (; *end != '\0'; ++end) {
        name = *end == ':' ? end + 1 : name;
    }
    return {name, static_cast<size_t>(end - name)};
}

/// An AlternateContent element offers Choices that need extensions, and a Fallback. We know no
/// extension, so we read what is in the Fallback (ECMA-376 part 3) as if the wrappers were absent.
bool isWrapper(std::string_view name) {
    return name == "AlternateContent" || name == "Fallback";
}

class PartParser {
public:
    PartParser(std::string_view part, PartHandler& handler) : part_(part), handler_(handler) {
        if (!expat_) {
            throw std::bad_alloc();
        }
        XML_SetUserData(expat_.get(), this);
        XML_SetElementHandler(expat_.get(), call<&PartParser::onOpen>, call<&PartParser::onClose>);
        XML_SetCharacterDataHandler(expat_.get(), call<&PartParser::onText>);
        XML_SetStartDoctypeDeclHandler(expat_.get(), call<&PartParser::onDoctype>);
    }

    /// An empty piece is the last.
    void feed(std::string_view piece) {
        // Expat gathers a whole tag or comment before it reports anything.
        unreported_ += piece.size();
        if (unreported_ > MAX_MARKUP_OCTETS) {
            throw fault("has a tag or comment past the limit of 4 MiB");
        }
        if (XML_Parse(expat_.get(), piece.data(), static_cast<int>(piece.size()),
                      piece.empty() ? 1 : 0) == XML_STATUS_OK) {
            return;
        }
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        const XML_Error error = XML_GetErrorCode(expat_.get());
        if (error == XML_ERROR_NO_MEMORY) {
            throw std::bad_alloc();
        }
        throw fault("is not XML (" + std::string(XML_ErrorString(error)) + ")");
    }

private:
    /// An exception must not unwind through Expat's C frames.
    template <auto Method, typename... Arguments>
    static void call(void* data, Arguments... arguments) {
        auto* const self = static_cast<PartParser*>(data);
        if (self->failure_) {
            return;
        }
        try {
            self->unreported_ = 0;
            (self->*Method)(arguments...);
        } catch (...) {
            self->failure_ = std::current_exception();
            XML_StopParser(self->expat_.get(), XML_FALSE);
        }
    }

    FileError fault(const std::string& what) const {
        return damagedWorkbook("its part " + quote(part_) + " " + what);
    }

    void onOpen(const XML_Char* qualified, const XML_Char** attributes) {
        const std::string_view name = localName(qualified);
        if (++nesting_ > MAX_DEPTH) {
            throw fault("is nested deeper than the limit of 64 levels");
        }
        text_ = nullptr;
        if (skipped_ > 0 || name == "Choice") {
            ++skipped_;
        } else if (!isWrapper(name)) {
            text_ = handler_.open(name, ++depth_, PartAttributes(attributes));
        }
    }

    void onClose(const XML_Char* qualified) {
        --nesting_;
        text_ = nullptr;
        if (skipped_ > 0) {
            --skipped_;
        } else if (nesting_ < depth_ || !isWrapper(localName(qualified))) {
            handler_.close(depth_--);
        }
    }

    void onText(const XML_Char* text, int length) {
        if (text_ != nullptr &&
            text_->append(text, static_cast<size_t>(length)).size() > MAX_STRING_OCTETS) {
            throw oversizedWorkbook("a cell is longer than the limit of 64 KiB");
        }
    }

    void onDoctype(const XML_Char* /*name*/, const XML_Char* /*system*/, const XML_Char* /*public*/,
                   int /*has_subset*/) {
        throw fault("has a DOCTYPE");
    }

    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_{XML_ParserCreate(nullptr),
                                                                        XML_ParserFree};
    std::string_view part_;
    PartHandler& handler_;
    std::exception_ptr failure_;
    std::string* text_ = nullptr;
    size_t nesting_ = 0;
    size_t depth_ = 0;   ///< The nesting that the handler sees.
    size_t skipped_ = 0; ///< The nesting inside a Choice.
    size_t unreported_ = 0;
};

class ElementLister : public PartHandler {
public:
    explicit ElementLister(const ElementVisitor& visit) : visit_(visit) {}

    std::string* open(std::string_view name, size_t depth, PartAttributes attributes) override {
        names_.resize(depth);
        visit_(names_.back(), name, attributes);
        names_.emplace_back(name);
        return nullptr;
    }

private:
    const ElementVisitor& visit_;
    std::vector<std::string> names_; ///< Of the open elements, by depth.
};

} // namespace

std::string_view PartAttributes::operator[](std::string_view name) const {
    std::string_view found;
    forEach([&](const char* qualified, const char* value) {
        if (localName(qualified) == name && !startsWith(qualified, "xmlns")) {
            found = value;
        }
    });
    return found;
}

bool PartAttributes::isTrue(std::string_view name) const {
    const std::string_view value = (*this)[name];
    return value == "1" || value == "true";
}

void parsePart(Archive& archive, std::string_view part, PartHandler& handler) {
    PartParser parser(part, handler);
    try {
        archive.unpack(part, [&](std::string_view piece) {
            parser.feed(piece);
            return !handler.satisfied();
        });
    } catch (const FileError&) {
        archive.checkUnchanged(); // If the file has changed, report that as the cause.
        throw;
    }
}

void forEachElement(Archive& archive, std::string_view part, const ElementVisitor& visit) {
    ElementLister lister(visit);
    parsePart(archive, part, lister);
}

} // namespace civic
