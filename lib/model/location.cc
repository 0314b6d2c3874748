#include "model/location.h"

#include "address/language.h"
#include "base/file_error.h"
#include "base/text.h"

namespace civic {
namespace {

/// More than fit a payload at three octets each. Stopping here keeps a runaway file cheap to
/// refuse.
constexpr size_t MOST_VALUES = MAX_PAYLOAD_OCTETS / 2;

} // namespace

void LocationBuilder::start(uint32_t line) {
    if (!location_.address.renditions.empty()) {
        spare_elements_ = std::move(location_.address.renditions.front().elements);
        spare_elements_.clear();
    }
    // Copied, so that the lists and strings keep their memory for the next location.
    static const Location BLANK;
    location_ = BLANK;
    languages_.clear();
    location_.line = line;
    location_.provenance = provenance_;
    line_ = line;
    cell_ = nullptr;
    values_ = 0;
}

void LocationBuilder::addLanguage(std::string_view language) {
    if (location_.address.renditions.size() < MOST_VALUES) {
        languages_.in(location_.address, language);
    }
}

std::string LocationBuilder::cellText() const {
    return cell_ == nullptr || cell_->letters.empty()
               ? ""
               : "cell " + cell_->letters + std::to_string(line_) + ": ";
}

Loss LocationBuilder::report(Fault fault, std::string message) {
    const Cost cost = costOf(fault, provenance());
    if (cost.loss == Loss::File) {
        throw FileError(line_, message);
    }
    location_.broken |= cost.loss != Loss::Value;
    location_.lost_rule |= cost.loss == Loss::Default;
    civic::report(diagnostics_, cost, {file_, line_}, [&] {
        if (cost.loss == Loss::Row) {
            message.insert(0, "the row is skipped: ");
        } else if (cost.loss == Loss::Value && cell_ != nullptr) {
            message.insert(0, "column " + quote(cell_->header) + " is not used in this row: ");
        }
        return cellText() + message;
    });
    return cost.loss;
}

void LocationBuilder::setId(std::string_view text) {
    location_.id = collapse(text);
    location_.id_provenance = provenance();
    if (findUnprintable(location_.id) != std::string_view::npos) {
        report(Fault::Value, "the id " + quote(text) + " holds a control character; type it again");
    }
}

void LocationBuilder::setWhat(std::string_view text) {
    if (const std::optional<What> what = whatNamed(text)) {
        location_.address.what = *what;
        location_.has_what = true;
    } else {
        report(Fault::Value, "what is " + quote(text) + "; use client, network-element or server");
    }
}

void LocationBuilder::setCountry(std::string_view text) {
    const std::string code = toUpper(trim(text));
    std::string& country = location_.address.country;
    location_.has_country = true;
    location_.country_provenance = provenance();
    if (code.empty()) {
        return;
    }
    if (code.size() != 2 || !allLetters(code)) {
        report(Fault::Value,
               "country " + quote(trim(text)) +
                   " is not a two-letter code; use the one in ISO 3166, such as US or DE");
    } else if (!country.empty() && country != code) {
        report(Fault::Value, "country is both " + country + " and " + code + "; keep one");
    } else {
        country = code;
    }
}

std::string LocationBuilder::language(std::string_view text) {
    std::optional<std::string> tag = normalizeTag(text);
    if (!tag) {
        report(Fault::Value,
               quote(text) + " is not a language tag; use one like en, de-CH or zh-Hant");
    }
    return std::move(tag).value_or("");
}

void LocationBuilder::addElement(std::string_view language, const ElementName& name,
                                 std::string_view text) {
    if (findUnprintable(text) != std::string_view::npos) {
        report(Fault::Value, name.label() + " " + quote(text) +
                                 " holds a control or damaged character; type it again, or check "
                                 "the file's encoding");
        return;
    }
    if (++values_ > MOST_VALUES) {
        if (values_ == MOST_VALUES + 1) {
            report(Fault::Value,
                   "the address has too many elements for the limit of 4096 octets a payload; "
                   "remove some");
        }
        return;
    }
    Rendition& rendition = languages_.in(location_.address, language);
    if (rendition.elements.empty()) {
        rendition.elements.swap(spare_elements_);
    }
    const Element* const earlier = rendition.add({name, collapse(text), line_, provenance()});
    if (earlier != nullptr) {
        report(Fault::Value, name.label() + " is both " + quote(earlier->value) + " and " +
                                 quote(collapse(text)) + " in one language; keep one");
    }
}

void LocationBuilder::addRule(const RuleKey& key) {
    location_.rules.push_back({std::string(key.view()), line_, provenance()});
}

void LocationBuilder::addSubnet(std::string_view text) {
    text = trim(text);
    if (const std::optional<IpAddress> start = IpAddress::parse(text)) {
        addRule(RuleKey({RuleKind::NetworkStart, start->octets()}));
    } else if (const std::optional<Prefix> prefix = Prefix::parse(text)) {
        addSubnet(*prefix);
    } else {
        report(Fault::Rule, "subnet " + quote(text) +
                                " is not a prefix; write it like 192.0.2.0/24 or 2001:db8:1::/64");
    }
}

void LocationBuilder::addSubnet(const Prefix& prefix) {
    if (prefix.first() != prefix.address) {
        warn(Warning::HostBits, [&] {
            return "subnet " + prefix.text() + " has host bits set and is read as " +
                   Prefix{prefix.first(), prefix.length}.text() + "; write that, if it is meant";
        });
    }
    addRule(RuleKey(prefix));
}

void LocationBuilder::addDeviceRule(RuleKind kind, std::string_view text) {
    const ParsedOctets field = parseField(infoOf(kind).column, text);
    if (field.fault.empty()) {
        addRule(RuleKey({kind, field.octets}));
    } else {
        report(Fault::Rule, field.fault);
    }
}

void LocationBuilder::addDefault() {
    addRule(RuleKey(Rule()));
}

} // namespace civic
