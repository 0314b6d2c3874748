#include "wire/fit.h"

#include "base/text.h"
#include "wire/decode.h"

#include <algorithm>

namespace civic {
namespace {

constexpr size_t V4_HEADERS = 20 + 8;
constexpr size_t V4_SMALLEST_LIMIT = 576;
constexpr size_t V4_LARGEST_LIMIT = 1500;
constexpr size_t V4_OPTION_HEADER = 2;
constexpr size_t V4_FRAGMENT = 253; // Kea splits a long option here, not at 255.
constexpr size_t OVERLOAD_OPTION = 3;
constexpr size_t FILE_ROOM = 128 - V4_OPTION_HEADER - 1; // Each field needs its own end option.
constexpr size_t SNAME_ROOM = 64 - V4_OPTION_HEADER - 1;
constexpr size_t V6_HEADERS = 40 + 8;
constexpr size_t V6_LIMIT = 1280;
constexpr size_t V6_OPTION_HEADER = 4;

/// The elements that may be dropped, in the order in which they are. The landmark is dropped only
/// if the address has a street.
constexpr std::array EXPENDABLE{CaType::NAM, CaType::PLC, CaType::POBOX, CaType::ADDCODE,
                                CaType::LMK};

size_t minus(size_t a, size_t b) {
    return a > b ? a - b : 0;
}

/// The longest value whose fragments, with their headers, take at most `octets`.
size_t longestV4Value(size_t octets) {
    constexpr size_t WHOLE = V4_FRAGMENT + V4_OPTION_HEADER;
    return octets / WHOLE * V4_FRAGMENT + minus(octets % WHOLE, V4_OPTION_HEADER);
}

class Trimmer {
public:
    Trimmer(std::string_view payload, bool has_street,
            const std::function<bool(std::string_view)>& fits)
        : decoded_(decode(payload)), address_(decoded_.address.value()), has_street_(has_street),
          fits_(fits), result_{std::string(payload), {}} {}

    std::optional<Trimmed> run() {
        if (fits() || dropTranslations() || dropUnknownExtensions() || dropExpendable()) {
            return std::move(result_);
        }
        return std::nullopt;
    }

private:
    bool fits() const { return fits_(result_.payload); }

    bool fitsWithout(std::string what) {
        Address smaller = address_;
        normalize(smaller);
        result_.payload = encode(smaller, decoded_.dialect);
        result_.dropped.push_back(std::move(what));
        return fits();
    }

    bool dropTranslations() {
        auto& renditions = address_.renditions;
        for (size_t i = renditions.size(); i-- > 1;) {
            const size_t before = renditions[i].elements.size();
            // An element that no earlier language has is not a translation, so it stays.
            for (size_t earlier = 0; earlier < i; ++earlier) {
                for (const Element& element : renditions[earlier].elements) {
                    renditions[i].remove(element.name);
                }
            }
            const std::string& language = renditions[i].language;
            if (renditions[i].elements.size() < before &&
                fitsWithout("the " + (language.empty() ? "untagged" : language) + " translation")) {
                return true;
            }
        }
        return false;
    }

    bool dropUnknownExtensions() {
        for (size_t r = address_.renditions.size(); r-- > 0;) {
            auto& elements = address_.renditions[r].elements;
            for (size_t i = elements.size(); i-- > 0;) {
                // normalize() leaves out an element that has no value.
                if (!elements[i].name.isKnown()) {
                    elements[i].value.clear();
                    if (fitsWithout(elements[i].name.label())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    bool dropExpendable() {
        for (const CaType type : EXPENDABLE) {
            if (address_.find(type) == nullptr || (type == CaType::LMK && !has_street_)) {
                continue;
            }
            for (Rendition& rendition : address_.renditions) {
                rendition.remove(ElementName::base(type));
            }
            if (fitsWithout(ElementName::base(type).label())) {
                return true;
            }
        }
        return false;
    }

    Decoded decoded_;
    Address& address_;
    bool has_street_;
    const std::function<bool(std::string_view)>& fits_;
    Trimmed result_;
};

} // namespace

size_t ReplySpace::capacity() const {
    return std::max(plain, beside_overload + file + sname);
}

Pieces ReplySpace::divide(std::string_view payload) const {
    if (payload.size() <= plain) {
        return {payload, {}, {}};
    }
    const std::string_view rest = payload.substr(beside_overload);
    return {payload.substr(0, beside_overload), rest.substr(0, file),
            rest.substr(std::min(file, rest.size()))};
}

ReplySpace spaceInV4(size_t message_octets, size_t client_limit, bool file_free, bool sname_free) {
    const size_t used = message_octets + V4_HEADERS;
    size_t limit = std::clamp(client_limit, V4_SMALLEST_LIMIT, V4_LARGEST_LIMIT);
    if (used > limit) {
        limit = V4_LARGEST_LIMIT; // Kea has passed the client's limit already.
    }
    const size_t spare = minus(limit, used);
    if (spare < OVERLOAD_OPTION) {
        return {};
    }
    return {longestV4Value(spare), longestV4Value(spare - OVERLOAD_OPTION),
            file_free ? FILE_ROOM : 0, sname_free ? SNAME_ROOM : 0};
}

ReplySpace spaceInV6(size_t message_octets) {
    return {minus(V6_LIMIT, message_octets + V6_HEADERS + V6_OPTION_HEADER), 0, 0, 0};
}

std::optional<Trimmed> trimToFit(std::string_view payload, size_t capacity) {
    return trimUntil(payload, addressOf(payload).find(CaType::RD) != nullptr,
                     [capacity](std::string_view trimmed) { return trimmed.size() <= capacity; });
}

std::optional<Trimmed> trimUntil(std::string_view payload, bool has_street,
                                 const std::function<bool(std::string_view)>& fits) {
    return Trimmer(payload, has_street, fits).run();
}

bool isExpendable(const ElementName& name, const Address& address) {
    return !name.isKnown() ||
           (std::find(EXPENDABLE.begin(), EXPENDABLE.end(), name.type) != EXPENDABLE.end() &&
            (name.type != CaType::LMK || address.find(CaType::RD) != nullptr));
}

} // namespace civic
