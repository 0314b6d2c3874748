#include "ports/ranges.h"

#include "base/text.h"
#include "ports/ids.h"
#include "ports/names.h"

#include <algorithm>

namespace civic {
namespace {

constexpr size_t NPOS = std::string_view::npos;
constexpr size_t MAX_NAME_OCTETS = 255;

struct Fault {
    std::string text;
};

/// A name and the number that ends it, if any.
struct Numbered {
    std::string_view stem;
    std::string_view number;

    explicit Numbered(std::string_view name)
        : stem(name.substr(0, name.find_last_not_of("0123456789") + 1)),
          number(name.substr(stem.size())) {}
};

void requireRoom(size_t ports) {
    if (ports > MAX_PORTS_IN_LIST) {
        throw Fault{"names more than the limit of 1,024 ports; check the range, or split it"};
    }
}

struct Collector {
    PortList list;
    bool only_ends = false; ///< The ports inside a range are counted, and not named.
};

void add(std::string name, Collector& ports) {
    if (name.size() > MAX_NAME_OCTETS || !isPlainText(name)) {
        throw Fault{"is not a name of 1 to 255 octets of text; type it again"};
    }
    requireRoom(++ports.list.count);
    ports.list.names.push_back(std::move(name));
}

void addSpan(std::string_view stem, std::string_view from, std::string_view to,
             std::string_view tail, Collector& ports) {
    if (!allDigits(from) || !allDigits(to)) {
        throw Fault{"has something other than numbers in brackets; write it like ge-0/0/[0-23]"};
    }
    const size_t first = parseNumber(from).value_or(0);
    const size_t last = parseNumber(to).value_or(UINT32_MAX);
    if (last < first || !parseNumber(from)) {
        throw Fault{"has a range that runs backwards; put the lower port first, or put a name "
                    "that holds a hyphen in quotes"};
    }
    requireRoom(ports.list.count + last - first + 1);
    if (ports.list.names.empty() && !ports.only_ends) {
        ports.list.names.reserve(last - first + 1);
    }
    for (size_t number = first; number <= last; ++number) {
        if (ports.only_ends && number > first) {
            ports.list.count += last - number;
            number = last;
        }
        std::string digits = std::to_string(number);
        digits.insert(0, from[0] == '0' ? from.size() - std::min(from.size(), digits.size()) : 0,
                      '0');
        add(std::string(stem).append(digits).append(tail), ports);
    }
}

/// "ge-[0-1]/0/[0-3,7]"
void addBracketed(std::string_view item, Collector& ports) {
    const size_t before = ports.list.count;
    std::vector<std::string> stems{""};
    for (size_t open = item.find('['); open != NPOS; open = item.find('[')) {
        const size_t close = item.find(']', open);
        if (close == NPOS) {
            throw Fault{"has a bracket that is not closed; write it like ge-0/0/[0-23]"};
        }
        const std::string_view rest = item.substr(close + 1);
        // Each bracket but the last yields stems, such as "ge-0" and "ge-1", which the next bracket
        // extends. The last bracket yields whole names.
        const bool is_last = rest.find('[') == NPOS;
        Collector longer;
        const auto spans = split(item.substr(open + 1, close - open - 1), ",");
        for (const std::string& stem : stems) {
            for (const std::string_view span : spans) {
                const size_t hyphen = span.find('-');
                addSpan(stem + std::string(item.substr(0, open)), trim(span.substr(0, hyphen)),
                        trim(span.substr(hyphen + 1)), is_last ? rest : "",
                        is_last ? ports : longer);
            }
        }
        stems = std::move(longer.list.names);
        item = rest;
    }
    if (ports.list.count == before) {
        throw Fault{"has nothing in its brackets; write it like ge-0/0/[0-23]"};
    }
}

/// Whether the stems on the two sides of a hyphen make a range. After "Gi1/0/", the second stem may
/// be "Gi1/0/" in any spelling, "1/0/", or empty.
bool continues(std::string_view first, std::string_view last) {
    const auto with_number = [](std::string_view stem) { return std::string(stem) + "1"; };
    return last.empty() || canonicalName(with_number(first)) == canonicalName(with_number(last)) ||
           (first.find_first_of("0123456789") != NPOS &&
            first.substr(first.find_first_of("0123456789")) == last);
}

void addItem(std::string_view item, Collector& ports) {
    if (item.find('[') != NPOS) {
        addBracketed(item, ports);
        return;
    }
    // Each hyphen that is tried costs a pass over the item, so bound the work. A range is at most
    // two names long. An item with more hyphens than that length cannot be a range, and a range's
    // hyphen must lie within that length.
    constexpr size_t TWO_NAMES = 2 * MAX_NAME_OCTETS;
    if (static_cast<size_t>(std::count(item.begin(), item.end(), '-')) > TWO_NAMES) {
        add(std::string(item), ports);
        return;
    }
    const std::string start = toLower(item.substr(0, TWO_NAMES));
    // MikroTik's sfp28-1 and qsfp28-1-1 are single ports.
    const size_t end = std::min({start.size(), start.find("sfp28"), start.find("sfp56")});
    for (size_t hyphen = item.find('-'); hyphen < end; hyphen = item.find('-', hyphen + 1)) {
        const Numbered first(trim(item.substr(0, hyphen)));
        if (first.number.empty()) {
            continue;
        }
        const Numbered last(trim(item.substr(hyphen + 1)));
        if (!last.number.empty() && continues(first.stem, last.stem)) {
            addSpan(first.stem, first.number, last.number, "", ports);
            return;
        }
        if (first.stem.find('/') != NPOS &&
            (last.stem.find('/') != NPOS || hyphen + 1 == item.size())) {
            throw Fault{"is not a range within one module; write it like Gi1/0/1-24, Gi2/0/1-24"};
        }
    }
    add(std::string(item), ports);
}

void replaceAll(std::string& text, std::string_view mark, std::string_view plain) {
    std::string result;
    size_t done = 0;
    for (size_t at = text.find(mark); at != NPOS; at = text.find(mark, done)) {
        result.append(text, done, at - done).append(plain);
        done = at + mark.size();
    }
    text.replace(0, done, result);
}

/// The text with '-' for each way of writing a range (a dash, "..", "to"), and ',' for each way of
/// writing a list (a line end, ';', "and", '&').
std::string plainMarks(std::string_view text) {
    std::string result(text);
    std::replace_if(
        result.begin(), result.end(), [](char c) { return c == '\n' || c == '\r' || c == ';'; },
        ',');
    result = collapse(result);
    for (const auto& [mark, plain] :
         {std::pair("\u2013", "-"), std::pair("\u2014", "-"), std::pair("\u2212", "-"),
          std::pair("..", "-"), std::pair(" to ", "-"), std::pair(" and ", ","),
          std::pair(" & ", ",")}) {
        replaceAll(result, mark, plain);
    }
    return result;
}

/// Splits a list at the commas that are outside brackets. A piece is also split at spaces if each
/// of its words is a whole name: "Gi1/0/1 Gi1/0/2" is two ports, but "Gi 1/0/1" and "desk 7" are
/// one port each.
std::vector<std::string_view> itemsOf(std::string_view text) {
    std::vector<std::string_view> items;
    while (!text.empty()) {
        size_t end = 0;
        for (bool inside = false; end < text.size() && (inside || text[end] != ','); ++end) {
            inside = text[end] == '[' || (inside && text[end] != ']');
        }
        const std::string_view item = trim(text.substr(0, end));
        const std::vector<std::string_view> words = split(item, " ");
        const auto is_whole = [](std::string_view word) {
            return word[0] != '-' && isDigit(word.back()) &&
                   (allDigits(word) || word.find('/') != NPOS || !splitType(word).type.empty());
        };
        if (std::all_of(words.begin(), words.end(), is_whole)) {
            items.insert(items.end(), words.begin(), words.end());
        } else {
            items.push_back(item);
        }
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return items;
}

void addList(std::string_view text, Collector& ports) {
    const std::vector<std::string>& names = ports.list.names;
    const std::string plain = plainMarks(text);
    for (const std::string_view item : itemsOf(plain)) {
        // In "Gi1/0/1, 3, 5-7", the bare numbers go on from the name before them.
        const bool bare = !names.empty() && item.find_first_not_of("0123456789- ") == NPOS &&
                          !Numbered(names.back()).number.empty();
        addItem(std::string(bare ? Numbered(names.back()).stem : "").append(item), ports);
    }
    if (names.empty()) {
        throw Fault{"names no port; write it like Gi1/0/7 or Gi1/0/1-24"};
    }
}

PortList readPorts(std::string_view text, Collector ports) {
    text = trim(text);
    const auto is_simple = [](char c) { return isLetter(c) || isDigit(c) || c == '/'; };
    try {
        if (unquoted(text).size() != text.size() ||
            std::all_of(text.begin(), text.end(), is_simple)) {
            add(std::string(trim(unquoted(text))), ports);
        } else {
            addList(text, ports);
        }
    } catch (Fault& fault) {
        return {{}, std::move(fault.text)};
    }
    return std::move(ports.list);
}

} // namespace

PortList expandPorts(std::string_view text) {
    return readPorts(text, {});
}

PortList countPorts(std::string_view text) {
    Collector ports;
    ports.only_ends = true;
    return readPorts(text, std::move(ports));
}

std::string spellPort(std::string_view name) {
    const PortList list = expandPorts(name);
    const bool plain = list.names.size() == 1 && list.names[0] == name && !looksLikeDate(name) &&
                       !isVlanInterface(name);
    return plain ? std::string(name) : "\"" + std::string(name) + "\"";
}

} // namespace civic
