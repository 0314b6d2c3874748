#include "kea/import/option_levels.h"

#include "base/hex.h"
#include "base/text.h"
#include "kea/config/option_octets.h"
#include "kea/config/values.h"
#include "wire/decode.h"

#include <nlohmann/json.hpp>

namespace civic {
namespace {

using nlohmann::json;

bool has(const std::vector<std::string>& list, const std::string& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
}

/// Whether the scope has never-send for the civic option.
bool forbids(const json& scope, unsigned family) {
    const json& options = listIn(scope, "option-data");
    return std::any_of(options.begin(), options.end(), [&](const json& option) {
        return isCivicOption(option, family) && member(option, "never-send") == true;
    });
}

/// The value of reservations-FLAG in the first of `scopes` that sets it, either by that name or by
/// the older reservation-mode.
bool reservationFlag(const std::vector<const json*>& scopes, const std::string& flag) {
    for (const json* const scope : scopes) {
        if (const json& value = member(*scope, "reservations-" + flag); value.is_boolean()) {
            return value.get<bool>();
        }
        if (const std::string mode = textIn(*scope, "reservation-mode"); !mode.empty()) {
            return flag == "in-subnet" ? mode == "all" || mode == "out-of-pool" : mode == flag;
        }
    }
    return flag == "in-subnet";
}

class LevelReader {
public:
    LevelReader(const KeaJson& file, const json& server, unsigned family, OptionLevels& result,
                Diagnostics& diagnostics, Diagnostics& faults)
        : file_(file), server_(server), family_(family), result_(result), diagnostics_(diagnostics),
          faults_(faults) {}

    ServerLevel read() {
        noteOtherSources();
        level_.global = givenBy(server_, "global", &doubts_);
        for (const json& definition : listIn(server_, "client-classes")) {
            const std::string name = textIn(definition, "name");
            level_.classes[name] = givenBy(definition, "class " + name, &doubts_);
        }
        level_.hosts = hostsOf(server_, {});
        for (const json& network : listIn(server_, "shared-networks")) {
            networks_[&network] = givenBy(network, "network " + textIn(network, "name"));
        }
        for (const SubnetEntry& entry : subnetsOf(server_, family_)) {
            if (const std::optional<Prefix> prefix = prefixOf(file_, *entry.subnet, faults_)) {
                level_.subnets.push_back(subnetOf(entry, {prefix->first(), prefix->length}));
            }
        }
        return std::move(level_);
    }

private:
    /// Stands for whatever the clients get from `origin`, which we cannot tell.
    const GivenAddress* unknown(const ConfigOrigin& origin) {
        return &result_.givens.emplace_back(GivenAddress{origin, {}, {}, {}});
    }

    void error(const json& object, const std::string& message) {
        diagnostics_.error(file_.originOf(object).place(), message);
    }

    void noteOtherSources() {
        const auto note = [&](const json& object, const std::string& source) {
            error(object, source + " may give any client another address, which cannot be seen "
                                   "here; if it gives none, import a copy without it");
            doubts_.push_back(unknown(file_.originOf(object)));
        };
        if (const json& database = member(server_, "hosts-database"); !database.empty()) {
            note(database, "this database of reservations");
        }
        for (const json& database : listIn(server_, "hosts-databases")) {
            note(database, "this database of reservations");
        }
        for (const json& database : listIn(member(server_, "config-control"), "config-databases")) {
            note(database, "this configuration backend");
        }
        for (const json& option : listIn(hookParameters(server_, "flex_option"), "options")) {
            if (isCivicOption(option, family_)) {
                note(option, "this action of flex_option");
            }
        }
    }

    /// Puts the entry's address into `given`, and returns an empty text. If it cannot, returns why.
    std::string decodeInto(GivenAddress& given, const json& option) {
        if (member(option, "never-send") == true) {
            return "no rule can say never-send; import a copy without this entry, and keep it in "
                   "Kea, as the hook obeys it";
        }
        const OptionOctets data = civicOctets(option, family_);
        if (!data.octets) {
            return "the data " + quote(textIn(option, "data")) +
                   " is not in a form that Kea takes; run kea-dhcp" + std::to_string(family_) +
                   " -t";
        }
        const Place place = given.origin.place();
        if (data.has_surplus) {
            diagnostics_.warn(Warning::IgnoredContent, place, [] {
                return "Kea does not send the last fields of this data, so they are left out; add "
                       "what they meant";
            });
        }
        Decoded decoded = decode(*data.octets);
        for (const WireNote& note : decoded.notes) {
            const std::string message =
                "offset " + std::to_string(note.offset) + ": " + note.message;
            if (note.warning != Warning::DraftForm) {
                return message + "; correct the hex, or write this location by hand";
            }
            diagnostics_.warn(Warning::DraftForm, place, [&] {
                return message + (decoded.dialect == Dialect::Rfc
                                      ? ""
                                      : "; to keep the old form, set the hook's legacy-catypes");
            });
        }
        given.address = std::move(decoded.address).value();
        try {
            given.payload = encode(given.address);
        } catch (const std::length_error& fault) {
            return std::string(fault.what()) + " in RFC 6848's form; shorten it";
        }
        if (given.payload.size() > MAX_PAYLOAD_OCTETS) {
            given.payload.clear();
            return "the address is longer than the limit of 4096 octets; shorten it";
        }
        return {};
    }

