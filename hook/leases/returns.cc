#include "hook/leases/returns.h"

#include "hook/leases/lease_context.h"

#include <algorithm>

namespace civic {

// If two leases were written in the same second, either may be the later, so that counts as a
// return. For a device with a crowd of leases (hook/kea/crowds.h) we assume a return, because
// writing one lease costs less than reading them all.

bool hasReturned4(Crowds& crowds, const kea::Lease4Ptr& lease) {
    const HeldLease held(lease);
    const auto has_later = [&](const std::string& owner, const std::function<Leases()>& query) {
        const Crowds::Recent recent = crowds.leasesOf(owner, query);
        return recent.remembered ||
               std::any_of(recent.leases.begin(), recent.leases.end(), [&](const HeldLease& other) {
                   return other.lease->addr_ != lease->addr_ &&
                          other.last_seen >= lease->current_cltt_;
               });
    };
    // Check both keys: civic-locate finds a device's leases by hardware address, and civic-clients
    // groups them by client identifier.
    const std::string by_hardware = ownerByHwAddress(held.hw_address);
    return (!by_hardware.empty() &&
            has_later(by_hardware, [&] { return leasesOfHwAddress(held.hw_address); })) ||
           (!held.client_id.empty() &&
            has_later(held.owner(), [&] { return leasesOfOwner(held); }));
}

bool hasReturned6(const Hook& hook, const std::string& duid,
                  const std::vector<kea::IOAddress>& held) {
    const Crowds::Recent recent =
        hook.crowds().leasesOf(ownerByDuid(duid), [&] { return leasesOfDuid(duid); });
    const auto is_held = [&](const HeldLease& each) {
        return std::find(held.begin(), held.end(), each.lease->addr_) != held.end();
    };
    const auto own = std::find_if(recent.leases.begin(), recent.leases.end(), is_held);
    if (recent.remembered || own == recent.leases.end()) {
        return true;
    }
    // A router may ask for its address and for its prefix in turn, without going anywhere.
    const auto is_elsewhere = [&](const kea::Lease& other) {
        return other.subnet_id_ != own->lease->subnet_id_ ||
               !(recordedIn(other, hook.parameters()).ids ==
                 recordedIn(*own->lease, hook.parameters()).ids);
    };
    return std::any_of(recent.leases.begin(), recent.leases.end(), [&](const HeldLease& other) {
        return !is_held(other) && other.last_seen >= own->last_seen && is_elsewhere(*other.lease);
    });
}

} // namespace civic
