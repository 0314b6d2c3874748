// Our own format: <locations>, each <location>, and its rules.
#include "base/text.h"
#include "formats/xml/document.h"
#include "formats/xml/reader.h"
#include "formats/xml/table.h"
#include "geo/position_text.h"
#include "model/relay_rules.h"

#include <algorithm>
#include <initializer_list>

namespace civic {
namespace {

class LocationsReader : public XmlDocument {
public:
    LocationsReader(std::string_view path, const LocationSink& sink,
                    std::vector<TableDescription>& tables, Diagnostics& diagnostics)
        : XmlDocument(path, sink, diagnostics), table_(path, builder_, tables) {}

private:
    using Values = std::array<std::optional<std::string_view>, POSITION_CELLS.size()>;
    enum class TextRule { None, Subnet, Class };
    static constexpr size_t IN_LOCATIONS = 1;
    static constexpr size_t IN_LOCATION = 2;
    static constexpr size_t IN_RULE = 3;

    Content openOwn(const XmlTag& tag) override {
        if (skip_depth_ != 0) {
            return Content::Own;
        }
        if (depth() == IN_LOCATIONS) {
            openLocations(tag);
        } else if (table_.active() || (depth() == IN_LOCATION && tag.name.is("table") &&
                                       isBaseNamespace(tag.name.uri))) {
            table_.open(tag);
        } else if (depth() == IN_LOCATION) {
            openLocation(tag);
        } else if (depth() == IN_RULE && tag.name.is("civicAddress")) {
            return Content::Address;
        } else if (depth() == IN_RULE) {
            openRule(tag);
        } else {
            refuse("<" + printable(tag.name.local) + "> is inside a rule; close the rule first");
        }
        return Content::Own;
    }

    void textOwn(std::string_view text, uint32_t line) override {
        if (table_.active()) {
            table_.text(text, line);
        } else if (text_rule_ != TextRule::None) {
            text_ = text;
        } else if (depth() == IN_LOCATIONS) {
            builder_.moveTo(line);
            builder_.warn(Warning::IgnoredContent, [&] {
                return "the text " + quote(trim(text)) +
                       " is outside any location; make it a <!-- comment -->";
            });
        } else if (skip_depth_ == 0) {
            builder_.moveTo(line);
            builder_.report(
                Fault::Rule,
                "the text " + quote(trim(text)) +
                    " does not belong here; put it in an element, an attribute or a comment");
        }
    }

    void closeOwn() override {
        if (depth() == skip_depth_) {
            skip_depth_ = 0;
        }
        if (table_.active()) {
            table_.close();
        } else if (depth() == IN_LOCATION) {
            sink_(builder_.location());
        } else if (depth() == IN_RULE) {
            if (text_rule_ == TextRule::Subnet) {
                builder_.addSubnet(text_);
            } else if (text_rule_ == TextRule::Class) {
                builder_.addDeviceRule(RuleKind::Class, text_);
            }
            text_rule_ = TextRule::None;
        }
    }

    /// Reports an element that we do not know, and skips all that is inside it.
    void refuse(std::string message) {
        builder_.report(Fault::Rule, std::move(message));
        skip_depth_ = depth();
    }

    /// The values of a tag's allowed attributes. Any other attribute is an error, and makes
    /// `understood` false.
    struct Attributes {
        Values values;
        bool understood = true;
    };

    Attributes attributes(const XmlTag& tag, std::initializer_list<std::string_view> allowed,
                          Fault fault = Fault::Value) {
        Attributes result;
        for (const XmlAttribute& attribute : tag.attributes) {
            if (isIncidental(attribute)) {
                continue;
            }
            const auto* const found = std::find_if(
                allowed.begin(), allowed.end(), [&](auto name) { return attribute.name.is(name); });
            const auto index = static_cast<size_t>(found - allowed.begin());
            if (found == allowed.end()) {
                builder_.report(fault, "<" + printable(tag.name.local) + "> has no attribute " +
                                           quote(attribute.name.local) + "; " +
                                           advice(attribute.name.local, allowed));
                result.understood = false;
            } else if (result.values.at(index)) {
                builder_.report(fault, "the attribute " + std::string(*found) +
                                           " is given twice; keep one");
                result.understood = false;
            } else {
                result.values.at(index) = attribute.value;
            }
        }
        return result;
    }