    /// What the scope's option-data gives, or null. With never-send the result is also added to
    /// `doubts`, since that silences the stronger levels too.
    const GivenAddress* givenBy(const json& scope, const std::string& name,
                                std::vector<const GivenAddress*>* doubts = nullptr) {
        std::vector<std::pair<GivenAddress*, std::string>> entries; // Each with its fault.
        for (const json& option : listIn(scope, "option-data")) {
            if (!isCivicOption(option, family_)) {
                continue;
            }
            GivenAddress& given =
                result_.givens.emplace_back(GivenAddress{file_.originOf(option), name, {}, {}});
            std::string fault = decodeInto(given, option);
            if (fault.empty() && !listIn(option, "client-classes").empty()) {
                fault = "this address is for some classes in this scope only, and no rule names "
                        "both; write a class rule for it, if the class is nowhere else";
            }
            entries.emplace_back(&given, std::move(fault));
            if (member(option, "always-send") == true &&
                member(hookParameters(server_, "civic"), "always-send") != true) {
                error(option, "no rule can say always-send; set the hook's always-send, or clients "
                              "that do not ask lose the address");
            }
        }
        if (entries.empty()) {
            return nullptr;
        }
        const GivenAddress* result = entries.front().first;
        if (std::any_of(entries.begin(), entries.end(), [&](const auto& entry) {
                return !entry.second.empty() || entry.first->payload != result->payload;
            })) {
            for (const auto& [given, fault] : entries) {
                given->is_refused = true;
                diagnostics_.error(
                    given->origin.place(),
                    fault.empty()
                        ? "this scope has another entry for the option, which differs; keep one"
                        : fault);
            }
            result = unknown(result->origin);
        }
        if (doubts != nullptr && forbids(scope, family_)) {
            doubts->push_back(result);
        }
        return result;
    }

    /// The key of the client or port rule for a reservation's identifier. Empty if no rule would
    /// match the same clients, as for a client-id, or for a hardware address that Kea may take from
    /// a relay's ids.
    std::string ruleFor(const std::string& type, const std::string& id) const {
        const std::vector<std::string> sources = textsIn(server_, "mac-sources");
        const bool is_client_s_own =
            std::all_of(sources.begin(), sources.end(), [](const std::string& source) {
                return isOneOf(source, {"any", "raw", "duid", "ipv6-link-local",
                                        "client-link-addr-option", "rfc6939"});
            });
        if (type == "client-id" || type == "flex-id" ||
            (type == "hw-address" && !is_client_s_own) ||
            !parseField(type, "0x" + toHex(id)).fault.empty()) {
            return {};
        }
        const RuleKind device = type == "duid" ? RuleKind::Duid : RuleKind::HwAddress;
        return std::string(RuleKey({type == "circuit-id" ? RuleKind::Port : device, {id}}).view());
    }

    /// Empty if Kea is not set to look for the reservation's kind of identifier.
    std::string identifierType(const json& host) const {
        const std::vector<std::string> used = textsIn(server_, "host-reservation-identifiers");
        for (std::string type : {"hw-address", "duid", "circuit-id", "client-id", "flex-id"}) {
            if (host.contains(type) && (used.empty() || has(used, "auto") || has(used, type))) {
                return type;
            }
        }
        return {};
    }

