#include "compare/probes.h"

#include "base/hex.h"
#include "base/text.h"
#include "catalog/shields.h"
#include "match/lookup.h"
#include "ports/ids.h"

#include <algorithm>

namespace civic {
namespace {

using Texts = std::vector<std::string>;

template <typename Item> bool addOnce(std::vector<Item>& items, const Item& item) {
    const bool fresh = std::find(items.begin(), items.end(), item) == items.end();
    if (fresh) {
        items.push_back(item);
    }
    return fresh;
}

std::string looseFormOf(std::string_view id) {
    std::string storage;
    return std::string(looseId(id, storage));
}

/// Ids with the same loose form. The last is one that hardly any file would spell out.
Texts looseSpellingsOf(std::string_view id) {
    const std::string loose = looseFormOf(id);
    if (isPlainText(loose)) {
        return {loose, loose + '\0', '"' + loose + '"'};
    }
    return {loose, toHex(loose, ":"), '"' + toHex(loose) + '"'};
}

Texts remoteIdsLike(const std::string& remote_id) {
    if (remote_id.empty()) {
        return {};
    }
    Texts ids = looseSpellingsOf(remote_id);
    if (const std::string loose = ids[0]; isPlainText(loose)) {
        for (const std::string& id : letterCasesOf(loose)) {
            addOnce(ids, id);
        }
    }
    return ids;
}

/// Enough ways to send a port that any two styles read one of them differently.
Texts circuitIdsOfPort(const Style& style, const std::string& name, std::string_view key) {
    Texts ids;
    const auto add_as_sent = [&](const std::string& spelling) {
        if (style.read(spelling).key == key) {
            ids.push_back(style.circuitIdOf(spelling));
        }
    };
    add_as_sent(name);
    add_as_sent(std::string(key));
    const std::string sent = ids.empty() ? name : ids[0];
    if (style.kind() == Style::Kind::Cisco && sent.size() == 6) {
        ids.push_back(sent.substr(0, 2) + "\x0f\xff" + sent.substr(4)); // On a reserved VLAN.
    }
    if (style.kind() == Style::Kind::Procurve && sent.size() == 2) {
        ids.push_back(sent.substr(1));
    }
    ids.insert(ids.end(), {name, name + ":0", name + ".0", "host:" + name, "host eth " + name,
                           toUpper(sent), toLower(sent), std::string(key)});
    // Last, one that no circuit-id rule is likely to take first.
    add_as_sent(" " + name);
    ids.push_back(" " + name);

    Texts read_as_port;
    for (const std::string& id : ids) {
        if (style.keyIn(id) == key) {
            addOnce(read_as_port, id);
        }
    }
    return read_as_port;
}

Texts circuitIdsOf(const Catalog& catalog, const CatalogRule& each) {
    const Rule rule = catalog.spelt(each);
    if (rule.kind == RuleKind::NamedPort) {
        return circuitIdsOfPort(decoderOf(catalog, each).style, std::string(rule.port_name),
                                rule.value);
    }
    return rule.kind == RuleKind::Port ? looseSpellingsOf(rule.value) : Texts();
}

bool answerAlike(const Catalog& catalog, const CatalogRule& a, const CatalogRule& b) {
    const auto serves = [&](const CatalogRule& rule) {
        return !rule.conflict && !catalog.locationOf(rule).payload.empty();
    };
    return serves(a) == serves(b) &&
           (!serves(a) || catalog.sendAlike(catalog.locationOf(a), catalog.locationOf(b)));
}

/// A subnet's rule comes before option-data and the default after it, so they can differ even
/// where the two have one address.
bool differsWithOrWithoutOptionData(const std::optional<IpAddress>& address,
                                    const std::optional<Prefix>& subnet, const Attempt& attempt) {
    Probe probe;
    probe.client.address = address;
    probe.subnet.prefix = subnet;
    if (attempt(probe).differs) {
        return true;
    }
    probe.has_option_data = true;
    return attempt(probe).differs;
}

} // namespace

std::string Probe::apartFrom(const Probe& usual) const {
    ClientFacts other = client;
    other.address.reset();
    for (const auto id : {&RelayIds::circuit_id, &RelayIds::remote_id, &RelayIds::relay}) {
        if (client.ids.*id == usual.client.ids.*id) {
            (other.ids.*id).clear();
        }
    }
    std::string text;
    // A device's own rule has no ids, and its name says all.
    if (const std::string facts = other.text(); !facts.empty() && !client.ids.empty()) {
        text = ", for a client with " + facts;
    }
    if (subnet.prefix && usual.subnet.prefix &&
        subnet.prefix->length != usual.subnet.prefix->length) {
        text += ", if Kea's subnet is " + subnet.prefix->text();
    }
    if (avoids_start && usual.subnet.prefix) {
        text += ", unless Kea's subnet starts at " + usual.subnet.prefix->first().text();
    }
    if (has_option_data && !usual.has_option_data) {
        text += ", if Kea has option-data or a shared network's location for it";
    }
    return text;
}

Probe usualClientOf(const Catalog& catalog, const CatalogRule& rule) {
    const Rule key = Rule::fromKey(rule.key);
    Probe probe;
    if (key.kind == RuleKind::Prefix) {
        probe.subnet.prefix = key.prefix();
    } else if (key.kind == RuleKind::NetworkStart) {
        const IpAddress start(key.value);
        probe.subnet.prefix = Prefix{start, start.bits()};
    } else if (key.kind != RuleKind::Default) {
        probe.client = clientOf(catalog, rule);
        // We do not know its subnet, so the default must not pass for what it gets.
        probe.has_option_data = true;
    }
    return probe;
}

Texts letterCasesOf(const std::string& name) {
    std::string mixed = toLower(name);
    mixed.front() = upper(mixed.front());
    Texts names{name};
    for (const std::string& other : {toLower(name), toUpper(name), mixed}) {
        addOnce(names, other);
    }
    return names;
}

std::string foldedId(std::string_view remote_id) {
    return toLower(looseFormOf(remote_id));
}

bool Probes::search(const Catalog& catalog, const CatalogRule& rule, const Probe& usual,
                    const Attempt& attempt) {
    const Rule key = Rule::fromKey(rule.key);
    switch (key.kind) {
    case RuleKind::Prefix:
        return searchPrefix(key.prefix(), attempt);
    case RuleKind::NetworkStart:
        return searchStart(IpAddress(key.value), attempt);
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

bool Probes::searchPrefix(const Prefix& prefix, const Attempt& attempt) const {
    const std::optional<IpAddress> address = addressInNoLongerPrefix(prefix);
    const auto differs_in_wider_subnet = [&](unsigned length) {
        const Prefix subnet{prefix.address.first(length), length};
        return address && eitherHas(RuleKey({RuleKind::NetworkStart, {subnet.address.octets()}})) &&
               differsWithOrWithoutOptionData(address, subnet, attempt);
    };
    // A rule with no length says that a Kea subnet starts there, so that is the likeliest client.
    if (prefix.length > 0 && prefix.address.first(prefix.length - 1) == prefix.first() &&
        differs_in_wider_subnet(prefix.length - 1)) {
        return true;
    }
    const bool has_start = eitherHas(RuleKey({RuleKind::NetworkStart, {prefix.first().octets()}}));
    const Attempt in_another_subnet = [&](Probe probe) {
        probe.avoids_start = has_start;
        return attempt(probe);
    };
    if ((address && differsWithOrWithoutOptionData(address, std::nullopt, in_another_subnet)) ||
        differsWithOrWithoutOptionData(std::nullopt, prefix, attempt)) {
        return true;
    }
    for (unsigned length = prefix.length; length-- > 0;) {
        if (differs_in_wider_subnet(length)) {
            return true;
        }
    }
    // Longer prefixes may hold every address of this one. It can then still win for a client that
    // has no address, if Kea's subnet is inside it and wider than those: try each of its halves.
    if (!address) {
        for (const IpAddress& end : {prefix.first(), prefix.last()}) {
            const Prefix half{end.first(prefix.length + 1), prefix.length + 1};
            if (differsWithOrWithoutOptionData(std::nullopt, half, attempt)) {
                return true;
            }
        }
    }
    return false;
}

/// Which rule competes with this one changes only at the lengths of the prefixes.
bool Probes::searchStart(const IpAddress& start, const Attempt& attempt) const {
    std::set<unsigned, std::greater<>> lengths{start.bits()};
    for (const Catalog* const catalog : catalogs_) {
        for (const unsigned length : catalog->prefixLengthsFor(start)) {
            if (catalog->findRule(RuleKey(Prefix{start, length})) != nullptr) {
                lengths.insert({length, std::max(length, 1U) - 1});
            }
        }
    }
    return std::any_of(lengths.begin(), lengths.end(), [&](unsigned length) {
        return start.first(length) == start &&
               differsWithOrWithoutOptionData(std::nullopt, Prefix{start, length}, attempt);
    });
}

std::optional<IpAddress> Probes::addressInNoLongerPrefix(const Prefix& prefix) const {
    IpAddress address = prefix.first();
    for (;;) {
        checkpoint_.pass();
        std::optional<unsigned> shortest;
        for (const Catalog* const catalog : catalogs_) {
            for (const unsigned length : catalog->prefixLengthsFor(address)) {
                if (length > prefix.length &&
                    catalog->findRule(RuleKey(Prefix{address, length})) != nullptr) {
                    shortest = std::min(length, shortest.value_or(length));
                }
            }
        }
        if (!shortest) {
            return address;
        }
        if (address.last(*shortest) == prefix.last()) {
            return std::nullopt;
        }
        address = successor(address.last(*shortest));
    }
}

bool Probes::eitherHas(const RuleKey& key) const {
    return catalogs_[0]->findRule(key) != nullptr || catalogs_[1]->findRule(key) != nullptr;
}

} // namespace civic