    /// Returns nothing if an attribute is not understood. The rule must then be dropped, because
    /// without its misspelt attribute it would match more clients than were meant.
    std::optional<Values> ruleAttributes(const XmlTag& tag,
                                         std::initializer_list<std::string_view> allowed) {
        const Attributes result = attributes(tag, allowed, Fault::Rule);
        for (const XmlAttribute& attribute : tag.attributes) {
            const auto is_meant = [&](std::string_view name) { return attribute.name.is(name); };
            if (!attribute.name.uri.empty() &&
                std::any_of(allowed.begin(), allowed.end(), is_meant) &&
                isOneOf(attribute.name.local, {"remote-id", "relay", "switch"})) {
                builder_.warn(Warning::WithheldRule, [&] {
                    return "the attribute " + quote(attribute.name.local) +
                           " has a prefix, so it is not read, and without it the rule would match "
                           "other switches; remove the prefix";
                });
                return std::nullopt;
            }
        }
        return result.understood ? std::optional(result.values) : std::nullopt;
    }

    static void openLocations(const XmlTag& tag) {
        if (!isBaseNamespace(tag.name.uri)) {
            throw FileError(tag.line, "<locations> is in the unknown namespace " +
                                          quote(tag.name.uri) + "; remove its xmlns attribute");
        }
        for (const XmlAttribute& attribute : tag.attributes) {
            const std::string_view value = trim(attribute.value);
            if (isIncidental(attribute) ||
                (attribute.name.is("version") &&
                 parseNumber(endsWith(value, ".0") ? value.substr(0, value.size() - 2) : value) ==
                     LOCATIONS_VERSION)) {
                continue;
            }
            throw FileError(tag.line,
                            attribute.name.is("version")
                                ? "this release reads version 1, and the file is version " +
                                      quote(value) + "; upgrade kea-civic"
                                : "<locations> has no attribute " + quote(attribute.name.local) +
                                      "; use version");
        }
    }

    void openLocation(const XmlTag& tag) {
        builder_.start(tag.line);
        if (!tag.name.is("location") || !isBaseNamespace(tag.name.uri)) {
            refuse("<" + printable(tag.name.local) +
                   "> does not belong in <locations>; use <location> or <table>");
            return;
        }
        const Values values = attributes(tag, {"id", "parent", "what", "elin"}).values;
        const auto [id, parent, what] = std::tie(values[0], values[1], values[2]);
        builder_.location().parent = collapse(parent.value_or(""));
        if (what) {
            builder_.setWhat(*what);
        }
        if (const auto& elin = values[3]) {
            ParsedElin parsed = parseElin(*elin);
            builder_.location().site.elin = std::move(parsed.digits);
            if (!parsed.fault.empty()) {
                builder_.report(Fault::Elin, parsed.fault);
            }
        }
        builder_.setId(id.value_or(""));
        if (builder_.location().id.empty()) {
            builder_.report(Fault::Value,
                            "the location has no id; add one, as in <location id=\"hq\">");
        }
    }

