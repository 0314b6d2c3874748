#include "formats/xml/shape.h"

#include <algorithm>

namespace civic {
namespace {

/// The number of an EPSG code, from any of its URNs and URLs. Empty if it is none.
std::string_view epsgCode(std::string_view name) {
    name = trim(name);
    return toLower(name).find("epsg") != std::string::npos
               ? name.substr(name.find_last_of(":/#") + 1)
               : "";
}

std::string_view attributeOf(const XmlTag& tag, std::string_view name) {
    const auto found = std::find_if(tag.attributes.begin(), tag.attributes.end(),
                                    [&](const XmlAttribute& each) { return each.name.is(name); });
    return found != tag.attributes.end() ? found->value : "";
}

} // namespace

bool ShapeReader::isShape(const XmlName& name) {
    return isOneOf(name.local, {"Point", "Circle", "Polygon", "Prism", "Ellipse", "ArcBand",
                                "Sphere", "Ellipsoid"});
}

void ShapeReader::refuse(std::string fault) {
    if (fault_.empty()) {
        fault_ = std::move(fault);
    }
}

void ShapeReader::open(const XmlTag& tag) {
    const std::string_view system = attributeOf(tag, "srsName");
    if (open_.empty()) {
        shape_ = toLower(tag.name.local);
        dimensions_ = epsgCode(system) == "4979" ? 3 : 2;
        if (!isOneOf(shape_, {"point", "circle", "polygon", "prism"})) {
            refuse("the shape " + printable(tag.name.local) +
                   " is not converted; give a Point, Circle, Polygon or Prism");
        }
    }
    if ((open_.empty() || !system.empty()) &&
        epsgCode(system) != (dimensions_ == 3 ? "4979" : "4326")) {
        refuse((system.empty() ? "the shape names no reference system"
                               : "the reference system " + quote(system) + " is not converted") +
               "; give WGS 84, as urn:ogc:def:crs:EPSG::4326, or 4979 with altitudes");
    }
    if (const std::string_view unit = attributeOf(tag, "uom");
        !unit.empty() && epsgCode(unit) != "9001" && unit != "m") {
        refuse("the unit " + quote(unit) +
               " is not converted; give metres, as urn:ogc:def:uom:EPSG::9001");
    }
    open_.push_back(toLower(tag.name.local));
}

void ShapeReader::text(std::string_view text, uint32_t /*line*/) {
    constexpr size_t MOST_NUMBERS = 100000;
    if (isOneOf(open_.back(), {"radius", "height"})) {
        length_ = text;
    } else if (numbers_.size() > MOST_NUMBERS) {
        refuse("the shape has more than the limit of 100,000 numbers; simplify it");
    } else if (isOneOf(open_.back(), {"pos", "posList", "coordinates"})) {
        const std::vector<std::string_view> words =
            split(text, open_.back() == "coordinates" ? ", \t\r\n" : " \t\r\n");
        numbers_.insert(numbers_.end(), words.begin(), words.end());
    }
}

ParsedPosition ShapeReader::polygon() const {
    std::vector<Position> vertices;
    std::vector<double> altitudes;
    for (size_t i = 0; i < numbers_.size(); i += dimensions_) {
        ParsedPosition vertex = parsePosition(
            {numbers_[i], numbers_[i + 1], "", "", "", dimensions_ == 3 ? numbers_[i + 2] : ""});
        if (!vertex.position) {
            return vertex;
        }
        vertices.push_back(*vertex.position);
        altitudes.push_back(vertex.position->altitude.value_or(0));
    }
    const std::optional<double> height = shape_ == "prism" ? parseDecimal(length_) : 0;
    if (!height || (shape_ == "prism" && dimensions_ != 3)) {
        return {std::nullopt,
                "the prism lacks its height or its base's altitude; give both, in EPSG 4979"};
    }
    Position box = boxAround(vertices);
    if (dimensions_ == 3) {
        const double low =
            *std::min_element(altitudes.begin(), altitudes.end()) + std::min(*height, 0.0);
        const double high =
            *std::max_element(altitudes.begin(), altitudes.end()) + std::max(*height, 0.0);
        box.altitude = (low + high) / 2;
        box.altitude_uncertainty = high > low ? std::optional((high - low) / 2) : std::nullopt;
    }
    std::string fault = faultIn(box);
    return {fault.empty() ? std::optional(box) : std::nullopt, std::move(fault)};
}

ParsedPosition ShapeReader::position() const {
    if (!fault_.empty()) {
        return {std::nullopt, fault_};
    }
    const bool area = shape_ == "polygon" || shape_ == "prism";
    const size_t points = numbers_.size() / dimensions_;
    if (numbers_.size() % dimensions_ != 0 || (area ? points < 3 : points != 1)) {
        return {std::nullopt, "the " + shape_ + " has " + counted(numbers_.size(), "number") +
                                  "; give " + std::to_string(dimensions_) +
                                  (area ? " for each of three or more vertices" : "") +
                                  ", as its reference system needs"};
    }
    if (shape_ == "circle" && trim(length_).empty()) {
        return {std::nullopt, "the circle has no radius; add one"};
    }
    return area ? polygon()
                : parsePosition({numbers_[0], numbers_[1], shape_ == "circle" ? length_ : "", "",
                                 "", dimensions_ == 3 ? numbers_[2] : ""});
}

} // namespace civic
