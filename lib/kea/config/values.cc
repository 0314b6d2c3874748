#include "kea/config/values.h"

#include "base/text.h"

#include <nlohmann/json.hpp>

namespace civic {

using nlohmann::json;

const json& member(const json& object, std::string_view key) {
    static const json ABSENT;
    const auto found = object.find(key);
    return found == object.end() ? ABSENT : *found;
}

const json& listIn(const json& object, std::string_view key) {
    static const json EMPTY = json::array();
    return member(object, key).is_array() ? member(object, key) : EMPTY;
}

std::string textIn(const json& object, std::string_view key) {
    return member(object, key).is_string() ? KeaJson::octetsOf(member(object, key)) : "";
}

std::optional<AddressRange> parsePool(std::string_view text) {
    if (const std::optional<Prefix> prefix = Prefix::parse(text)) {
        return AddressRange{prefix->first(), prefix->last()};
    }
    const std::vector<std::string_view> ends = split(text, "- \t");
    const std::optional<IpAddress> first =
        ends.size() == 2 ? IpAddress::parse(ends[0]) : std::nullopt;
    const std::optional<IpAddress> last =
        ends.size() == 2 ? IpAddress::parse(ends[1]) : std::nullopt;
    return first && last ? std::optional(AddressRange{*first, *last}) : std::nullopt;
}

bool isOption(const json& option, unsigned family, std::string_view name, unsigned code) {
    const std::string space = textIn(option, "space");
    return (space.empty() || space == "dhcp" + std::to_string(family)) &&
           (textIn(option, "name") == name || member(option, "code") == code);
}

bool isCivicOption(const json& option, unsigned family) {
    return isOption(option, family, "geoconf-civic", family == 4 ? 99 : 36);
}

std::vector<std::string> textsIn(const json& object, std::string_view key) {
    std::vector<std::string> texts;
    for (const json& item : listIn(object, key)) {
        if (item.is_string()) {
            texts.push_back(KeaJson::octetsOf(item));
        }
    }
    return texts;
}

const json& hookParameters(const json& server, std::string_view name) {
    static const json NOT_LOADED;
    for (const json& library : listIn(server, "hooks-libraries")) {
        if (endsWith(textIn(library, "library"), "libdhcp_" + std::string(name) + ".so")) {
            return member(library, "parameters");
        }
    }
    return NOT_LOADED;
}

std::optional<Prefix> prefixOf(const KeaJson& file, const json& subnet, Diagnostics& diagnostics) {
    const std::optional<Prefix> prefix = Prefix::parse(textIn(subnet, "subnet"));
    if (!prefix) {
        diagnostics.error(file.originOf(subnet).place(),
                          "the subnet " + quote(textIn(subnet, "subnet")) +
                              " is not a prefix; write it like 192.0.2.0/24");
    }
    return prefix;
}

void forEachServer(const std::vector<std::string>& paths, Diagnostics& diagnostics,
                   const std::function<void(const KeaJson&, const json&, unsigned)>& visit) {
    for (const std::string& path : paths) {
        const std::optional<KeaJson> file = KeaJson::read(path, diagnostics);
        bool has_server = false;
        for (const unsigned family : {4U, 6U}) {
            if (const std::string key = "Dhcp" + std::to_string(family);
                file && member(file->root(), key).is_object()) {
                visit(*file, member(file->root(), key), family);
                has_server = true;
            }
        }
        if (file && !has_server) {
            diagnostics.error(
                {path, 1},
                "there is no Dhcp4 or Dhcp6 in this file; give kea-dhcp4.conf or kea-dhcp6.conf");
        }
    }
}

std::vector<SubnetEntry> subnetsOf(const json& server, unsigned family) {
    const std::string key = "subnet" + std::to_string(family);
    std::vector<SubnetEntry> subnets;
    for (const json& subnet : listIn(server, key)) {
        subnets.push_back({&subnet, nullptr});
    }
    for (const json& network : listIn(server, "shared-networks")) {
        for (const json& subnet : listIn(network, key)) {
            subnets.push_back({&subnet, &network});
        }
    }
    return subnets;
}

} // namespace civic
