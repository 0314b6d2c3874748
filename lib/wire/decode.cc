#include "wire/decode.h"

#include "address/language.h"
#include "base/hex.h"
#include "base/text.h"

namespace civic {
namespace {

constexpr size_t HEADER_OCTETS = 3;

class Decoder {
public:
    explicit Decoder(std::string_view payload) : payload_(payload) {}

    Decoded run() {
        if (readHeader() && readElements()) {
            normalize(address_);
            result_.address = std::move(address_);
        }
        return std::move(result_);
    }

private:
    bool fault(size_t offset, std::string message) {
        result_.notes.push_back({offset, std::nullopt, std::move(message)});
        return false;
    }

    void warn(Warning warning, std::string message) {
        result_.notes.push_back({offset_, warning, std::move(message)});
    }

    bool readHeader() {
        if (payload_.size() < HEADER_OCTETS) {
            return fault(payload_.size(),
                         "the data ends early; 'what' and the country need 3 octets");
        }
        if (octetAt(payload_, 0) > static_cast<uint8_t>(What::Client)) {
            return fault(0, "'what' is " + std::to_string(octetAt(payload_, 0)) +
                                ", not 0, 1 or 2; this is not a civic address");
        }
        const std::string_view country = payload_.substr(1, 2);
        if (!allLetters(country)) {
            return fault(1, "the country is 0x" + toHex(country) + ", not two letters");
        }
        address_.what = static_cast<What>(payload_[0]);
        address_.country = toUpper(country);
        return true;
    }

    bool readElements() {
        // Some switches pad their fixed-size field with zeros.
        const size_t end = payload_.find_last_not_of('\0') + 1;
        for (offset_ = HEADER_OCTETS; offset_ < end;) {
            const auto name = [this] {
                return "CAtype " + std::to_string(octetAt(payload_, offset_));
            };
            if (offset_ + 2 > payload_.size()) {
                return fault(offset_, name() + " has no length; the data is cut short");
            }
            const size_t length = octetAt(payload_, offset_ + 1);
            const std::string_view value = payload_.substr(offset_ + 2, length);
            if (value.size() < length) {
                return fault(offset_, name() + " claims " + counted(length, "octet") + " with " +
                                          std::to_string(value.size()) +
                                          " left; the data is cut short or a length is wrong");
            }
            if (!readElement(static_cast<CaType>(payload_[offset_]), value)) {
                return false;
            }
            offset_ += 2 + length;
        }
        return true;
    }

    bool readElement(CaType type, std::string_view value) {
        const bool draft = type == CaType::DraftPN || type == CaType::DraftMP;
        if (!isBaseType(type) && !draft && type != CaType::Language && type != CaType::Script &&
            type != CaType::Extension) {
            warn(Warning::UnknownCatype, "CAtype " + std::to_string(static_cast<int>(type)) +
                                             " is not assigned; its value " + quote(value) +
                                             " is left out");
            return true;
        }
        if (const size_t bad = findUnprintable(value); bad != std::string_view::npos) {
            return fault(offset_ + 2 + bad, "the value " + quote(value) + " is not UTF-8 text");
        }
        if (draft) {
            const std::string name = type == CaType::DraftPN ? "PN" : "MP";
            result_.dialect = Dialect::LegacyCatypes;
            warn(Warning::DraftForm, "CAtype " + std::to_string(static_cast<int>(type)) +
                                         " is the lamp-post drafts' " + name +
                                         "; RFC 6848 sends it as CAtype 40");
            return add(ElementName::extension(NS_EXT, name), value);
        }
        switch (type) {
        case CaType::Language:
            return readLanguage(value);
        case CaType::Script:
            return readScript(value);
        case CaType::Extension:
            return readExtension(value);
        default:
            return add(ElementName::base(type), value);
        }
    }

    bool readLanguage(std::string_view value) {
        const std::optional<std::string> tag = normalizeTag(value);
        if (!tag) {
            return fault(offset_ + 2, quote(value) + " is not a language tag");
        }
        const TagParts parts = splitTag(*tag);
        tag_.language = parts.language;
        // A script stays in force across a change of language. But the default script, Latn, need
        // not appear in the tag of each later language.
        if (tag_.script == DEFAULT_SCRIPT && element_since_script_) {
            tag_.script.clear();
        }
        return parts.script.empty() || readScript(parts.script);
    }

    bool readScript(std::string_view value) {
        if (value.size() != 4 || !allLetters(value)) {
            return fault(offset_ + 2, quote(value) + " is not a four-letter script code");
        }
        const std::string script = splitTag("und-" + std::string(value)).script;
        const bool ends_another = !tag_.script.empty() && tag_.script != DEFAULT_SCRIPT;
        tag_.script = script == DEFAULT_SCRIPT && ends_another ? "" : script;
        element_since_script_ = false;
        return true;
    }

    bool readExtension(std::string_view value) {
        const size_t first = value.find(' ');
        const size_t second = first == std::string_view::npos ? first : value.find(' ', first + 1);
        const std::string_view uri = value.substr(0, first);
        const bool surely_uri =
            startsWith(uri, "urn:") || uri.find("://") != std::string_view::npos;
        if (second == std::string_view::npos) {
            return surely_uri ? fault(offset_, "the extension " + quote(value) +
                                                   " is not a namespace, a name and a value")
                              : readBarePole(value);
        }
        const std::string_view name = value.substr(first + 1, second - first - 1);
        const std::string_view text = value.substr(second + 1);
        if (const auto known =
                isBaseNamespace(uri) && surely_uri ? elementNamed(name) : std::nullopt) {
            warn(Warning::DraftForm,
                 known->label() + " is sent as an extension in the base namespace");
            return add(*known, text);
        }
        if (const std::optional<std::string> problem = extensionNameFault(uri, name)) {
            return surely_uri ? fault(offset_, *problem) : readBarePole(value);
        }
        return add(ElementName::extension(uri, name), text);
    }

    bool readBarePole(std::string_view value) {
        warn(Warning::DraftForm, "CAtype 40 holds no namespace; " + quote(value) +
                                     " is read as PN, as in the first lamp-post draft");
        return add(ElementName::extension(NS_EXT, "PN"), value);
    }

    bool add(const ElementName& name, std::string_view value) {
        element_since_script_ = true;
        const Element* const earlier =
            name.type == CaType::PLC ? address_.find(name.type) : nullptr;
        if (earlier != nullptr && !earlier->value.empty() && earlier->value != collapse(value)) {
            warn(Warning::IgnoredContent,
                 "PLC has no translations; " + quote(value) + " is left out");
            return true;
        }
        const Element* const other = address_.in(joinTag(tag_)).add({name, collapse(value), 0});
        return other == nullptr || fault(offset_, name.label() + " is both " + quote(other->value) +
                                                      " and " + quote(value) + " in one language");
    }

    std::string_view payload_;
    size_t offset_ = 0;
    TagParts tag_;
    bool element_since_script_ = false;
    Address address_;
    Decoded result_;
};

} // namespace

Decoded decode(std::string_view payload) {
    return Decoder(payload).run();
}

} // namespace civic
