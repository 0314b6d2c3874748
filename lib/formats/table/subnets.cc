#include "formats/table/subnets.h"

#include "base/text.h"
#include "formats/table/spreadsheet_text.h"

#include <climits>

namespace civic {
namespace {

/// Leading zeros are padding, for sorting. Nobody types octal into a table.
std::optional<IpAddress> parseTyped(std::string_view text) {
    if (const std::optional<IpAddress> address = IpAddress::parse(text)) {
        return address;
    }
    if (text.size() > 15 || text.find(':') != std::string_view::npos) {
        return std::nullopt;
    }
    std::string plain;
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '0' || (!plain.empty() && plain.back() != '.') || i + 1 == text.size() ||
            !isDigit(text[i + 1])) {
            plain += text[i];
        }
    }
    return IpAddress::parse(plain);
}

/// The cell's words, with each slash and dash as a word of its own.
std::vector<std::string_view> wordsOf(std::string_view cell) {
    std::vector<std::string_view> words;
    size_t start = 0;
    for (size_t i = 0; i <= cell.size();) {
        const std::string_view rest = cell.substr(i);
        const char c = rest.empty() ? ' ' : rest[0];
        std::string_view mark;
        size_t size = 1;
        if (c == '/' || c == '-' || c == ',' || c == ';' || c == '\n') {
            mark = c == ';' || c == '\n' ? "," : rest.substr(0, 1);
        } else if (startsWith(rest, "–")) {
            mark = "-";
            size = std::string_view("–").size();
        } else if (startsWith(rest, NO_BREAK_SPACE)) {
            size = NO_BREAK_SPACE.size();
        } else if (!isSpace(c) && c != '(' && c != ')') {
            ++i;
            continue;
        }
        const std::string_view word = cell.substr(start, i - start);
        if (!word.empty() && !isOneOf(word, {"mask", "netmask"})) {
            words.push_back(isOneOf(word, {"to", "bis"}) ? "-" : word);
        }
        if (!mark.empty()) {
            words.push_back(mark);
        }
        start = i += size;
    }
    return words;
}

/// No network starts at such an address, so after another it can only be a mask.
bool looksLikeMask(std::string_view word) {
    const std::optional<IpAddress> address = parseTyped(word);
    const uint8_t first = address && address->isV4() ? octetAt(address->octets(), 0) : 1;
    return first >= 240 || (first == 0 && *address != IpAddress::fromV4(0));
}

/// One thing in a cell: an address alone, with a length, or with the last address of its range.
struct Subnet {
    IpAddress address;
    std::optional<unsigned> length;
    std::optional<IpAddress> last;
    bool spaced_mask = false;
};

class SubnetReader {
public:
    SubnetReader(const CellPlace& place, std::string_view mask, const CellPlace* mask_place,
                 LocationBuilder& builder)
        : place_(place), mask_(mask), mask_place_(mask_place), builder_(builder) {}

    void read(std::string_view cell) {
        words_ = wordsOf(cell);
        std::vector<Subnet> subnets;
        bool failed = false;
        while (next_ < words_.size()) {
            if (words_[next_] == ",") {
                ++next_;
            } else if (const std::optional<Subnet> subnet = take()) {
                subnets.push_back(*subnet);
            } else {
                failed = true;
            }
        }
        if (failed && builder_.report(
                          Fault::Rule,
                          "subnet " + quote(cell) +
                              " is not a prefix; write it like 192.0.2.0/24 or 2001:db8:1::/64") ==
                          Loss::Value) {
            return;
        }
        // Even after an error, the subnets that can be read keep their clients from a wider rule.
        for (const Subnet& subnet : subnets) {
            add(subnet);
        }
    }

private:
    std::string_view peek() const { return next_ < words_.size() ? words_[next_] : ""; }
    std::string_view pop() { return next_ < words_.size() ? words_[next_++] : ""; }

    std::optional<Subnet> take() {
        const std::string_view first = pop();
        const std::optional<IpAddress> address = parseTyped(first);
        if (!address) {
            return std::nullopt;
        }
        Subnet subnet{*address, {}, {}, false};
        if (peek() == "-") {
            pop();
            const std::string_view last = pop();
            // 192.0.2.10-50
            subnet.last =
                parseTyped(allDigits(last) && address->isV4()
                               ? std::string(first.substr(0, first.rfind('.') + 1)).append(last)
                               : std::string(last));
            const bool sound =
                subnet.last && subnet.last->isV4() == address->isV4() && !(*subnet.last < *address);
            return sound ? std::optional(subnet) : std::nullopt;
        }
        if (peek() == "/" || allDigits(peek())) {
            next_ += peek() == "/" ? 1U : 0U;
            const std::string_view length = pop();
            subnet.length =
                address->isV4() || allDigits(length) ? maskLength(length) : std::nullopt;
            return subnet.length.value_or(UINT_MAX) <= address->bits() ? std::optional(subnet)
                                                                       : std::nullopt;
        }
        if (address->isV4() && looksLikeMask(peek()) &&
            (next_ + 1 == words_.size() || words_[next_ + 1] != "/")) {
            subnet.spaced_mask = true;
            const std::string_view mask = pop();
            subnet.length = maskLength(mask);
            if (!subnet.length) {
                warnOfMask(mask, "is not a netmask");
                return place_.provenance.isFirm() ? std::optional(subnet) : std::nullopt;
            }
        }
        return subnet;
    }

