#include "catalog/changes.h"

#include "base/text.h"
#include "catalog/lookup.h"

namespace civic {
namespace {

Served servedAt(const Catalog& catalog, const Entry& location) {
    return location.payload.empty() ? Served()
                                    : Served{location.payload, &catalog.siteOf(location)};
}

/// What `serving` gives to the clients of a rule in `catalog`.
Served servedFor(const Catalog& serving, const Catalog& catalog, const CatalogRule& each) {
    const Rule rule = Rule::fromKey(each.key);
    SubnetFacts subnet;
    Match found;
    if (rule.kind == RuleKind::Prefix || rule.kind == RuleKind::NetworkStart ||
        rule.kind == RuleKind::Default) {
        if (rule.kind != RuleKind::Default) {
            const IpAddress start(rule.fields[0]);
            subnet.prefix =
                rule.kind == RuleKind::Prefix ? rule.prefix() : Prefix{start, start.bits()};
        }
        found = matchNetwork(serving, {}, subnet);
        // Only Kea knows whether its subnet that starts there is this whole prefix.
        if (rule.kind == RuleKind::Prefix && found.isBy(RuleKind::NetworkStart)) {
            found.status = Match::Status::NoRule;
        }
    } else {
        found = matchClient(serving, clientOf(catalog, each)).value_or(Match());
    }
    return found.status == Match::Status::Found
               ? servedAt(serving, serving.locations[found.location])
               : Served();
}

Served servedBy(const Catalog& catalog, const CatalogRule& rule) {
    const bool suspended =
        catalog.default_suspended && Rule::fromKey(rule.key).kind == RuleKind::Default;
    return rule.conflict || suspended ? Served()
                                      : servedAt(catalog, catalog.locations[rule.location]);
}

bool decodesAlike(const Catalog& one, const CatalogRule& a, const Catalog& other,
                  const CatalogRule& b) {
    if (a.port_name == NONE) {
        return true;
    }
    const Switch& first = one.switches.all()[a.owner];
    const Switch& second = other.switches.all()[b.owner];
    return first.style.text() == second.style.text() &&
           first.cells.first_port == second.cells.first_port;
}

const CatalogRule* twinIn(const Catalog& catalog, const CatalogRule& rule) {
    return catalog.findRule(RuleKey(Rule::fromKey(rule.key)));
}

/// A rule that stands twice is one set of clients.
bool isFirst(const Catalog& catalog, const CatalogRule& rule) {
    return twinIn(catalog, rule) == &rule;
}

bool isOnlyNamed(const Entry& location) {
    return location.rule_count == 0 && !location.has_children && !location.generated_id;
}

const Entry* twinIn(const Catalog& catalog, const Entry& location) {
    const uint32_t found = catalog.findLocation(location.id);
    return found != NONE ? &catalog.locations[found] : nullptr;
}

void visitRules(const Catalog& before, const Catalog& after,
                const std::function<void(const Change&)>& visit, const Checkpoint& checkpoint) {
    for (const CatalogRule& rule : after.rules) {
        checkpoint.pass();
        const CatalogRule* const old = twinIn(before, rule);
        const Served was = old != nullptr && decodesAlike(before, *old, after, rule)
                               ? servedBy(before, *old)
                               : servedFor(before, after, rule);
        // A stronger rule may hide this one in both.
        if (was != servedBy(after, rule) && isFirst(after, rule) &&
            (old != nullptr || was != servedFor(after, after, rule))) {
            visit({old != nullptr ? Change::Kind::Changed : Change::Kind::Added, after, &rule,
                   after.locations[rule.location], was, servedBy(after, rule)});
        }
    }
    for (const CatalogRule& rule : before.rules) {
        checkpoint.pass();
        if (twinIn(after, rule) == nullptr && isFirst(before, rule)) {
            if (const Served now = servedFor(after, before, rule); now != servedBy(before, rule)) {
                visit({Change::Kind::Removed, before, &rule, before.locations[rule.location],
                       servedBy(before, rule), now});
            }
        }
    }
}

} // namespace

std::string Change::who() const {
    if (rule == nullptr) {
        return "location " + printable(location.id);
    }
    const Rule spelt = catalog.spelt(*rule);
    if (spelt.owner == nullptr || spelt.owner->name.empty() || spelt.kind == RuleKind::Port) {
        return spelt.text();
    }
    return printable(spelt.kind == RuleKind::Switch
                         ? "switch " + spelt.owner->name
                         : spelt.owner->name + " " + std::string(spelt.port_name));
}

void forEachChange(const Catalog& before, const Catalog& after,
                   const std::function<void(const Change&)>& visit, const Checkpoint& checkpoint) {
    visitRules(before, after, visit, checkpoint);
    for (const Entry& location : after.locations) {
        checkpoint.pass();
        if (!isOnlyNamed(location)) {
            continue;
        }
        const Entry* const old = twinIn(before, location);
        const Served was = old != nullptr ? servedAt(before, *old) : Served();
        if (const Served now = servedAt(after, location); was != now) {
            visit({old != nullptr ? Change::Kind::Changed : Change::Kind::Added, after, nullptr,
                   location, was, now});
        }
    }
    for (const Entry& location : before.locations) {
        checkpoint.pass();
        if (isOnlyNamed(location) && !location.payload.empty() &&
            twinIn(after, location) == nullptr) {
            visit(
                {Change::Kind::Removed, before, nullptr, location, servedAt(before, location), {}});
        }
    }
}

void ChangeCounts::count(const Change& change) {
    added += change.kind == Change::Kind::Added ? 1 : 0;
    removed += change.kind == Change::Kind::Removed ? 1 : 0;
    changed += change.kind == Change::Kind::Changed ? 1 : 0;
}

ChangeCounts countChanges(const Catalog& before, const Catalog& after,
                          const Checkpoint& checkpoint) {
    ChangeCounts counts;
    forEachChange(
        before, after, [&](const Change& change) { counts.count(change); }, checkpoint);
    return counts;
}

} // namespace civic
