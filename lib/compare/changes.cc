// If a client is served differently, then the rule that wins for it in one of the catalogs is new,
// gone or different, or a switch has come or gone. So we pass over the rules that are the same in
// both, which are nearly all, and ask both catalogs about clients of the others (see probes.h).
//
// For example, "10.0.0.0/25" is added beside "10.0.0.0". The new rule's client 10.0.0.0 in Kea's
// subnet 10.0.0.0/24 had the old rule's address, and gets the new one's: that is one change.
#include "compare/changes.h"

#include "base/text.h"
#include "catalog/shields.h"
#include "compare/probes.h"
#include "compare/spellings.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace civic {
namespace {

using Visit = std::function<void(const Change&)>;

/// Whether they are in one row of the ranking.
bool haveOneRank(const CatalogRule& a, const CatalogRule& b) {
    const Rule first = Rule::fromKey(a.key);
    const Rule second = Rule::fromKey(b.key);
    return first.kind == second.kind && first.switch_id.namedBy() == second.switch_id.namedBy();
}

const Switch* twinIn(const Catalog& catalog, const Switch& other) {
    const uint32_t found = catalog.switches().withIdentity(other.id());
    return found != NONE ? &catalog.switches().all()[found] : nullptr;
}

/// One of the two catalogs, and what has been done with it.
struct Side {
    explicit Side(const Catalog& compared)
        : catalog(compared), rule_is_told(compared.rules().size()),
          location_is_told(compared.locations().size()) {}

    const CatalogRule* ruleAt(uint32_t position) const {
        return position != NONE ? &catalog.rules()[position] : nullptr;
    }
    void noteTold(uint32_t position) {
        if (position != NONE) {
            rule_is_told[position] = true;
            location_is_told[catalog.rules()[position].location] = true;
        }
    }
    /// Whether the rule is the first with its key. A rule in two locations has one set of clients,
    /// and gets one line in the report. If the first has had that line, the repeat counts as told.
    bool takeIfFirst(uint32_t position) {
        const uint32_t first = catalog.positionOfRule(catalog.rules()[position].key);
        if (rule_is_told[first]) {
            noteTold(position);
        }
        return first == position;
    }
    bool hasTold(const RuleKey& key) const {
        const uint32_t position = catalog.positionOfRule(key.view());
        return position != NONE && rule_is_told[position];
    }

    const Catalog& catalog;
    std::vector<bool> rule_is_told;
    std::vector<bool> location_is_told; ///< A change has been reported for one of its rules.
    std::vector<std::vector<const CatalogRule*>> ports; ///< By switch. Filled if it is needed.
};

/// A client that is served differently.
struct Witness {
    Probe probe;
    ProbeAnswer before;
    ProbeAnswer after;
};

class Comparison {
public:
    Comparison(const Catalog& before, const Catalog& after, const Visit& visit,
               const Checkpoint& checkpoint)
        : before_(before), after_(after), visit_(visit), checkpoint_(checkpoint),
          probes_(before, after, checkpoint), sends_as_(after.locations().size(), NONE),
          change_is_told_(after.locations().size()) {}

    void run() {
        noteNamesOnlyIn(before_.catalog, after_.catalog);
        noteNamesOnlyIn(after_.catalog, before_.catalog);
        compareRules();
        compareSwitchesOnlyIn(after_, before_);
        compareSwitchesOnlyIn(before_, after_);
        compareLocations();
    }

private:
    void noteNamesOnlyIn(const Catalog& catalog, const Catalog& other) {
        for (const Switch& each : catalog.switches().all()) {
            checkpoint_.pass();
            const Switch* const twin = each.isKnownByName() ? twinIn(other, each) : &each;
            if (twin == nullptr || twin->isKnownByName() != each.isKnownByName()) {
                names_on_one_side_.insert(foldedId(each.cells.name));
            }
        }
    }

    /// Whether only one catalog matches this remote-id in any letter case.
    bool isNameOnOneSide(std::string_view remote_id) {
        if (names_on_one_side_.empty() || remote_id.empty()) {
            return false;
        }
        // A switch's rules are mostly together.
        if (remote_id != last_remote_id_.first) {
            last_remote_id_ = {remote_id, names_on_one_side_.count(foldedId(remote_id)) != 0};
        }
        return last_remote_id_.second;
    }