    void warnOfMask(std::string_view mask, std::string_view fault) {
        builder_.warn(Warning::DoubtfulCell, [&] {
            return "the mask " + quote(mask) + " " + std::string(fault) +
                   ", so it is not used; mend it";
        });
    }

    void add(Subnet subnet) {
        const bool has_length = subnet.length.has_value();
        if (!mask_.empty() && !subnet.last && !applyMask(subnet)) {
            return;
        }
        std::vector<PlacedRule>& rules = builder_.location().rules;
        if (subnet.last) {
            addRange(subnet.address, *subnet.last);
        } else if (subnet.length) {
            builder_.addSubnet(Prefix{subnet.address, *subnet.length});
            // The table is sound without a mask that follows a space or has an optional column: the
            // bare address is a rule too. So the prefix that such a mask makes is optional.
            if (subnet.spaced_mask || (!has_length && mask_place_->provenance.isOptional())) {
                rules.back().provenance = rules.back().provenance.optional();
            }
        } else {
            builder_.addSubnet(subnet.address.text());
        }
    }

    /// False if the rule is too doubtful to make.
    bool applyMask(Subnet& subnet) {
        const std::optional<unsigned> length = maskLength(mask_);
        const bool for_v4 = !length || mask_.find('.') != std::string_view::npos || *length <= 32;
        if (!subnet.address.isV4() && for_v4 && (subnet.length || length)) {
            return true; // In a cell with both families, the mask is the IPv4 subnet's.
        }
        const bool fits = length && *length <= subnet.address.bits();
        if (fits && subnet.length.value_or(*length) == *length) {
            subnet.length = length;
            return true;
        }
        if (!subnet.address.isV4() || for_v4 || !subnet.length) {
            builder_.moveToCell(mask_place_);
            builder_.report(Fault::Rule,
                            "the mask " + quote(mask_) +
                                (fits ? " disagrees with the subnet's own length; keep one"
                                      : " is not a netmask or a prefix length; write it like "
                                        "255.255.255.0 or 24"));
            builder_.moveToCell(&place_);
        }
        return place_.provenance.isFirm();
    }

    /// As the fewest prefixes that hold just these addresses.
    void addRange(IpAddress first, const IpAddress& last) {
        for (;;) {
            unsigned length = 0;
            while (first.first(length) != first || last < first.last(length)) {
                ++length;
            }
            builder_.addSubnet(Prefix{first, length});
            if (first.last(length) == last) {
                return;
            }
            first = successor(first.last(length));
        }
    }

    const CellPlace& place_;
    std::string_view mask_;
    const CellPlace* mask_place_;
    LocationBuilder& builder_;
    std::vector<std::string_view> words_;
    size_t next_ = 0;
};

} // namespace

bool startsWithIpAddress(std::string_view text) {
    return parseTyped(text.substr(0, text.find_first_not_of("0123456789abcdefABCDEF.:")))
        .has_value();
}

std::optional<unsigned> maskLength(std::string_view text) {
    text = trim(text.substr(startsWith(text, "/") ? 1 : 0));
    if (const std::optional<uint32_t> length = parseNumber(text)) {
        return length;
    }
    const std::optional<IpAddress> mask = parseTyped(text);
    for (unsigned length = 0; mask && length <= 32; ++length) {
        // An access list has the inverse, as 0.0.0.255.
        if (IpAddress::fromV4(UINT32_MAX).first(length) == *mask ||
            (length > 0 && IpAddress::fromV4(0).last(length) == *mask)) {
            return length;
        }
    }
    return std::nullopt;
}

void addSubnetRules(std::string_view cell, const CellPlace& place, std::string_view mask,
                    const CellPlace* mask_place, LocationBuilder& builder) {
    builder.moveToCell(&place);
    if (const std::optional<Prefix> usual = mask.empty() ? Prefix::parse(cell) : std::nullopt) {
        builder.addSubnet(*usual);
    } else {
        SubnetReader(place, mask, mask_place, builder).read(cell);
    }
    builder.moveToCell(nullptr);
}

} // namespace civic