    /// Kea may lease an address in `open_pools` to anyone, even if it is reserved.
    HostLevels hostsOf(const json& scope, const std::vector<AddressRange>& open_pools) {
        HostLevels hosts;
        for (const json& item : listIn(scope, "reservations")) {
            for (const std::string& name : textsIn(item, "client-classes")) {
                level_.classes.try_emplace(name, nullptr);
            }
            const std::string type = identifierType(item);
            const std::string name = textIn(item, item.contains("hostname") ? "hostname" : type);
            HostLevel host{givenBy(item, "host " + name), {}, type == "circuit-id", {}};
            if (type.empty()) {
                continue;
            }
            host.rule = ruleFor(type, keaOctets(textIn(item, type)).value_or(""));
            std::vector<std::string> reserved = textsIn(item, "ip-addresses");
            reserved.push_back(textIn(item, "ip-address"));
            for (const std::string& text : reserved) {
                const std::optional<IpAddress> address = IpAddress::parse(text);
                if (address &&
                    std::none_of(open_pools.begin(), open_pools.end(),
                                 [&](const AddressRange& pool) { return pool.holds(*address); })) {
                    host.addresses.push_back(*address);
                }
            }
            if (!host.rule.empty()) {
                hosts.by_rule.emplace(host.rule, host.given);
            }
            hosts.all.push_back(std::move(host));
        }
        return hosts;
    }

    /// Adds the pools that give something to `subnet`. Returns the ranges of all its address pools.
    std::vector<AddressRange> readPools(const json& scope, SubnetLevel& subnet) {
        std::vector<AddressRange> ranges;
        for (const json& pool : listIn(scope, "pools")) {
            const std::optional<AddressRange> range = parsePool(textIn(pool, "pool"));
            if (!range || range->last < range->first || !subnet.prefix.holds(range->first) ||
                !subnet.prefix.holds(range->last)) {
                faults_.error(
                    file_.originOf(pool).place(),
                    "the pool " + quote(textIn(pool, "pool")) +
                        " is not a range in its subnet; write it like 192.0.2.10 - 192.0.2.99");
                continue;
            }
            ranges.push_back(*range);
            if (const GivenAddress* const given =
                    givenBy(pool, "pool " + range->first.text(), &subnet.doubts)) {
                subnet.pools.push_back({*range, given});
            }
        }
        for (const json& pool : listIn(scope, "pd-pools")) {
            if (const GivenAddress* const given =
                    givenBy(pool, "pool " + textIn(pool, "prefix"), &subnet.doubts)) {
                subnet.prefix_pools.push_back(given);
            }
        }
        return ranges;
    }

    SubnetLevel subnetOf(const SubnetEntry& entry, const Prefix& prefix) {
        SubnetLevel subnet{prefix, nullptr, {}, {}, {}, false, doubts_};
        std::vector<const json*> scopes{entry.subnet};
        if (entry.network != nullptr) {
            scopes.push_back(entry.network);
            subnet.own = networks_.at(entry.network);
            if (forbids(*entry.network, family_)) {
                subnet.doubts.push_back(subnet.own);
            }
        }
        if (const GivenAddress* const own =
                givenBy(*entry.subnet, "subnet " + prefix.text(), &subnet.doubts)) {
            subnet.own = own;
        }
        for (const json* const scope : scopes) {
            // The hook already serves these clients, from files that we do not see.
            if (const json& context = member(*scope, "user-context");
                context.contains("civic-location")) {
                subnet.doubts.push_back(unknown(file_.originOf(context)));
            }
        }
        scopes.push_back(&server_);
        const std::vector<AddressRange> pools = readPools(*entry.subnet, subnet);
        HostLevels hosts =
            hostsOf(*entry.subnet,
                    reservationFlag(scopes, "out-of-pool") ? pools : std::vector<AddressRange>());
        if (reservationFlag(scopes, "in-subnet")) {
            subnet.hosts = std::move(hosts);
        }
        subnet.has_global_hosts = reservationFlag(scopes, "global");
        return subnet;
    }

    const KeaJson& file_;
    const json& server_;
    unsigned family_;
    OptionLevels& result_;
    Diagnostics& diagnostics_;
    Diagnostics& faults_;
    ServerLevel level_;
    std::vector<const GivenAddress*> doubts_; ///< For all its subnets.
    std::map<const json*, const GivenAddress*> networks_;
};

} // namespace

void readOptionLevels(const std::vector<std::string>& paths, OptionLevels& result,
                      Diagnostics& diagnostics) {
    Diagnostics faults;
    forEachServer(paths, faults, [&](const KeaJson& file, const json& server, unsigned family) {
        result.servers.push_back(
            LevelReader(file, server, family, result, diagnostics, faults).read());
    });
    result.whole = faults.errorCount() == 0;
    diagnostics.absorb(faults);
}

} // namespace civic
