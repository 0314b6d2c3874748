// Reads one geodetic shape of a PIDF-LO document (RFC 5491 section 5.2).
#pragma once

#include "formats/xml/parser.h"
#include "geo/position_text.h"

#include <string>
#include <vector>

namespace civic {

/// The parser's events for the shape's element, and for all that is inside it, are passed on here.
class ShapeReader : public XmlHandler {
public:
    /// True also for a shape that we do not convert, such as Ellipse, so that a message can name
    /// it.
    static bool isShape(const XmlName& name);

    void open(const XmlTag& tag) override;
    void text(std::string_view text, uint32_t line) override;
    void close() override { open_.pop_back(); }

    bool active() const { return !open_.empty(); }
    ParsedPosition position() const;

private:
    void refuse(std::string fault);
    ParsedPosition polygon() const;

    std::vector<std::string> open_; ///< In lower case.
    std::string shape_;
    size_t dimensions_ = 0;
    std::vector<std::string> numbers_;
    std::string length_; ///< A circle's radius, or a prism's height.
    std::string fault_;
};

} // namespace civic
