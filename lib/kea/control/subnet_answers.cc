#include "kea/control/subnet_answers.h"

#include "base/text.h"
#include "kea/control/devices.h"
#include "wire/decode.h"

#include <algorithm>
#include <functional>

namespace civic {

SubnetAnswer askSubnet(const ControlClient& kea, const IpAddress& address) {
    ControlAnswer answer = kea.ask("civic-lookup", {{"ip", address.text()}, {"subnet-only", true}});
    if (answer.result != ControlAnswer::SUCCESS && answer.result != ControlAnswer::EMPTY) {
        kea.fail("civic-lookup failed: " + printable(answer.text) +
                 "; an address with no lease needs the hook of release 1.3.0 or later");
    }
    answer.arguments.update({{"ip", address.text()}, {"by", "subnet"}});
    LocatedDevice device = readDevice(kea, answer.arguments);
    if (!device.location) {
        device.reason = "no live lease, and its subnet gives " + answer.text;
    } else if (const std::optional<Address> decoded = decode(device.payload()).address) {
        device.precision = precisionOf(*decoded);
    }
    return {std::move(device), answer.arguments["own-family"] == true,
            answer.arguments["own-subnet"] == true};
}

std::optional<LocatedDevice> settleSubnet(const std::vector<SubnetAnswer>& answers,
                                          bool all_were_heard) {
    const bool has_own =
        std::any_of(answers.begin(), answers.end(), std::mem_fn(&SubnetAnswer::own_family));
    std::optional<LocatedDevice> settled;
    for (const SubnetAnswer& answer : answers) {
        if (answer.own_family != has_own || !(all_were_heard || answer.standsAlone())) {
            continue;
        }
        const LocatedDevice& device = answer.device;
        // A server with no location may simply serve other subnets.
        if (!settled || !settled->location) {
            settled = device;
        } else if (device.location &&
                   (device.payload() != settled->payload() ||
                    device.location->geoloc != settled->location->geoloc ||
                    device.location->site.elin != settled->location->site.elin)) {
            settled->location.reset();
            settled->precision = Precision::None;
            settled->reason = "no live lease, and the servers give its subnet different locations; "
                              "give them the same files, and run kea-civic reload";
            break;
        }
    }
    return settled;
}

} // namespace civic
