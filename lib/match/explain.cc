#include "match/explain.h"

#include "base/text.h"
#include "ports/ranges.h"

namespace civic {

std::vector<std::pair<std::string, std::string>> PortName::members() const {
    std::vector<std::pair<std::string, std::string>> known;
    for (const auto& [key, value] : {std::pair("switch", switch_name), std::pair("port", port)}) {
        if (!value.empty()) {
            known.emplace_back(key, value);
        }
    }
    return known;
}

PortName nameOfPort(const Catalog& catalog, const RelayIds& ids) {
    const Switch* const sender = catalog.switches().senderOf(ids.switchId());
    if (sender == nullptr || sender->disputed) {
        return {};
    }
    const std::string port = sender->portIn(ids.circuit_id);
    // The name may be copied into a wiremap, and a device can send any id. So there is no name if
    // it would read back as a range or as another port, or holds a character that reorders a line.
    const bool sound = !port.empty() && printable(port) == port && spellPort(port) == port &&
                       sender->style.read(port).key == sender->style.keyIn(ids.circuit_id);
    return {sender->cells.name, sound ? port : ""};
}

std::string describe(const Catalog& catalog, const ClientFacts& client) {
    std::string text = client.text();
    for (const auto& [key, value] : nameOfPort(catalog, client.ids).members()) {
        text += " " + key + "=" + quote(value);
    }
    return text;
}

std::string ruleText(const Catalog& catalog, const Match& match) {
    if (match.rule != nullptr) {
        return catalog.spelt(*match.rule).text();
    }
    return match.from_shared_network ? "user-context of the shared network"
                                     : "user-context of the subnet";
}

std::string sourceText(const Catalog& catalog, const Match& match) {
    return catalog
        .place(match.rule != nullptr ? match.rule->source
                                     : catalog.locations()[match.location].source)
        .text();
}

std::string explain(const Catalog& catalog, const Match& match) {
    switch (match.status) {
    case Match::Status::NoRule:
        return "no address: no rule matches";
    case Match::Status::DefaultSuspended:
        return "no address: no rule matches, and the default is suspended while a file or rule "
               "cannot be read";
    case Match::Status::DefaultYields:
        return "no address: only the default matches, and it yields to Kea's option-data";
    case Match::Status::IdsUnknown:
        return "no address: its lease cannot be read";
    case Match::Status::UnknownName:
        return "no address: the " + ruleText(catalog, match) + " names the location " +
               quote(match.name) + ", which does not exist";
    default:
        break;
    }
    const std::string rule = ruleText(catalog, match) + " (" + sourceText(catalog, match) + ")";
    const std::string location = quote(catalog.locations()[match.location].id);
    if (match.status == Match::Status::Conflict) {
        return "no address: the rule " + rule +
               " is in two locations, or its port cannot be told from another";
    }
    if (match.status == Match::Status::Broken) {
        return "no address: " + rule + " leads to " + location + ", which has an error";
    }
    return "location " + location + " by " + rule;
}

} // namespace civic