    /// Whether two rules with one key surely do the same, so that we need not ask.
    bool isUntouched(const CatalogRule& old, const CatalogRule& rule) {
        const Rule key = Rule::fromKey(rule.key);
        // The default may be suspended, and a subnet's start may be in dispute with a prefix.
        if (key.kind == RuleKind::Default || key.kind == RuleKind::NetworkStart) {
            return false;
        }
        return old.conflict == rule.conflict && sendAlike(old.location, rule.location) &&
               (rule.port_name == NONE ||
                decodeAlike(decoderOf(before_.catalog, old), decoderOf(after_.catalog, rule))) &&
               !isNameOnOneSide(key.switch_id.remote_id);
    }

    bool sendAlike(uint32_t old_position, uint32_t new_position) {
        if (sends_as_[new_position] == old_position) {
            return true;
        }
        const Entry& old = before_.catalog.locations()[old_position];
        const Entry& location = after_.catalog.locations()[new_position];
        if (old.payload != location.payload ||
            !before_.catalog.siteOf(old).sendsSameAs(after_.catalog.siteOf(location))) {
            return false;
        }
        sends_as_[new_position] = old_position;
        return true;
    }

    void compareRules() {
        const Catalog& before = before_.catalog;
        const Catalog& after = after_.catalog;
        std::vector<bool> has_twin(before.rules().size());
        uint32_t position = 0;
        for (const CatalogRule& rule : after.rules()) {
            checkpoint_.pass();
            const uint32_t twin = before.positionOfRule(rule.key);
            const CatalogRule* const old = before_.ruleAt(twin);
            if (old != nullptr) {
                has_twin[twin] = true;
            }
            if ((old == nullptr || !isUntouched(*old, rule)) && after_.takeIfFirst(position)) {
                compareRule(twin, position);
            }
            ++position;
        }
        for (uint32_t i = 0; i < has_twin.size(); ++i) {
            checkpoint_.pass();
            if (!has_twin[i] && before_.takeIfFirst(i)) {
                compareRule(i, NONE);
            }
        }
    }

    /// Takes only the clients for which the rule with this key decides, on either side.
    Attempt attemptFor(std::string_view key, Witness& witness) const {
        return [this, key, &witness](const Probe& probe) {
            checkpoint_.pass();
            const ProbeAnswer was = answerTo(before_.catalog, probe);
            const ProbeAnswer now = answerTo(after_.catalog, probe);
            const auto decides = [&](const ProbeAnswer& answer) {
                return answer.rule != nullptr && answer.rule->key.view() == key;
            };
            if (!decides(was) && !decides(now)) {
                return Trial{false, nullptr, true};
            }
            if (was.served != now.served) {
                witness = {probe, was, now};
                return Trial{true, nullptr};
            }
            const bool by_two_ranks =
                was.rule != nullptr && now.rule != nullptr && !haveOneRank(*was.rule, *now.rule);
            return Trial{false, !by_two_ranks ? nullptr : decides(was) ? now.rule : was.rule};
        };
    }

    /// One of the two may be NONE.
    void compareRule(uint32_t old_position, uint32_t new_position) {
        const CatalogRule* const old = before_.ruleAt(old_position);
        const CatalogRule* const fresh = after_.ruleAt(new_position);
        const Catalog& catalog = fresh != nullptr ? after_.catalog : before_.catalog;
        const CatalogRule& rule = catalog.rules()[fresh != nullptr ? new_position : old_position];
        const Probe usual = usualClientOf(catalog, rule);
        Witness witness;
        const Attempt attempt = attemptFor(rule.key, witness);
        bool differs = false;
        if (old != nullptr && fresh != nullptr && old->port_name != NONE) {
            // A port's clients in its old style are not those in its new one.
            const Probe former = usualClientOf(before_.catalog, *old);
            differs =
                attempt(usual).differs || probes_.search(before_.catalog, *old, former, attempt);
        }
        if (!differs && !probes_.search(catalog, rule, usual, attempt)) {
            return;
        }
        before_.noteTold(old_position);
        after_.noteTold(new_position);
        if (old != nullptr && fresh != nullptr &&
            before_.catalog.locations()[old->location].id ==
                catalog.locations()[fresh->location].id) {
            change_is_told_[fresh->location] = true;
        }
        const Change::Kind kind = old == nullptr     ? Change::Kind::Added
                                  : fresh == nullptr ? Change::Kind::Removed
                                                     : Change::Kind::Changed;
        visit_({kind, catalog, &rule, catalog.locationOf(rule), witness.before.served,
                witness.after.served, witness.probe.apartFrom(usual)});
    }

