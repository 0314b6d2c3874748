#include "catalog/convert.h"

#include "base/text.h"
#include "tables/csv_writer.h"
#include "wire/decode.h"

#include <map>

namespace civic {
namespace {

std::string lostLocation(const Catalog& catalog) {
    for (const Entry& location : catalog.locations) {
        if (location.payload.empty() && !location.isSkipped()) {
            return catalog.place(location.source).text() + ": " + quote(location.id) +
                   " cannot be served, so it would be lost" +
                   (location.rule_count > 0 ? " and its clients could get another address" : "") +
                   "; mend it, or remove it";
        }
    }
    return "";
}

/// Finds the rules that would take the clients of a switch, if that switch were left out.
class Takers {
public:
    explicit Takers(const Catalog& catalog) {
        for (const CatalogRule& rule : catalog.rules) {
            if (rule.owner == NONE) {
                continue;
            }
            const Switch& owner = catalog.switches.all()[rule.owner];
            if (owner.disputed && rule.conflict) {
                disputed_.try_emplace(owner.identity, &rule);
            }
            if (rule.port_name != NONE) {
                named_ports_.try_emplace(idsOf(owner), &rule);
            }
        }
    }

    /// Follows SwitchTable::sending().
    const CatalogRule* of(const Switch& lost) const {
        if (const auto twin = disputed_.find(lost.identity); twin != disputed_.end()) {
            return twin->second;
        }
        const auto [remote_id, relay] = idsOf(lost);
        if (remote_id.empty() || named_ports_.empty()) {
            return nullptr;
        }
        if (relay.empty()) {
            // Its clients may come through any relay. A switch with no remote-id sorts first.
            const auto& [ids, rule] = *named_ports_.begin();
            return ids.first.empty() ? rule : nullptr;
        }
        for (const Ids& ids : {Ids(remote_id, {}), Ids({}, relay)}) {
            if (const auto found = named_ports_.find(ids); found != named_ports_.end()) {
                return found->second;
            }
        }
        return nullptr;
    }

private:
    using Ids = std::pair<std::string_view, std::string_view>; ///< Remote-id and relay.

    static Ids idsOf(const Switch& owner) {
        const Rule identity = Rule::fromKey(owner.identity);
        return {identity.fields[1], identity.fields[2]};
    }

    std::map<std::string_view, const CatalogRule*> disputed_;
    std::map<Ids, const CatalogRule*> named_ports_;
};

std::string lostSwitch(const Catalog& catalog) {
    const std::vector<Switch>& switches = catalog.switches.all();
    std::vector<bool> has_rule(switches.size());
    for (const CatalogRule& rule : catalog.rules) {
        if (rule.owner != NONE) {
            has_rule[rule.owner] = true;
        }
    }
    const Takers takers(catalog);
    for (size_t i = 0; i < switches.size(); ++i) {
        if (const CatalogRule* const taker = has_rule[i] ? nullptr : takers.of(switches[i])) {
            return catalog.place(taker->source).text() + ": the rule " +
                   catalog.spelt(*taker).text() + " could take the clients of the " +
                   Rule{RuleKind::Switch, {}, &switches[i].cells}.text() +
                   ", which has no rule and would be lost; give that switch a port, or a row of "
                   "its own";
        }
    }
    return "";
}

/// Such a row stands by its ids and not by its switch's name. See PendingRules::linkIds().
bool isWrittenWithIds(const Catalog& catalog, const CatalogRule& rule) {
    return rule.owner != NONE && rule.port_name == NONE &&
           !catalog.switches.all()[rule.owner].isKnownByName();
}

/// A dispute that is a warning under a table's everyday headers can be an error once it is written.
std::string dispute(const Catalog& catalog, Syntax syntax) {
    std::map<std::string_view, uint32_t> first_with_identity;
    for (const CatalogRule& rule : catalog.rules) {
        bool has_twin = false;
        if (rule.owner != NONE && catalog.switches.all()[rule.owner].disputed) {
            const std::string& identity = catalog.switches.all()[rule.owner].identity;
            has_twin =
                first_with_identity.try_emplace(identity, rule.owner).first->second != rule.owner;
        }
        if (syntax == Syntax::Xml
                ? rule.conflict || has_twin
                : rule.conflict && (rule.everyday || isWrittenWithIds(catalog, rule))) {
            return catalog.place(rule.source).text() + ": the rule " + catalog.spelt(rule).text() +
                   " is in dispute, which would be an error in the new file, or be lost; mend it "
                   "as "
                   "the warning says";
        }
    }
    return "";
}

std::string misreadRow(const Catalog& catalog) {
    for (const Entry& location : catalog.locations) {
        const std::string fault =
            location.payload.empty() ? "" : csvFault(flatten(catalog, location));
        if (!fault.empty()) {
            return catalog.place(location.source).text() + ": " + fault +
                   "; rename it, or convert to XML";
        }
    }
    return "";
}

} // namespace

FlatLocation flatten(const Catalog& catalog, const Entry& location) {
    return {location.id, catalog.rulesOf(location), addressOf(location.payload.octets()),
            catalog.siteOf(location)};
}

std::string conversionFault(const Catalog& catalog, Syntax syntax) {
    std::string fault = lostLocation(catalog);
    fault = fault.empty() ? lostSwitch(catalog) : fault;
    fault = fault.empty() ? dispute(catalog, syntax) : fault;
    return fault.empty() && syntax == Syntax::Csv ? misreadRow(catalog) : fault;
}

} // namespace civic