    void openRule(const XmlTag& tag) {
        const auto is = [&, ours = isBaseNamespace(tag.name.uri)](std::string_view name) {
            return ours && tag.name.is(name);
        };
        if (is("port")) {
            readPort(tag);
        } else if (is("switch")) {
            readSwitch(tag);
        } else if (is("coordinates")) {
            readCoordinates(tag);
        } else if (is("client")) {
            readClient(tag);
        } else if (is("subnet") || is("class")) {
            ruleAttributes(tag, {});
            text_rule_ = is("subnet") ? TextRule::Subnet : TextRule::Class;
            text_.clear();
        } else if (is("default")) {
            ruleAttributes(tag, {});
            builder_.addDefault();
        } else {
            const std::string_view name = tag.name.local;
            refuse("<" + printable(name) + "> does not belong in <location>; " +
                   (tag.name.is("country") || elementNamed(name)
                        ? "put it inside <civicAddress>"
                        : advice(name, {"civicAddress", "coordinates", "subnet", "port", "switch",
                                        "client", "class", "default"})));
        }
    }

    void readPort(const XmlTag& tag) {
        const std::optional<Values> values = ruleAttributes(
            tag, {"switch", "name", "circuit-id", "remote-id", "relay", "style", "first-port"});
        if (!values) {
            return;
        }
        const auto& [switch_name, name, circuit_id, remote_id, relay, style, first_port, unused] =
            *values;
        const RelayCells cells{switch_name, name, circuit_id, remote_id, relay, style, first_port};
        if (!name && !circuit_id) {
            builder_.report(
                Fault::Rule,
                "<port> has no circuit-id or name; add one, or use <switch> for all ports");
        } else if (name && circuit_id) {
            builder_.report(Fault::Rule, "<port> has both a name and a circuit-id; keep one");
        } else if ((name || style || first_port) && !cells.hasSwitch()) {
            builder_.report(Fault::Rule, "<port> names no switch; add switch, remote-id or relay");
        } else {
            relay_rules_.add(cells);
        }
    }

    void readSwitch(const XmlTag& tag) {
        const std::optional<Values> values =
            ruleAttributes(tag, {"name", "remote-id", "relay", "style", "first-port"});
        if (!values) {
            return;
        }
        const Values& given = *values;
        const RelayCells cells{given[0], {}, {}, given[1], given[2], given[3], given[4]};
        if (cells.hasSwitch()) {
            relay_rules_.add(cells);
        } else {
            builder_.report(Fault::Rule, "<switch> names no switch; add name, remote-id or relay");
        }
    }

    void readCoordinates(const XmlTag& tag) {
        const Attributes given =
            std::apply([&](auto... names) { return attributes(tag, {names...}); }, POSITION_CELLS);
        PositionCells cells;
        std::transform(given.values.begin(), given.values.end(), cells.begin(),
                       [](const auto& value) { return value.value_or(""); });
        const ParsedPosition parsed = parsePosition(cells);
        Location& location = builder_.location();
        if (std::exchange(location.position_line, tag.line) != 0) {
            builder_.report(Fault::Coordinates, "the location has coordinates twice; keep one");
        } else if (!parsed.position && given.understood) {
            builder_.report(Fault::Coordinates, parsed.fault);
        }
        location.site.position = parsed.position;
    }

    void readClient(const XmlTag& tag) {
        const std::optional<Values> values = ruleAttributes(tag, {"hw-address", "duid"});
        if (values && !(*values)[0] && !(*values)[1]) {
            builder_.report(Fault::Rule, "<client> names no device; add hw-address or duid");
        }
        const Values given = values.value_or(Values());
        if (const auto& hw_address = given[0]) {
            builder_.addDeviceRule(RuleKind::HwAddress, *hw_address);
        }
        if (const auto& duid = given[1]) {
            builder_.addDeviceRule(RuleKind::Duid, *duid);
        }
    }

    TableElementReader table_;
    RelayRules relay_rules_{builder_};
    size_t skip_depth_ = 0;
    TextRule text_rule_ = TextRule::None;
    std::string text_;
};

} // namespace

std::unique_ptr<XmlDocument> makeLocationsReader(std::string_view path, const LocationSink& sink,
                                                 std::vector<TableDescription>& tables,
                                                 Diagnostics& diagnostics) {
    return std::make_unique<LocationsReader>(path, sink, tables, diagnostics);
}

} // namespace civic
