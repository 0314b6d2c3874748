#include "kea/config/configuration.h"

#include "base/text.h"
#include "kea/config/classes.h"
#include "kea/config/option_octets.h"
#include "kea/config/values.h"

#include <nlohmann/json.hpp>

namespace civic {
namespace {

using nlohmann::json;

constexpr std::array<const char*, 5> IDENTIFIER_TYPES{"hw-address", "duid", "circuit-id",
                                                      "client-id", "flex-id"};

bool isCoordinatesOption(const json& option, unsigned family) {
    return family == 4 ? isOption(option, 4, "geoloc", 144) || isOption(option, 4, "geoconf", 123)
                       : isOption(option, 6, "geolocation", 63);
}

/// The value of `key` in the first of `scopes` that sets it.
bool inheritedFlag(std::initializer_list<const json*> scopes, const char* key, bool otherwise) {
    for (const json* const scope : scopes) {
        if (scope != nullptr && member(*scope, key).is_boolean()) {
            return member(*scope, key).get<bool>();
        }
    }
    return otherwise;
}

class ServerReader {
public:
    ServerReader(const KeaJson& file, unsigned family, KeaConfig& config, Diagnostics& diagnostics)
        : file_(file), family_(family), config_(config), diagnostics_(diagnostics) {}

    void read(const json& server) {
        config_.families.insert(family_);
        KeaServer own{family_,
                      optionData(server),
                      {},
                      reservationsIn(server),
                      textsIn(server, "host-reservation-identifiers")};
        if (own.identifier_types.empty() || own.identifier_types[0] == "auto") {
            own.identifier_types.assign(IDENTIFIER_TYPES.begin(), IDENTIFIER_TYPES.end());
        }
        readSubnets(server, nullptr);
        for (const json& network : listIn(server, "shared-networks")) {
            readSubnets(server, &network);
        }
        for (const json& client_class : listIn(server, "client-classes")) {
            config_.classes.insert(textIn(client_class, "name"));
            own.class_options[textIn(client_class, "name")] = optionData(client_class);
        }
        config_.servers.push_back(std::move(own));
        config_.relay_classes.merge(classesNeedingRelay(file_, server, family_));
        if (const json& parameters = hookParameters(server, "civic"); parameters.is_object()) {
            config_.legacy_catypes |= member(parameters, "legacy-catypes") == true;
            config_.csv_encoding = textIn(parameters, "csv-encoding");
        }
    }

private:
    /// The scope's entries for our options. Also adds any unicast option to the configuration's
    /// list.
    OptionEntries optionData(const json& scope) {
        OptionEntries found;
        for (const json& option : listIn(scope, "option-data")) {
            if (member(option, "never-send") == true) {
                continue;
            }
            if (const bool is_address = isCivicOption(option, family_);
                is_address || isCoordinatesOption(option, family_)) {
                found.push_back(
                    {file_.originOf(option), is_address, textsIn(option, "client-classes")});
            } else if (family_ == 6 && isOption(option, family_, "unicast", 12)) {
                config_.unicast_options.push_back(file_.originOf(option));
            }
        }
        return found;
    }

    Reservations reservationsIn(const json& scope) {
        Reservations found;
        for (const json& host : listIn(scope, "reservations")) {
            for (const char* const type : IDENTIFIER_TYPES) {
                if (host.contains(type)) {
                    const std::string text = textIn(host, type);
                    found[{type, keaOctets(text).value_or(text)}] = optionData(host);
                }
            }
            for (const std::string& name : textsIn(host, "client-classes")) {
                config_.classes.insert(name);
            }
        }
        return found;
    }

    std::optional<NamedLocation> locationOf(const json& scope) {
        const json& context = member(scope, "user-context");
        if (!context.contains("civic-location")) {
            return std::nullopt;
        }
        const json& name = context.at("civic-location");
        config_.names.push_back(
            {name.is_string() ? KeaJson::octetsOf(name) : name.dump(), file_.originOf(context)});
        return config_.names.back();
    }

    /// Reads the subnets of `network`. If that is null, reads those that are in no shared network.
    void readSubnets(const json& server, const json* network) {
        const auto network_location = network != nullptr ? locationOf(*network) : std::nullopt;
        const OptionEntries network_options =
            network != nullptr ? optionData(*network) : OptionEntries();
        for (const json& item :
             listIn(network != nullptr ? *network : server, family_ == 4 ? "subnet4" : "subnet6")) {
            const std::optional<Prefix> prefix = prefixOf(file_, item, diagnostics_);
            if (!prefix) {
                continue;
            }
            KeaSubnet subnet{*prefix,          file_.originOf(item), config_.servers.size(),
                             locationOf(item), network_location,     optionData(item)};
            subnet.options.insert(subnet.options.end(), network_options.begin(),
                                  network_options.end());
            readPools(item, subnet);
            subnet.reservations = reservationsIn(item);
            subnet.uses_own_reservations =
                inheritedFlag({&item, network, &server}, "reservations-in-subnet", true);
            subnet.uses_global_reservations =
                inheritedFlag({&item, network, &server}, "reservations-global", false);
            config_.subnets.push_back(std::move(subnet));
        }
    }

    void readPools(const json& item, KeaSubnet& subnet) {
        for (const json& pool : listIn(item, "pools")) {
            if (const std::optional<AddressRange> range = parsePool(textIn(pool, "pool"))) {
                subnet.pools.push_back({*range, optionData(pool)});
            }
        }
        for (const json& pool : listIn(item, "pd-pools")) {
            for (OptionEntry& option : optionData(pool)) {
                subnet.prefix_pool_options.push_back(std::move(option));
            }
        }
    }

    const KeaJson& file_;
    unsigned family_;
    KeaConfig& config_;
    Diagnostics& diagnostics_;
};

} // namespace

SubnetFacts KeaSubnet::facts() const {
    const auto name = [](const std::optional<NamedLocation>& named) {
        return named ? std::optional(named->name) : std::nullopt;
    };
    return {prefix, name(subnet_location), name(network_location)};
}

const KeaSubnet* KeaConfig::subnetHolding(const IpAddress& address) const {
    const KeaSubnet* best = nullptr;
    for (const KeaSubnet& subnet : subnets) {
        if (subnet.prefix.holds(address) &&
            (best == nullptr || subnet.prefix.length > best->prefix.length)) {
            best = &subnet;
        }
    }
    return best;
}

std::set<std::string, std::less<>> KeaConfig::namedLocations() const {
    std::set<std::string, std::less<>> result;
    for (const NamedLocation& named : names) {
        result.insert(named.name);
    }
    return result;
}

KeaConfig readKeaConfigs(const std::vector<std::string>& paths, Diagnostics& diagnostics) {
    KeaConfig config;
    forEachServer(paths, diagnostics,
                  [&](const KeaJson& file, const json& server, unsigned family) {
                      ServerReader(file, family, config, diagnostics).read(server);
                  });
    return config;
}

} // namespace civic
