#include "config/kea_config.h"

#include "base/text.h"
#include "config/kea_classes.h"
#include "config/kea_values.h"

namespace civic::cli {
namespace {

using nlohmann::json;

class ServerReader {
public:
    ServerReader(const KeaJson& file, unsigned family, KeaConfig& config, Diagnostics& diagnostics)
        : file_(file), family_(family), config_(config), diagnostics_(diagnostics) {}

    void read(const json& server) {
        config_.families.insert(family_);
        const std::optional<Origin> global = optionData(server);
        readSubnets(server, std::nullopt, global);
        for (const json& network : listIn(server, "shared-networks")) {
            const std::optional<Origin> own = optionData(network);
            readSubnets(network, locationOf(network), own ? own : global);
        }
        for (const json& client_class : listIn(server, "client-classes")) {
            config_.classes.insert(textIn(client_class, "name"));
        }
        config_.relay_classes.merge(classesNeedingRelay(file_, server, family_));
        gatherOptionData(server, {"client-classes", "reservations"}, config_.class_option_data);
        if (const json& parameters = hookParameters(server, "civic"); parameters.is_object()) {
            config_.legacy_catypes |= member(parameters, "legacy-catypes") == true;
            config_.csv_encoding = textIn(parameters, "csv-encoding");
        }
    }

private:
    /// Where the scope gives the civic address option by hand. Notes a unicast option too.
    std::optional<Origin> optionData(const json& scope) {
        std::optional<Origin> found;
        for (const json& option : listIn(scope, "option-data")) {
            if (isCivicOption(option, family_)) {
                found = file_.originOf(option);
            } else if (family_ == 6 && isOption(option, family_, "unicast", 12)) {
                config_.unicast_options.push_back(file_.originOf(option));
            }
        }
        return found;
    }

    void gatherOptionData(const json& scope, std::initializer_list<const char*> lists,
                          std::vector<Origin>& origins) {
        for (const char* const list : lists) {
            for (const json& item : listIn(scope, list)) {
                if (const std::optional<Origin> origin = optionData(item)) {
                    origins.push_back(*origin);
                }
                for (const std::string& name : textsIn(item, "client-classes")) {
                    config_.classes.insert(name);
                }
            }
        }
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

    void readSubnets(const json& scope, const std::optional<NamedLocation>& network_location,
                     const std::optional<Origin>& inherited_option) {
        for (const json& item : listIn(scope, family_ == 4 ? "subnet4" : "subnet6")) {
            const std::optional<Prefix> prefix = prefixOf(file_, item, diagnostics_);
            if (!prefix) {
                continue;
            }
            const std::optional<Origin> own = optionData(item);
            KeaSubnet subnet{*prefix,          file_.originOf(item),         {}, locationOf(item),
                             network_location, own ? own : inherited_option, {}};
            for (const json& pool : listIn(item, "pools")) {
                if (const std::optional<AddressRange> range = parsePool(textIn(pool, "pool"))) {
                    subnet.pools.push_back(*range);
                }
            }
            gatherOptionData(item, {"pools", "pd-pools", "reservations"}, subnet.other_option_data);
            config_.subnets.push_back(std::move(subnet));
        }
    }

    const KeaJson& file_;
    unsigned family_;
    KeaConfig& config_;
    Diagnostics& diagnostics_;
};

} // namespace

IpAddress successor(const IpAddress& address) {
    std::string octets(address.octets());
    for (size_t i = octets.size(); i-- > 0;) {
        octets[i] = static_cast<char>(octetAt(octets, i) + 1);
        if (octets[i] != 0) {
            return IpAddress(octets);
        }
    }
    return address;
}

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

InputOptions KeaConfig::applyParameters(InputOptions input) const {
    input.legacy_catypes |= legacy_catypes;
    input.csv_encoding = input.csv_encoding.empty() ? csv_encoding : input.csv_encoding;
    return input;
}

KeaConfig readKeaConfigs(const std::vector<std::string>& paths, Diagnostics& diagnostics) {
    KeaConfig config;
    forEachServer(paths, diagnostics,
                  [&](const KeaJson& file, const json& server, unsigned family) {
                      ServerReader(file, family, config, diagnostics).read(server);
                  });
    return config;
}

} // namespace civic::cli
