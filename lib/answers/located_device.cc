#include "answers/located_device.h"

#include "base/text.h"
#include "base/utc.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

namespace civic {
namespace {

using nlohmann::ordered_json;

template <typename Value> struct Member {
    const char* key;
    Value LocatedDevice::*value;
    bool always; ///< If there is a lease. Otherwise it is left out when it is empty or false.
};

constexpr std::array<Member<std::string>, 10> TEXTS{
    {{"ip", &LocatedDevice::ip, true},
     {"hw-address", &LocatedDevice::hw_address, false},
     {"duid", &LocatedDevice::duid, false},
     {"hostname", &LocatedDevice::hostname, true},
     {"circuit-id", &LocatedDevice::circuit_id, false},
     {"remote-id", &LocatedDevice::remote_id, false},
     {"relay", &LocatedDevice::relay, false},
     {"switch", &LocatedDevice::switch_name, false},
     {"port", &LocatedDevice::port, false},
     {"reason", &LocatedDevice::reason, false}}};

constexpr std::array<Member<bool>, 4> FLAGS{{{"generated-id", &LocatedDevice::generated_id, false},
                                             {"unmapped-port", &LocatedDevice::unmapped_port, true},
                                             {"uncertain", &LocatedDevice::uncertain, true},
                                             {"superseded", &LocatedDevice::superseded, false}}};

std::time_t timeIn(const ordered_json& object, const std::string& key) {
    const auto text = object.at(key).get<std::string>();
    const std::optional<std::time_t> time = parseUtc(text);
    if (!time) {
        throw std::invalid_argument("its " + key + " " + quote(text) + " is not a time");
    }
    return *time;
}

/// A newer hook may send a name that we do not know, which counts as Precision::None.
Precision precisionNamed(std::string_view name) {
    const auto* const found = std::find(PRECISION_NAMES.begin(), PRECISION_NAMES.end(), name);
    return found != PRECISION_NAMES.end() ? static_cast<Precision>(found - PRECISION_NAMES.begin())
                                          : Precision::None;
}

LocatedDevice read(const ordered_json& object) {
    LocatedDevice device;
    for (const auto& member : TEXTS) {
        device.*member.value = object.value(member.key, "");
    }
    for (const auto& member : FLAGS) {
        device.*member.value = object.value(member.key, false);
    }
    if (object.contains("prefix-length")) {
        device.prefix_length = object.at("prefix-length").get<unsigned>();
    }
    device.by_subnet = object.value("by", "") == "subnet";
    device.last_seen = device.by_subnet ? 0 : timeIn(object, "last-seen");
    if (object.contains("port-seen")) {
        device.port_seen = timeIn(object, "port-seen");
    }
    device.location = LocationAnswer::in(object);
    device.precision = precisionNamed(object.value("precision", ""));
    device.other_leases = object.value("other-leases", std::vector<std::string>());
    return device;
}

} // namespace

ordered_json LocatedDevice::toJson() const {
    constexpr size_t MOST_KEYS = 26;
    ordered_json object = ordered_json::object();
    // An ordered object copies every key whenever it grows.
    object.get_ref<ordered_json::object_t&>().reserve(MOST_KEYS);
    for (const auto& member : TEXTS) {
        if ((member.always && !by_subnet) || !(this->*member.value).empty()) {
            object[member.key] = this->*member.value;
        }
    }
    if (prefix_length) {
        object["prefix-length"] = *prefix_length;
    }
    if (by_subnet) {
        object["by"] = foundBy();
    } else {
        object["last-seen"] = utcText(last_seen);
    }
    if (port_seen) {
        object["port-seen"] = utcText(*port_seen);
    }
    if (location) {
        location->addTo(object);
    }
    object["precision"] = nameOf(precision);
    for (const auto& member : FLAGS) {
        if ((member.always && !by_subnet) || this->*member.value) {
            object[member.key] = this->*member.value;
        }
    }
    if (!other_leases.empty()) {
        object["other-leases"] = other_leases;
    }
    return object;
}

LocatedDevice LocatedDevice::fromJson(const ordered_json& object) {
    try {
        return read(object);
    } catch (const ordered_json::exception& error) {
        throw std::invalid_argument(printable(error.what()));
    }
}

LocatedDevice mostRecent(const std::vector<LocatedDevice>& answers) {
    LocatedDevice best = *std::max_element(
        answers.begin(), answers.end(),
        [](const LocatedDevice& a, const LocatedDevice& b) { return a.last_seen < b.last_seen; });
    std::vector<std::string> others;
    const auto add = [&](const std::string& ip) {
        if (ip != best.ip && std::find(others.begin(), others.end(), ip) == others.end()) {
            others.push_back(ip);
        }
    };
    for (const LocatedDevice& answer : answers) {
        add(answer.ip);
        std::for_each(answer.other_leases.begin(), answer.other_leases.end(), add);
        best.uncertain |= answer.last_seen == best.last_seen && answer.payload() != best.payload();
    }
    best.other_leases = std::move(others);
    return best;
}

} // namespace civic
