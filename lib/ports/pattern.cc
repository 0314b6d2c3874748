#include "ports/pattern.h"

#include "base/text.h"

#include <algorithm>

namespace civic {
namespace {

constexpr size_t NPOS = std::string_view::npos;

std::vector<std::string> literalsOf(std::string_view text) {
    constexpr std::string_view ANYTHING = "{*}";
    std::vector<std::string> literals;
    for (size_t at = text.find(ANYTHING); at != NPOS; at = text.find(ANYTHING)) {
        literals.emplace_back(text.substr(0, at));
        text.remove_prefix(at + ANYTHING.size());
    }
    literals.emplace_back(text);
    return literals;
}

/// Whether `text` is the literals in order, with anything between them.
bool matches(const std::vector<std::string>& literals, std::string_view text) {
    if (literals.size() == 1 || !startsWith(text, literals.front())) {
        return literals.size() == 1 && text == literals.front();
    }
    text.remove_prefix(literals.front().size());
    for (size_t i = 1; i + 1 < literals.size(); ++i) {
        const size_t at = text.find(literals[i]);
        if (at == NPOS) {
            return false;
        }
        text.remove_prefix(at + literals[i].size());
    }
    return endsWith(text, literals.back());
}

} // namespace

std::optional<PortPattern> PortPattern::parse(std::string_view text) {
    constexpr std::string_view PORT = "{port}";
    const std::string folded = toLower(text);
    const size_t at = folded.find(PORT);
    if (at == NPOS) {
        return std::nullopt;
    }
    PortPattern pattern;
    pattern.before_ = literalsOf(std::string_view(folded).substr(0, at));
    pattern.after_ = literalsOf(std::string_view(folded).substr(at + PORT.size()));
    if ((join(pattern.before_, "") + join(pattern.after_, "")).find_first_of("{}") != NPOS ||
        (pattern.before_.size() > 1 && pattern.before_.back().empty()) ||
        (pattern.after_.size() > 1 && pattern.after_.front().empty())) {
        return std::nullopt;
    }
    return pattern;
}

std::string_view PortPattern::portIn(std::string_view id) const {
    const std::string folded = toLower(id);
    const std::string_view text = folded;
    const std::string& left = before_.back();
    const std::string& right = after_.front();
    std::string_view found;
    // Where a {*} is the name's neighbour, the name ends at the nearest copy of the literal between
    // the two. So the name never contains that literal.
    for (size_t at = text.find(left); at != NPOS;
         at = before_.size() > 1 ? text.find(left, at + 1) : NPOS) {
        const size_t start = at + left.size();
        const size_t end = after_.size() > 1 ? text.find(right, start)
                                             : text.size() - std::min(right.size(), text.size());
        if (end == NPOS || end <= start || !matches(before_, text.substr(0, start)) ||
            !matches(after_, text.substr(end)) ||
            (before_.size() > 1 && text.substr(start, end - start).find(left) != NPOS)) {
            continue;
        }
        if (!found.empty()) {
            return {};
        }
        found = id.substr(start, end - start);
    }
    return found;
}

std::string PortPattern::idOf(std::string_view name) const {
    return join(before_, "_").append(name) + join(after_, "_");
}

} // namespace civic