    /// The side that lacks a switch takes its clients for those of another. See shields.h.
    void compareSwitchesOnlyIn(const Side& side, Side& lacking) {
        const SwitchTable& others = lacking.catalog.switches();
        std::optional<std::vector<const CatalogRule*>> ports_by_relay;
        for (const Switch& each : side.catalog.switches().all()) {
            checkpoint_.pass();
            const Switch* const twin = twinIn(lacking.catalog, each);
            if (twinIn(side.catalog, each) != &each ||
                (twin != nullptr && (twin->isKnownByName() || !each.isKnownByName()))) {
                continue;
            }
            if (each.cells.relay.empty()) {
                if (!ports_by_relay) {
                    ports_by_relay = portsKnownByRelay(lacking.catalog);
                }
                compareThroughRelays(side.catalog, each, *ports_by_relay, lacking);
            } else if (const Switch* const taker = others.senderOf(each.cells.id())) {
                for (const CatalogRule* const port : portsOf(lacking, *taker)) {
                    compareOnPort(side.catalog, each, each.cells.relay, lacking, *port, "");
                }
            }
        }
    }

    /// Those of switches that are known by their relay alone. Many switches have the same port
    /// names, so it takes only the first few ports with each.
    std::vector<const CatalogRule*> portsKnownByRelay(const Catalog& catalog) const {
        constexpr size_t FEW = 4;
        std::unordered_map<std::string_view, size_t> taken;
        std::vector<const CatalogRule*> ports;
        for (const CatalogRule& rule : catalog.rules()) {
            checkpoint_.pass();
            if (rule.port_name != NONE) {
                const Rule key = Rule::fromKey(rule.key);
                if (key.switch_id.remote_id.empty() && taken[key.value]++ < FEW) {
                    ports.push_back(&rule);
                }
            }
        }
        return ports;
    }

    /// We cannot know which relay a switch with none is behind. Any port of any switch that is
    /// known by its relay could take its clients, so one example stands for them all.
    void compareThroughRelays(const Catalog& catalog, const Switch& sender,
                              const std::vector<const CatalogRule*>& ports, const Side& lacking) {
        for (const CatalogRule* const port : ports) {
            if (compareOnPort(catalog, sender, decoderOf(lacking.catalog, *port).cells.relay,
                              lacking, *port, ", and perhaps on other ports")) {
                return;
            }
        }
    }

    /// For the clients of `catalog`'s switch `sender` that `lacking` takes to be on another's port.
    bool compareOnPort(const Catalog& catalog, const Switch& sender, const std::string& relay,
                       const Side& lacking, const CatalogRule& port, std::string_view remark) {
        checkpoint_.pass();
        // If the sender has that port too, its own line has told of those clients.
        const Rule own{RuleKind::NamedPort, Rule::fromKey(port.key).value, sender.id()};
        if (before_.hasTold(RuleKey(own)) || after_.hasTold(RuleKey(own)) ||
            lacking.ruleAt(lacking.catalog.positionOfRule(port.key)) != &port) {
            return false;
        }
        const Probe usual = usualClientOf(lacking.catalog, port);
        Probe probe = usual;
        probe.client.ids.relay = relay;
        Witness witness;
        const Attempt attempt = attemptFor(port.key, witness);
        // If the port decides on both sides, any change is its own and not the sender's.
        const auto taken_on_one_side = [&](const Probe& each) {
            // The search also tries other spellings of the remote-id, which may not be the
            // sender's.
            if (catalog.switches().senderOf(each.client.ids.switchId()) != &sender) {
                return Trial();
            }
            const Trial trial = attempt(each);
            const bool on_both_sides = trial.differs && witness.before.rule != nullptr &&
                                       witness.after.rule != nullptr &&
                                       witness.before.rule->key == witness.after.rule->key;
            return on_both_sides ? Trial() : trial;
        };
        const std::vector<std::string> remote_ids = sender.isKnownByName()
                                                        ? letterCasesOf(sender.cells.name)
                                                        : std::vector{sender.cells.remote_id};
        if (std::none_of(remote_ids.begin(), remote_ids.end(), [&](const std::string& remote_id) {
                probe.client.ids.remote_id = remote_id;
                return probes_.search(lacking.catalog, port, probe, taken_on_one_side);
            })) {
            return false;
        }
        const std::string name =
            sender.cells.name.empty() ? "" : ", which is on switch " + printable(sender.cells.name);
        visit_({Change::Kind::Changed, lacking.catalog, &port, lacking.catalog.locationOf(port),
                witness.before.served, witness.after.served,
                witness.probe.apartFrom(usual) + name + std::string(remark)});
        return true;
    }

