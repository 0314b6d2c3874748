#include "compare/probes.h"

#include "catalog/shields.h"
#include "compare/spellings.h"
#include "match/lookup.h"

#include <algorithm>

namespace civic {
namespace {

using Texts = std::vector<std::string>;

bool answerAlike(const Catalog& catalog, const CatalogRule& a, const CatalogRule& b) {
    const auto serves = [&](const CatalogRule& rule) {
        return !rule.conflict && !catalog.locationOf(rule).payload.empty();
    };
    return serves(a) == serves(b) &&
           (!serves(a) || catalog.sendAlike(catalog.locationOf(a), catalog.locationOf(b)));
}

} // namespace

bool Probes::search(const Catalog& catalog, const CatalogRule& rule, const Probe& usual,
                    const Attempt& attempt) {
    const Rule key = Rule::fromKey(rule.key);
    switch (key.kind) {
    case RuleKind::Prefix:
        return subnets_.searchPrefix(key.prefix(), attempt);
    case RuleKind::NetworkStart:
        return subnets_.searchStart(IpAddress(key.value), attempt);
    case RuleKind::Port:
    case RuleKind::NamedPort:
    case RuleKind::Switch:
        return searchIds(catalog, rule, usual, attempt);
    default:
        return attempt(usual).differs;
    }
}

bool Probes::searchIds(const Catalog& catalog, const CatalogRule& rule, const Probe& usual,
                       const Attempt& attempt) {
    std::vector<const CatalogRule*> stand_ins;
    std::vector<Probe> served_by_stand_ins;
    const auto differs = [&](const Probe& probe) {
        const Trial trial = attempt(probe);
        if (trial.stand_in != nullptr && addOnce(stand_ins, trial.stand_in)) {
            served_by_stand_ins.push_back(probe);
        }
        return trial.differs;
    };
    const auto differs_with_any = [&](std::string RelayIds::*id, const Texts& spellings) {
        Probe probe = usual;
        return std::any_of(spellings.begin(), spellings.end(), [&](const std::string& spelling) {
            probe.client.ids.*id = spelling;
            return spelling != usual.client.ids.*id && differs(probe);
        });
    };
    if (differs(usual) || differs_with_any(&RelayIds::circuit_id, circuitIdsOf(catalog, rule)) ||
        differs_with_any(&RelayIds::remote_id, remoteIdsLike(usual.client.ids.remote_id))) {
        return true;
    }
    return std::any_of(
        served_by_stand_ins.begin(), served_by_stand_ins.end(),
        [&](const Probe& probe) { return searchBetweenRanks(catalog, rule, probe, attempt); });
}

bool Probes::searchBetweenRanks(const Catalog& catalog, const CatalogRule& rule, Probe probe,
                                const Attempt& attempt) {
    const RelayIds first = probe.client.ids;
    for (const ClientFacts& device : named().devices) {
        Probe with_device = probe;
        with_device.client = device;
        with_device.client.ids = first;
        if (attempt(with_device).differs) {
            return true;
        }
    }
    const auto differs_with_any = [&](const Texts& circuit_ids) {
        return std::any_of(circuit_ids.begin(), circuit_ids.end(), [&](const std::string& id) {
            probe.client.ids.circuit_id = id;
            return attempt(probe).differs;
        });
    };
    const Texts in_other_rules = circuitIdsLike(catalog, rule);
    for (const RelayIds& ids : sendersLike(first, in_other_rules)) {
        probe.client.ids = ids;
        // A stronger rule that takes this spelling of the port may leave another.
        if (const Trial trial = attempt(probe);
            trial.differs || differs_with_any(in_other_rules) ||
            (trial.hidden && differs_with_any(circuitIdsOf(catalog, rule)))) {
            return true;
        }
    }
    return false;
}

/// `ids` themselves, and then with each remote-id or relay that their client could also have.
std::vector<RelayIds> Probes::sendersLike(const RelayIds& ids, const Texts& circuit_ids) {
    Named& names = named();
    std::set<Sender> senders = names.senders[foldedId(ids.remote_id)];
    const auto add_strangers = [&](const std::string& circuit_id) {
        for (const auto& [kind, sample] : names.samples[looseFormOf(circuit_id)]) {
            std::copy_if(
                sample.senders.begin(), sample.senders.end(), std::inserter(senders, senders.end()),
                [&](const Sender& each) { return ids.remote_id.empty() || each.first.empty(); });
        }
    };
    add_strangers("");
    add_strangers(ids.circuit_id);
    std::for_each(circuit_ids.begin(), circuit_ids.end(), add_strangers);

    std::vector<RelayIds> result{ids};
    for (const auto& [remote_id, relay] : senders) {
        checkpoint_.pass();
        if (ids.relay.empty() || relay.empty() || relay == ids.relay) {
            result.push_back({ids.circuit_id,
                              std::string(remote_id.empty() ? ids.remote_id : remote_id),
                              std::string(relay.empty() ? ids.relay : relay)});
        }
    }
    return result;
}

/// Those that circuit-id rules name, and that could be the same port as this rule's.
Texts Probes::circuitIdsLike(const Catalog& catalog, const CatalogRule& rule) {
    const Switch* const decoder = rule.port_name != NONE ? &decoderOf(catalog, rule) : nullptr;
    const auto port_in = [&](std::string_view id) {
        return decoder != nullptr ? decoder->style.keyIn(id) : looseFormOf(id);
    };
    const auto [index, fresh] = named().circuit_ids_by_port.try_emplace(
        {decoder != nullptr ? decoder->style.text() : "",
         decoder != nullptr ? decoder->cells.first_port : ""});
    if (fresh) {
        for (const std::string_view id : named().circuit_ids) {
            checkpoint_.pass();
            index->second.emplace(port_in(id), id);
            if (const std::string loose = looseFormOf(id); loose != id) {
                index->second.emplace(port_in(loose), loose);
            }
        }
    }
    const std::string_view own = Rule::fromKey(rule.key).value;
    const auto [first, last] =
        index->second.equal_range(decoder != nullptr ? std::string(own) : looseFormOf(own));
    Texts ids;
    for (auto each = first; each != last; ++each) {
        checkpoint_.pass();
        ids.push_back(each->second);
    }
    return ids;
}

Probes::Named& Probes::named() {
    if (!named_) {
        named_ = Named();
        for (const Catalog* const catalog : catalogs_) {
            noteNames(*catalog, *named_);
            noteDevices(*catalog, named_->devices);
        }
    }
    return *named_;
}

void Probes::Sample::offer(const Catalog& catalog, Sender sender, const CatalogRule* rule) {
    constexpr size_t FEW = 4;
    first = first != nullptr ? first : rule;
    const bool is_other_answer =
        rule != nullptr && !has_other_answer && !answerAlike(catalog, *first, *rule);
    has_other_answer |= is_other_answer;
    if (senders.size() < FEW || is_other_answer) {
        addOnce(senders, sender);
    }
}

void Probes::noteNames(const Catalog& catalog, Named& names) const {
    const auto note = [&](Sender sender, std::string_view circuit_id, const CatalogRule* rule) {
        const auto& [remote_id, relay] = sender;
        if (!remote_id.empty()) {
            names.senders[foldedId(remote_id)].insert(sender);
        }
        const SampleKind kind{&catalog, rule != nullptr, rule == nullptr || rule->owner != NONE,
                              !remote_id.empty(), !relay.empty()};
        names.samples[looseFormOf(circuit_id)][kind].offer(catalog, sender, rule);
    };
    for (const Switch& each : catalog.switches().all()) {
        checkpoint_.pass();
        note({each.isKnownByName() ? each.cells.name : each.cells.remote_id, each.cells.relay}, "",
             nullptr);
    }
    for (const CatalogRule& each : catalog.rules()) {
        checkpoint_.pass();
        const Rule rule = Rule::fromKey(each.key);
        if (rule.kind == RuleKind::Port) {
            names.circuit_ids.insert(rule.value);
        }
        if (rule.kind == RuleKind::Port || rule.kind == RuleKind::Switch) {
            note({rule.switch_id.remote_id, rule.switch_id.relay}, rule.value, &each);
        }
    }
}

/// Two devices whose rules give different answers are enough: a port's one answer must differ from
/// at least one of them.
void Probes::noteDevices(const Catalog& catalog, std::vector<ClientFacts>& devices) const {
    const CatalogRule* first = nullptr;
    for (const CatalogRule& rule : catalog.rules()) {
        checkpoint_.pass();
        if (goesBy(Rule::kindOf(rule.key)) != GoesBy::Device) {
            continue;
        }
        if (first == nullptr) {
            first = &rule;
            devices.push_back(clientOf(catalog, rule));
        } else if (!answerAlike(catalog, *first, rule)) {
            devices.push_back(clientOf(catalog, rule));
            return;
        }
    }
}

} // namespace civic
