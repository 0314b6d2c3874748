#include "load/link_rules.h"

#include "base/text.h"

#include <algorithm>
#include <map>
#include <set>

namespace civic {
namespace {

/// In the style cisco, a port's key is its module and its number, as in 2/7.
std::string moduleOf(std::string_view port_key) {
    return std::string(port_key.substr(0, port_key.find('/')));
}

class Linker {
public:
    Linker(MergedSwitches merged, std::vector<std::string_view> port_names, LoadContext& context)
        : context_(context), mentions_(std::move(merged.mentions)),
          outcomes_(std::move(merged.outcomes)), linked_{{},
                                                         {std::move(merged.table),
                                                          std::move(port_names)}} {}

    void add(const PendingRule& pending, uint32_t location) {
        LinkedRule rule{{pending.key, pending.source, location, NONE, pending.port_name, false,
                         pending.provenance}};
        if (pending.mention != NONE) {
            const MentionOutcome& outcome = outcomes_[pending.mention];
            rule.owner = outcome.owner;
            if (rule.port_name != NONE ? !outcome.has_style || !linkPort(rule)
                                       : !linkIds(rule, mentions_[pending.mention], outcome)) {
                return;
            }
        }
        linked_.all.push_back(rule);
    }

    LinkedRules finish() && {
        disputeMixedModules();
        return std::move(linked_);
    }

private:
    /// The first port that has a type, in one module of a switch in the style cisco.
    struct Module {
        std::string series;
        CatalogRule first;
        bool mixed = false; ///< It has a port of another type too.
    };

    Switch& ownerOf(const CatalogRule& rule) { return linked_.names.switches.at(rule.owner); }
    std::string_view portOf(const CatalogRule& rule) const {
        return linked_.names.ports[rule.port_name];
    }

    void finishByName(LinkedRule& rule, const Rule& finished) {
        rule.key = context_.arena.keep(RuleKey(finished).view());
        rule.conflict = ownerOf(rule).disputed;
        rule.by_name = true;
    }

    /// For a named port. False if its switch's style cannot send it.
    bool linkPort(LinkedRule& rule) {
        const Switch& owner = ownerOf(rule);
        const StyledPort port = owner.style.read(portOf(rule));
        if (!port.fault.empty()) {
            // A range on one line gets one message.
            if (!(std::exchange(last_refused_, rule.source) == rule.source)) {
                context_.report(costOf(Fault::SwitchStyle, rule.provenance), rule.source, [&] {
                    return "the port " + quote(portOf(rule)) + " " + port.fault;
                });
            }
            return false;
        }
        if (!port.series.empty()) {
            noteSeries(rule, port);
        }
        finishByName(rule, {RuleKind::NamedPort, port.key, owner.id()});
        return true;
    }

    /// For a circuit-id or a whole switch. False if we cannot tell which switch is meant.
    bool linkIds(LinkedRule& rule, const Mention& mention, const MentionOutcome& outcome) {
        const Switch* const owner = rule.owner != NONE ? &ownerOf(rule) : nullptr;
        // If the row gives ids of its own, they are in its key already, and the name is a label.
        if (mention.cells.hasIds()) {
            if (owner == nullptr || !(owner->cells.id() == mention.cells.id())) {
                rule.owner = NONE;
            }
            rule.conflict = owner != nullptr && owner->disputed &&
                            costOf(Fault::TwinSwitches, mention.provenance).isError();
            return true;
        }
        if (owner == nullptr) {
            return false;
        }
        if (!outcome.declared && reported_undeclared_.insert(rule.owner).second) {
            context_.warn(Warning::UndeclaredSwitch, rule.source, [&] {
                return "the switch " + quote(mention.cells.name) +
                       " is not declared, so its circuit-ids match only if it sends that name as "
                       "its remote-id; declare it, with the remote-id or relay that it has";
            });
        }
        Rule finished = Rule::fromKey(rule.key);
        finished.switch_id =
            owner->isKnownByName() ? SwitchId{owner->folded_name} : owner->cells.id();
        finishByName(rule, finished);
        return true;
    }

    void noteSeries(const LinkedRule& rule, const StyledPort& port) {
        const std::string_view name = portOf(rule);
        const auto [found, fresh] =
            modules_.try_emplace({rule.owner, moduleOf(port.key)},
                                 Module{port.series, static_cast<const CatalogRule&>(rule)});
        Module& module = found->second;
        if (fresh) {
            ownerOf(rule).stems.emplace(moduleOf(port.key), name.substr(0, name.rfind('/') + 1));
        } else if (module.series != port.series && !std::exchange(module.mixed, true)) {
            context_.report(costOf(Fault::MixedModule, rule.provenance), rule.source, [&] {
                return "the port " + quote(name) + " is of another type than " +
                       quote(portOf(module.first)) + " at " + context_.where(module.first.source) +
                       ", and the style cisco cannot tell types apart in one module; list no "
                       "uplinks, or that module's clients get no address";
            });
        }
    }

    /// Gi1/0/1 and Te1/0/1 send the same circuit-id, so no port of such a module can be trusted.
    void disputeMixedModules() {
        if (std::none_of(modules_.begin(), modules_.end(),
                         [](const auto& each) { return each.second.mixed; })) {
            return;
        }
        for (LinkedRule& rule : linked_.all) {
            context_.checkpoint.pass();
            const auto found = modules_.find({rule.owner, moduleOf(Rule::fromKey(rule.key).value)});
            rule.conflict |=
                rule.port_name != NONE && found != modules_.end() && found->second.mixed;
        }
    }

    LoadContext& context_;
    std::vector<Mention> mentions_;
    std::vector<MentionOutcome> outcomes_;
    LinkedRules linked_;
    std::map<std::pair<uint32_t, std::string>, Module> modules_; ///< By switch and module.
    std::set<uint32_t> reported_undeclared_;
    Source last_refused_;
};

} // namespace

LinkedRules linkRules(PendingRules pending, const std::vector<uint32_t>& location_of_row,
                      LoadContext& context) {
    auto [rules, mentions, port_names] = std::move(pending).take();
    Linker linker(mergeSwitches(std::move(mentions), context), std::move(port_names), context);
    // Each is freed as it is taken, so that the two lists need no more memory than one.
    for (; !rules.empty(); rules.pop_front()) {
        context.checkpoint.pass();
        linker.add(rules.front(), location_of_row[rules.front().row]);
    }
    return std::move(linker).finish();
}

void groupRules(std::deque<LinkedRule>& rules, LocationTable& locations,
                const Checkpoint& checkpoint) {
    // Of two that are the same, the firm one comes first, and is kept.
    const auto before = [&](const LinkedRule& a, const LinkedRule& b) {
        checkpoint.pass();
        return std::tuple(a.location, a.key.view(), !a.provenance.isFirm()) <
               std::tuple(b.location, b.key.view(), !b.provenance.isFirm());
    };
    if (!std::is_sorted(rules.begin(), rules.end(), before)) {
        std::stable_sort(rules.begin(), rules.end(), before);
    }
    rules.erase(std::unique(rules.begin(), rules.end(),
                            [&](const auto& a, const auto& b) {
                                checkpoint.pass();
                                return a.location == b.location && a.key == b.key;
                            }),
                rules.end());
    for (uint32_t i = 0; i < locations.all().size(); ++i) {
        locations.at(i).rule_count = 0;
    }
    for (auto i = static_cast<uint32_t>(rules.size()); i-- > 0;) {
        checkpoint.pass();
        Entry& location = locations.at(rules[i].location);
        location.first_rule = i;
        ++location.rule_count;
    }
}

} // namespace civic
