#include "base/diagnostics.h"

#include "base/text.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace civic {
namespace {

/// What errors of one kind share: the words before the first value, and the fix.
std::string kindOf(std::string_view message) {
    std::string kind(message.substr(0, message.find('\'')));
    kind += message.substr(std::min(message.rfind("; "), message.size()));
    kind.erase(std::remove_if(kind.begin(), kind.end(), isDigit), kind.end());
    return kind;
}

} // namespace

std::optional<Warning> warningNamed(std::string_view name) {
    const auto* const found = std::find(WARNING_NAMES.begin(), WARNING_NAMES.end(), name);
    if (found == WARNING_NAMES.end()) {
        return std::nullopt;
    }
    return static_cast<Warning>(found - WARNING_NAMES.begin());
}

std::string Place::text() const {
    return printable(file) + (line == 0 ? "" : ":" + std::to_string(line));
}

std::string Diagnostic::text() const {
    std::string result = Place{file, line}.text() + (warning ? ": warning: " : ": error: ");
    result += message;
    if (more > 0) {
        result += " (and " + std::to_string(more) + " more like it)";
    }
    if (warning) {
        result += " [" + std::string(nameOf(*warning)) + "]";
    }
    return result;
}

void Diagnostics::error(Place place, std::string message) {
    if (errors_++ < kept_errors_) {
        kept_.push_back({std::string(place.file), place.line, std::nullopt, std::move(message), 0});
    }
}

bool Diagnostics::count(Warning warning) {
    const Kind& kind = kinds_[static_cast<size_t>(warning)];
    if (kind.disabled) {
        return false;
    }
    ++warnings_;
    if (kind.kept > 0 && kind.kept >= kept_warnings_) {
        ++kept_[kind.last].more;
        return false;
    }
    return true;
}

void Diagnostics::keep(Warning warning, Place place, std::string message) {
    // First, so that `last` is still a position in kept_ if there is no memory for this one.
    kept_.push_back({std::string(place.file), place.line, warning, std::move(message), 0});
    Kind& kind = kinds_[static_cast<size_t>(warning)];
    ++kind.kept;
    kind.last = kept_.size() - 1;
}

void Diagnostics::absorb(const Diagnostics& other) {
    for (const Diagnostic& item : other.kept_) {
        if (item.warning) {
            warn(*item.warning, {item.file, item.line}, [&] { return item.message; });
        } else {
            error({item.file, item.line}, item.message);
        }
    }
}

std::vector<Diagnostic> Diagnostics::sorted() const {
    std::vector<Diagnostic> result = kept_;
    std::stable_sort(result.begin(), result.end(), [](const Diagnostic& a, const Diagnostic& b) {
        return std::tie(a.file, a.line) < std::tie(b.file, b.line);
    });
    return result;
}

std::vector<Diagnostic> Diagnostics::grouped() const {
    std::vector<Diagnostic> result;
    std::map<std::pair<std::string, std::string>, Kind> kinds;
    for (Diagnostic& item : sorted()) {
        if (!item.warning) {
            Kind& kind = kinds[{item.file, kindOf(item.message)}];
            if (kind.kept > 0 && kind.kept >= kept_warnings_) {
                ++result[kind.last].more;
                continue;
            }
            ++kind.kept;
            kind.last = result.size();
        }
        result.push_back(std::move(item));
    }
    return result;
}

} // namespace civic
