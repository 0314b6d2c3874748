#include "model/relay_rules.h"

#include "base/text.h"
#include "ports/ids.h"
#include "ports/names.h"
#include "ports/ranges.h"
#include "ports/style.h"

namespace civic {
namespace {

bool readId(std::string_view name, const RelayCells::Cell& text, std::string& octets,
            LocationBuilder& builder) {
    if (!text) {
        return true;
    }
    ParsedOctets parsed = parseField(name, *text);
    octets = std::move(parsed.octets);
    if (!parsed.fault.empty()) {
        builder.report(Fault::Rule, parsed.fault);
    }
    return parsed.fault.empty();
}

} // namespace

bool RelayRules::readStyle(const RelayCells& cells, SwitchCells& result) {
    if (cells.style) {
        const std::optional<Style> style = Style::parse(trim(*cells.style));
        if (!style) {
            builder_.report(Fault::StyleCell, Style::faultIn(trim(*cells.style)));
            return false;
        }
        result.style = style->text();
    }
    if (cells.first_port) {
        const uint32_t octet = parseNumber(trim(*cells.first_port)).value_or(UINT32_MAX);
        if (octet > UINT8_MAX) {
            builder_.report(
                Fault::StyleCell,
                "first-port is " + quote(*cells.first_port) +
                    "; give the octet that the switch sends for port 1, such as 1 or 3");
            return false;
        }
        result.first_port = std::to_string(octet);
    }
    return true;
}

std::optional<SwitchCells> RelayRules::readSwitch(const RelayCells& cells) {
    SwitchCells result;
    if (!readId("remote-id", cells.remote_id, result.remote_id, builder_) ||
        !readId("relay", cells.relay, result.relay, builder_) || !readStyle(cells, result)) {
        return std::nullopt;
    }
    if (cells.switch_name) {
        result.name = collapse(*cells.switch_name);
        if (result.name.size() > MAX_ID_OCTETS || !isPlainText(result.name)) {
            const Loss loss = builder_.report(
                Fault::PortName, "the switch " + quote(*cells.switch_name) +
                                     " is not a name of 1 to 255 octets of text; type it again");
            result.name.clear();
            // If only the name is lost, the ids beside it still say which switch is meant.
            return loss == Loss::Value && result.hasIds() ? std::optional(result) : std::nullopt;
        }
    }
    return result;
}

uint32_t RelayRules::mention(SwitchCells cells, bool has_rule_of_its_own) {
    const bool declares = has_rule_of_its_own || cells.hasIds() || !cells.style.empty();
    std::vector<PlacedSwitch>& switches = builder_.location().switches;
    switches.push_back({std::move(cells), builder_.line(), declares, builder_.provenance()});
    return static_cast<uint32_t>(switches.size() - 1);
}

void RelayRules::addPorts(std::string_view text, SwitchCells owner) {
    const uint32_t position = mention(std::move(owner), false);
    const auto refusePort = [&](std::string_view cause, Fault fault = Fault::PortName) {
        builder_.report(fault, "the port " + quote(text) + " " + std::string(cause));
    };
    if (isVlanInterface(trim(text))) {
        refusePort("is a VLAN's interface, which is no place; name the switch's own ports");
        return;
    }
    if (looksLikeDate(trim(text))) {
        refusePort("looks like a date that a spreadsheet made; format the column as text and type "
                   "it again");
        return;
    }
    if (ports_from_ranges_ > MAX_PORTS_FROM_RANGES - MAX_PORTS_IN_LIST) {
        refusePort("is past the limit of ten million ports from ranges in a file; split the file",
                   Fault::TooManyPorts);
        return;
    }
    const PortList list = countPorts(text);
    if (!list.fault.empty()) {
        refusePort(list.fault);
        return;
    }
    ports_from_ranges_ += list.count - 1;
    std::vector<PlacedRule>& rules = builder_.location().rules;
    for (const std::string& name : list.names) {
        rules.push_back({std::string(RuleKey({RuleKind::NamedPort, name}).view()), builder_.line(),
                         builder_.provenance(), position});
        if (list.names.size() < list.count) {
            rules.back().ranges = text;
            break;
        }
    }
}

void RelayRules::declare(const RelayCells& cells) {
    if (std::optional<SwitchCells> owner = readSwitch(cells); owner && cells.hasSwitch()) {
        mention(std::move(*owner), false);
    }
}

void RelayRules::add(const RelayCells& cells) {
    std::string circuit_id;
    if (!readId("circuit-id", cells.circuit_id, circuit_id, builder_)) {
        return;
    }
    std::optional<SwitchCells> owner = readSwitch(cells);
    if (!owner) {
        return;
    }
    if (cells.port && !cells.circuit_id) {
        addPorts(*cells.port, std::move(*owner));
        return;
    }
    if (const std::string_view text = trim(cells.circuit_id.value_or("")),
        doubt = doubtAboutCircuitId(text);
        !doubt.empty()) {
        builder_.warn(Warning::DoubtfulId,
                      [&] { return "circuit-id " + quote(text) + " " + std::string(doubt); });
    }
    const RuleKey key(
        {cells.circuit_id ? RuleKind::Port : RuleKind::Switch, circuit_id, owner->id()});
    PlacedRule rule{std::string(key.view()), builder_.line(), builder_.provenance()};
    if (!owner->name.empty() || !owner->style.empty() || !owner->first_port.empty()) {
        rule.owner = mention(std::move(*owner), !cells.circuit_id);
    }
    builder_.location().rules.push_back(std::move(rule));
}

} // namespace civic