    const std::vector<const CatalogRule*>& portsOf(Side& side, const Switch& owner) const {
        const std::vector<Switch>& switches = side.catalog.switches().all();
        const auto position = [&](const Switch& each) {
            return static_cast<size_t>(&each - switches.data());
        };
        if (side.ports.empty()) {
            side.ports.resize(switches.size());
            for (const CatalogRule& rule : side.catalog.rules()) {
                checkpoint_.pass();
                if (rule.port_name != NONE) {
                    side.ports[position(decoderOf(side.catalog, rule))].push_back(&rule);
                }
            }
        }
        return side.ports[position(owner)];
    }

    /// Kea's user-context may name any location that has an id of its own.
    void compareLocations() {
        const std::vector<Entry>& olds = before_.catalog.locations();
        const std::vector<Entry>& locations = after_.catalog.locations();
        std::vector<bool> has_twin(olds.size());
        uint32_t next = 0;
        for (uint32_t i = 0; i < locations.size(); ++i) {
            checkpoint_.pass();
            const Entry& location = locations[i];
            if (location.generated_id) {
                continue;
            }
            // Most edits keep the order, and a guess is cheaper than the index.
            const uint32_t twin = next < olds.size() && olds[next].id == location.id
                                      ? next
                                      : before_.catalog.findLocation(location.id);
            if (twin != NONE) {
                has_twin[twin] = true;
                next = twin + 1;
            }
            if (twin == NONE ? !after_.location_is_told[i]
                             : !change_is_told_[i] && !sendAlike(twin, i)) {
                compareLocation(twin != NONE ? Change::Kind::Changed : Change::Kind::Added,
                                after_.catalog, location);
            }
        }
        for (size_t i = 0; i < olds.size(); ++i) {
            checkpoint_.pass();
            if (!has_twin[i] && !olds[i].generated_id && !before_.location_is_told[i]) {
                compareLocation(Change::Kind::Removed, before_.catalog, olds[i]);
            }
        }
    }

    void compareLocation(Change::Kind kind, const Catalog& catalog, const Entry& location) const {
        Probe probe;
        probe.subnet.subnet_location = location.id.view();
        const Served was = answerTo(before_.catalog, probe).served;
        if (const Served now = answerTo(after_.catalog, probe).served; was != now) {
            visit_({kind, catalog, nullptr, location, was, now, {}});
        }
    }

    Side before_;
    Side after_;
    const Visit& visit_;
    const Checkpoint& checkpoint_;
    Probes probes_;
    /// For a new location, an old one that sends the same, so that each pair is compared once.
    std::vector<uint32_t> sends_as_;
    /// For a new location, whether a rule that stays with it has shown its old and its new address.
    std::vector<bool> change_is_told_;
    std::unordered_set<std::string> names_on_one_side_;
    std::pair<std::string_view, bool> last_remote_id_; ///< And whether it is one of those.
};

} // namespace

std::string Change::who() const {
    if (rule == nullptr) {
        return "location " + printable(location.id);
    }
    const Rule spelt = catalog.spelt(*rule);
    if (spelt.owner == nullptr || spelt.owner->name.empty() || spelt.kind == RuleKind::Port) {
        return spelt.text() + condition;
    }
    return printable(spelt.kind == RuleKind::Switch
                         ? "switch " + spelt.owner->name
                         : spelt.owner->name + " " + std::string(spelt.port_name)) +
           condition;
}

void forEachChange(const Catalog& before, const Catalog& after,
                   const std::function<void(const Change&)>& visit, const Checkpoint& checkpoint) {
    Comparison(before, after, visit, checkpoint).run();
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
