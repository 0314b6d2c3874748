// Parses one XML part of a workbook with Expat. Namespaces are not processed: names lose their
// prefixes, and a handler knows an element by its name and depth. That is faster, and it reads both
// variants of the format, strict and transitional, whose namespaces differ.
#pragma once

#include "formats/xlsx/archive.h"

#include <charconv>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace civic {

class PartAttributes {
public:
    explicit PartAttributes(const char** pairs) : pairs_(pairs) {}

    template <typename Visit> void forEach(Visit visit) const {
        for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
            visit(pair[0], pair[1]);
        }
    }

    /// The value of the attribute `name`, whatever prefix it has. Empty if it is absent.
    std::string_view operator[](std::string_view name) const;
    bool isTrue(std::string_view name) const;

private:
    const char** pairs_;
};

class PartHandler {
public:
    virtual ~PartHandler() = default;
    /// The top element's depth is 1. Returns where to append the element's text, if anywhere.
    virtual std::string* open(std::string_view name, size_t depth, PartAttributes attributes) = 0;
    virtual void close(size_t /*depth*/) {}
    /// Whether the rest of the part is of no interest.
    virtual bool satisfied() const { return false; }
};

void parsePart(Archive& archive, std::string_view part, PartHandler& handler);

using ElementVisitor =
    std::function<void(std::string_view parent, std::string_view name, PartAttributes attributes)>;

/// Calls `visit` for each element. It suits the parts whose data is all in attributes.
void forEachElement(Archive& archive, std::string_view part, const ElementVisitor& visit);

/// Nothing unless all of `text` is a number that fits.
template <typename Number> std::optional<Number> numberIn(std::string_view text) {
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return number;
}

} // namespace civic
